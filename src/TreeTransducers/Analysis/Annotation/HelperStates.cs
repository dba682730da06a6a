namespace TreeTransducers.Annotation;

/// <summary>
/// Makes every call and check read a child. One that reads deeper goes through helper states, which only walk down.
/// In the result a variable is the index of a child, and what lies below the root of a pattern is just a condition.
/// Patterns lose the numbers of their variables, so that those of one shape are one term and share their helpers.
/// </summary>
internal sealed class HelperStates
{
    private readonly TransducerParts source;
    private readonly TransducerParts result;
    private readonly Budget budget;
    private readonly TermRewriter patterns;
    private readonly TermRewriter terms;
    private readonly int[] lastVariables;
    private readonly Dictionary<(int State, bool IsCheck, int Pattern, int Child), int> known = [];

    // For each helper state that writes, the state that it calls and on which child.
    private readonly List<(int State, int Child)> steps = [];
    private readonly List<(int Pattern, int Child)> path = [];
    private readonly Func<int, int> unnumber;

    private HelperStates(TransducerParts source, Budget budget)
    {
        (this.source, this.budget) = (source, budget);
        result = new TransducerParts(budget) { Input = source.Input, Output = source.Output, LookAheadStates = source.LookAheadStates, HasLookAhead = source.HasLookAhead };
        patterns = new TermRewriter(source.Patterns, result.Patterns, budget);
        terms = new TermRewriter(source.Terms, result.Terms, budget);
        unnumber = variable => result.Patterns.Variable(0, source.Patterns.Guard(variable));
        lastVariables = new int[source.Patterns.Count];
        for (var node = 0; node < lastVariables.Length; node++)
        {
            lastVariables[node] = source.Patterns.IsSymbol(node) ? -1 : source.Patterns.SoleVariable(node);
            foreach (var child in source.Patterns.Children(node)) lastVariables[node] = Math.Max(lastVariables[node], lastVariables[child]);
        }
    }

    public static TransducerParts Add(TransducerParts parts, Budget budget)
    {
        var helpers = new HelperStates(parts, budget);
        var result = helpers.result;

        // The result is about as large as the source. A quarter more leaves room for the helpers.
        result.Patterns.Reserve(parts.Patterns.Count);
        result.Terms.Reserve(parts.Terms.Count / 4 * 5);
        result.Rules.Capacity = parts.Rules.Count / 4 * 5;
        foreach (var name in parts.States.Names) result.States.Intern(name);
        foreach (var name in parts.CheckStates.Names) result.CheckStates.Intern(name);
        result.Axioms.AddRange(parts.Axioms.Select(axiom => axiom with { Output = helpers.terms.Copy(axiom.Output), Checks = result.InternChecks(parts.Checks(axiom.Checks)) }));
        foreach (var rule in parts.Rules) result.Rules.Add(helpers.Flatten(rule));
        foreach (var rule in parts.CheckRules) result.CheckRules.Add(helpers.Flatten(rule));
        result.WrittenName = Meanings(parts.States.Names, helpers.steps);
        return result;
    }

    // A helper is told by the written state and the descendant that it leads to: p[at 1.2].
    private static Func<int, string> Meanings(IReadOnlyList<string> written, List<(int State, int Child)> steps) => state =>
    {
        var path = new List<int>();
        for (; state >= written.Count; state = steps[state - written.Count].State) path.Add(steps[state - written.Count].Child);
        return Names.Quote(written[state]) + (path.Count == 0 ? "" : $"[at {NodePath.Text(path)}]");
    };

    private Rule Flatten(Rule rule)
    {
        var checks = source.Checks(rule.Checks).ToArray();
        for (var i = 0; i < checks.Length; i += 2) (checks[i], checks[i + 1]) = Route(rule, checks[i], checks[i + 1], isCheck: true);
        terms.Forget();
        var output = rule.Output == TermStore.None ? TermStore.None : terms.Rewrite(rule.Output, call =>
        {
            var (state, child) = Route(rule, source.Terms.State(call), source.Terms.SoleVariable(call), isCheck: false);
            return result.Terms.Call(state, child);
        });
        return new Rule(rule.State, Shape(rule.Pattern), output, result.InternChecks(checks), rule.Line);
    }

    private int Shape(int pattern) => patterns.Rewrite(pattern, unnumber);

    private bool IsTaken(string name) => result.States.Find(name) >= 0 || result.CheckStates.Find(name) >= 0 || source.Output.Names.Find(name) >= 0;

    // The state to call on which child, so that the given state reaches the variable.
    private (int State, int Child) Route(Rule rule, int state, int variable, bool isCheck)
    {
        path.Clear();
        for (var node = rule.Pattern; source.Patterns.IsSymbol(node); node = source.Patterns.Children(node)[path[path.Count - 1].Child])
        {
            var child = 0;
            while (lastVariables[source.Patterns.Children(node)[child]] < variable) child++;
            budget.Spend(32 + child);
            path.Add((node, child));
        }

        var names = isCheck ? result.CheckStates : result.States;
        var wanted = names[state];
        for (var depth = path.Count - 1; depth > 0; depth--)
        {
            var pattern = Shape(path[depth].Pattern);
            var key = (state, isCheck, pattern, path[depth].Child);
            if (known.TryGetValue(key, out var helper))
            {
                state = helper;
                continue;
            }

            known[key] = helper = names.AddFresh(wanted + "_below", IsTaken);
            if (isCheck) result.CheckRules.Add(new Rule(helper, pattern, TermStore.None, result.InternChecks(new[] { state, path[depth].Child }), rule.Line));
            else result.Rules.Add(new Rule(helper, pattern, result.Terms.Call(state, path[depth].Child), 0, rule.Line));
            if (!isCheck) steps.Add((state, path[depth].Child));
            state = helper;
        }

        return (state, path[0].Child);
    }
}
