using TreeTransducers.Annotation;
using TreeTransducers.Linearity;
using TreeTransducers.NormalForm;

namespace TreeTransducers.AnyLookAhead;

/// <summary>
/// Refines a look-ahead by facts of the form "this state has this output here". The clauses of a fact come from matching the
/// output against the state's rules. The earliest form then writes such outputs at once, so their calls are gone.
/// </summary>
internal sealed class OutputFacts
{
    private readonly Machine machine;
    private readonly TermStore values;
    private readonly Budget budget;
    private readonly PairTable facts;

    private OutputFacts(Machine machine, TermStore values, Budget budget) =>
        (this.machine, this.values, this.budget, facts) = (machine, values, budget, new PairTable(budget));

    /// <summary>The same rules under a look-ahead that lets them be linear, given that some look-ahead does.</summary>
    public static AnnotatedTransducer Refine(AnnotatedTransducer rules, Budget budget)
    {
        // A call that is gone checks nothing, so the look-ahead must know the domain.
        var domain = MinimalDomain.Of(rules, budget);
        if (!Enumerable.Range(0, domain.StateCount).All(domain.IsUniversal))
            domain = MinimalDomain.Of(rules = SucceedingRules.Of(rules, budget), budget);

        var calls = new CallGraph(UniformForm.Of(rules, domain, budget), budget);
        var outputs = new BoundedOutputs(calls, WantedOutputs.Of(calls, InfiniteCalls.Of(calls, budget), budget), budget);
        if (outputs.Found.Count == 0) return rules;

        budget.Stage = "building the look-ahead";
        var refinement = new OutputFacts(calls.Machine, outputs.Values, budget).Build(outputs.Found);
        var leftSides =
            from rule in Enumerable.Range(0, rules.RuleCount)
            let box = refinement.Box(rules.Box(rule), [])
            where box is not null
            select new LeftSide(rules.Source(rule), rules.Symbol(rule), box);
        return new AnnotatedTransducer(rules.Table, refinement.LookAhead, leftSides, budget) { RulesSucceed = rules.RulesSucceed };
    }

    private Refinement Build(List<(int State, int Value)> wanted)
    {
        var (domain, refinement) = (machine.Domain, new Refinement(machine.Domain.LookAhead, budget));
        foreach (var (state, value) in wanted) facts.Add(state, value);
        for (var fact = 0; fact < facts.Count; fact++)
        {
            var (state, value) = facts[fact];
            foreach (var (reader, edge) in Readers(state).SelectMany(reader => machine.Edges(reader).Indexes().Select(edge => (reader, edge))))
            {
                if (Match(machine.Rule(reader, edge), value) is { } needs) refinement.AddClause(domain.Symbol(edge), domain.Box(edge), needs, fact);
            }
        }

        refinement.Build();
        return refinement;
    }

    private IEnumerable<int> Readers(int state) =>
        machine.IsSwitch(state) ? machine.Rules[state].ToArray().Select(machine.Terms.State).SelectMany(Readers) : [state];

    // What the children must give for a right side to have the value; null if it cannot.
    private (int Child, int Fact)[]? Match(int rule, int value)
    {
        budget.Spend();
        var terms = machine.Terms;
        if (terms.IsSymbol(rule) && terms.Symbol(rule) != values.Symbol(value)) return null;

        var (matched, pending) = (new Dictionary<int, int>(), new Stack<(int Term, int Value)>([(rule, value)]));
        while (pending.Count > 0)
        {
            budget.Spend(4);
            var (term, part) = pending.Pop();
            if (matched.TryGetValue(term, out var earlier))
            {
                if (earlier != part) return null;
                continue;
            }

            matched[term] = part;
            if (terms.IsSymbol(term) && terms.Symbol(term) != values.Symbol(part)) return null;
            for (var i = 0; i < terms.Children(term).Length; i++) pending.Push((terms.Children(term)[i], values.Children(part)[i]));
        }

        return [.. matched.Where(call => terms.IsCall(call.Key)).Select(call => (terms.SoleVariable(call.Key), facts.Intern(terms.State(call.Key), call.Value)))];
    }
}
