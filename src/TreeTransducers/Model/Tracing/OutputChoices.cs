using TreeTransducers.Evaluation;
using TreeTransducers.Graphs;

namespace TreeTransducers.Tracing;

/// <summary>
/// Finds the steps of a derivation that lead to one given output of a relation. It is a least fixpoint on the pairs of a
/// goal and a subterm of that output, so it is polynomial however many runs there are.
/// </summary>
internal sealed class OutputChoices
{
    private readonly Derivation derivation;
    private readonly Forest forest;
    private readonly Budget budget;
    private readonly TermWalker walker;
    private readonly PairTable aims;
    private readonly IntList edgeSteps = new();
    private readonly Rows below = new();
    private readonly Rows useful;

    public OutputChoices(Derivation derivation, Rows steps, RankedTree output, Budget budget)
    {
        (this.derivation, forest, Output, this.budget, aims) = (derivation, output.Forest, output.Root, budget, new PairTable(budget));
        walker = new TermWalker(derivation.Table.Parts.Terms, budget);
        var owners = new IntList();
        aims.Add(0, Output);
        for (var vertex = 0; vertex < aims.Count; vertex++)
        {
            var (goal, aim) = aims[vertex];
            foreach (var step in steps[goal])
            {
                if (!derivation.StepSucceeds(step) || Match(step, aim) is not { } needs) continue;
                owners.Add(vertex);
                edgeSteps.Add(step);
                below.AddRow(needs);
            }
        }

        useful = Trimming.UsefulEdges(aims.Count, owners, below, (int[])[0], budget);
    }

    public int Output { get; }

    public int Child(int aim, int index) => forest.Terms.Children(aim)[index];

    /// <summary>The first step with which a goal writes this subterm of the output.</summary>
    public int Step(int goal, int aim) => edgeSteps[useful[aims.Find(goal, aim)][0]];

    /// <summary>The goal of a step's call on a child, and what that must write; null if there is no such call.</summary>
    public (int Goal, int Aim)? Below(int step, int aim, int child) =>
        Calls(step, aim)!.Find(call => call.Child == child) is { } found ? (found.Goal, found.Aim) : null;

    // The pairs that must be reached, so that a step writes the aim. Null if it cannot.
    private IntList? Match(int step, int aim)
    {
        if (Calls(step, aim) is not { } calls) return null;
        if (derivation.Table.Parts.SharesChoices && calls.Select(call => call.Child).Distinct().Count() < calls.Count) return null;
        var (input, outputs, needs) = (derivation.Matcher.Input.Terms, forest.Terms, new IntList());
        foreach (var (_, goal, part) in calls)
        {
            var node = derivation.Node(goal);
            if (input.IsSymbol(node)) needs.Add(aims.Intern(goal, part));
            else if (!outputs.IsCall(part) || outputs.State(part) != derivation.State(goal) || outputs.SoleVariable(part) != input.SoleVariable(node)) return null;
        }

        return needs;
    }

    // Each call of a step, once for each different part of the aim that it stands at. Null if the step's own symbols differ.
    private List<Call>? Calls(int step, int aim)
    {
        TermStore terms = derivation.Table.Parts.Terms, outputs = forest.Terms;
        var right = derivation.Table.Output(derivation.RuleOf(step));
        var (calls, pairs, found) = (walker.Leaves(right).ToArray(), new PairTable(budget), new List<Call>());
        pairs.Add(right, aim);
        for (var next = 0; next < pairs.Count; next++)
        {
            var (term, part) = pairs[next];
            if (terms.IsSymbol(term))
            {
                if (terms.Symbol(term) != outputs.Symbol(part)) return null;
                for (var i = 0; i < terms.Children(term).Length; i++) pairs.Add(terms.Children(term)[i], outputs.Children(part)[i]);
                continue;
            }

            budget.Spend(calls.Length);
            found.Add(new Call(terms.SoleVariable(term), derivation.Needs(step)[Array.IndexOf(calls, term)], part));
        }

        return found;
    }

    private sealed record Call(int Child, int Goal, int Aim);
}
