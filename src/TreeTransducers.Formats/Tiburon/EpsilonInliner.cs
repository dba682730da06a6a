using TreeTransducers.Graphs;

namespace TreeTransducers.Formats;

/// <summary>
/// Removes the rules that read nothing by unfolding them in the axiom and the rules that call them. Their label tests
/// become guards there. Unlike merging them with the rules that come after, this never has to unify deep left sides.
/// </summary>
internal sealed class EpsilonInliner
{
    private readonly TransducerParts parts;
    private readonly Budget budget;
    private readonly EpsilonClosure closure;
    private readonly bool[] ignoresLabels;
    private readonly TermWalker walker;
    private readonly TermWalker patternWalker;
    private readonly TermRewriter renamer;
    private readonly TermRewriter guarder;

    public EpsilonInliner(SourceText source, TransducerParts parts, List<EpsilonRule> rules, Budget budget)
    {
        (this.parts, this.budget) = (parts, budget);
        (walker, patternWalker) = (new TermWalker(parts.Terms, budget), new TermWalker(parts.Patterns, budget));
        (renamer, guarder) = (new TermRewriter(parts.Terms, parts.Terms, budget), new TermRewriter(parts.Patterns, parts.Patterns, budget));
        ignoresLabels = StatesThatIgnoreLabels(rules);

        // Where a state tests some labels, its callers need a guard for each of the others that it can handle too.
        var readers = parts.Rules.Where(rule => !ignoresLabels[rule.State]).Select(RootName);
        var mixesTests = rules.Exists(rule => rule.Label == TermStore.None && !ignoresLabels[rule.State]);
        foreach (var name in mixesTests ? parts.Input.Names.Names : readers) parts.LookAheadStates.Intern(name);
        var reads = new HashSet<(int State, int Label)>();
        foreach (var rule in parts.Rules) reads.UnionWith([(rule.State, TermStore.None), (rule.State, parts.LookAheadStates.Find(RootName(rule)))]);
        closure = new EpsilonClosure(source, parts, rules, (state, label) => reads.Contains((state, label)), budget);
    }

    public void Inline()
    {
        var axiom = parts.Axioms[0];
        Axiom[] axioms = [.. Variants(parts.Patterns.Variable(0), axiom.Output).Select(variant => axiom with { Guard = parts.Patterns.Guard(variant.Pattern), Output = variant.Output })];
        Rule[] rules = [.. parts.Rules.SelectMany(rule => Variants(rule.Pattern, rule.Output).Select(variant => rule with { Pattern = variant.Pattern, Output = variant.Output }))];

        // With nothing to unfold to, the start state stays, as a state without rules.
        if (axioms.Length > 0) parts.Axioms.Clear();
        parts.Axioms.AddRange(axioms);
        parts.Rules.Clear();
        parts.Rules.AddRange(axioms.Length > 0 ? rules : []);
        ImportedTransducer.DropUnreachedStates(parts, Budget.Unlimited(budget.Cancellation));
    }

    private string RootName(Rule rule) => parts.Input.Name(parts.Patterns.Symbol(rule.Pattern));

    private bool[] StatesThatIgnoreLabels(List<EpsilonRule> rules)
    {
        var ignores = Enumerable.Repeat(true, parts.States.Count).ToArray();
        var callees = new Rows();
        foreach (var rule in rules)
        {
            ignores[rule.State] &= rule.Label == TermStore.None;
            foreach (var call in walker.Leaves(rule.Output)) callees.Add(parts.Terms.State(call));
            callees.EndRow();
        }

        return Fixpoints.Closed(ignores, () => [.. rules.Select(rule => rule.State)], callees, budget);
    }

    private IEnumerable<(int Pattern, int Output)> Variants(int pattern, int output)
    {
        var calls = walker.Leaves(output).ToArray().Where(call => closure.HasRules(parts.Terms.State(call))).ToLookup(parts.Terms.SoleVariable, parts.Terms.State);
        if (calls.Count == 0)
        {
            yield return (pattern, output);
            yield break;
        }

        int[][] labels = [.. patternWalker.Leaves(pattern).ToArray().Select((variable, index) => Labels(parts.Patterns.Guard(variable), calls[index]))];
        int[] sizes = Array.ConvertAll(labels, choices => choices.Length), digits = new int[labels.Length];
        if (sizes.Contains(0)) yield break;
        budget.Spend(EpsilonClosure.Cost(sizes, 24 + sizes.Length));
        do
        {
            guarder.Forget();
            var guarded = guarder.Rewrite(pattern, variable => parts.Patterns.Variable(parts.Patterns.SoleVariable(variable), LabelOf(parts.Patterns.SoleVariable(variable))));
            foreach (var instance in closure.Instances(output, call => Unfold(call, LabelOf(parts.Terms.SoleVariable(call)))))
            {
                budget.Spend(32);
                yield return (guarded, instance);
            }
        }
        while (Odometer.Advance(digits, sizes));

        int LabelOf(int variable) => labels[variable][digits[variable]];
    }

    // The guards to try on a variable that these states read.
    private int[] Labels(int guard, IEnumerable<int> states)
    {
        int[] testing = [.. states.Where(state => !ignoresLabels[state])];
        if (guard != TermStore.None || testing.Length == 0) return [guard];
        budget.Spend((long)parts.LookAheadStates.Count * testing.Length);
        return [.. Enumerable.Range(0, parts.LookAheadStates.Count).Where(label => testing.All(state => closure.Unfold(state, label).Length > 0))];
    }

    private int[] Unfold(int call, int label)
    {
        var state = parts.Terms.State(call);
        if (!closure.HasRules(state)) return [call];
        var unfolded = closure.Unfold(state, ignoresLabels[state] ? TermStore.None : label);
        budget.Spend(16L * unfolded.Length);
        renamer.Forget();
        return Array.ConvertAll(unfolded, term => renamer.Rewrite(term, leaf => parts.Terms.Call(parts.Terms.State(leaf), parts.Terms.SoleVariable(call))));
    }
}
