using TreeTransducers.Evaluation;

namespace TreeTransducers.Tracing;

/// <summary>
/// Replays a <see cref="Derivation"/> as a leftmost one: <c>q(f(a, b))</c>, <c>f(q(b), q(a))</c>, <c>f(b, q(a))</c>, <c>f(b, a)</c>.
/// A step costs the size of its rule. Checks write nothing, so only one that fails has steps.
/// </summary>
internal sealed class TopDownTrace(Derivation derivation, Budget budget)
{
    private readonly RuleTable table = derivation.Table;
    private readonly TermStore terms = derivation.Table.Parts.Terms;
    private readonly Rows steps = derivation.StepsByGoal();
    private readonly Instances instances = new(derivation.Table.Parts, budget);

    /// <summary>A derivation for each output of the first input; or, if it has none, the way to the failure.</summary>
    public static IEnumerable<DerivationStep> Of(Derivation derivation, Budget budget)
    {
        var trace = new TopDownTrace(derivation, budget);
        return derivation.Table.Parts.Kind == TransducerKind.Nondeterministic && derivation.Succeeds(0)
            ? OutputStream.Of(derivation, budget).SelectMany(output => trace.Walk(new OutputChoices(derivation, trace.steps, output, budget)))
            : trace.Walk(null);
    }

    private IEnumerable<DerivationStep> Walk(OutputChoices? choices)
    {
        var (number, parents) = (0, new Stack<Place>());
        Context? context = null;
        Place? at = null;
        for (var goal = 0; goal >= 0; goal = NextCall())
        {
            if (steps[goal].Length == 0) yield break;
            var aim = at?.Aim ?? choices?.Output ?? TermStore.None;
            var step = choices?.Step(goal, aim) ?? FirstStep(goal);
            at = Apply(step, aim);
            yield return new DerivationStep(++number, StateOf(goal), table, derivation.RuleOf(step), at.Tree, context);
            if (FailingNeed(step) is not (>= 0 and var check) || !table.IsCheck(derivation.State(check))) continue;
            for (; steps[check].Length > 0; check = FailingNeed(steps[check][0]))
                yield return new DerivationStep(++number, StateOf(check), table, derivation.RuleOf(steps[check][0]), at.Tree, context);
            yield break;
        }

        // Moves on to the leftmost call that reads a symbol, and gives its goal; -1 at the end.
        int NextCall()
        {
            while (true)
            {
                budget.Spend(Instances.NodeCost);
                if (terms.IsCall(at!.Term) && at.Goals[at.Term] is var goal && ReadsSymbol(goal)) return goal;
                if (terms.IsSymbol(at.Term) && !terms.IsGround(at.Term))
                {
                    parents.Push(at);
                    context = new Context(context, at.Tree);
                }
                else
                {
                    var done = at.Tree;
                    for (; context is { IsLast: true }; context = context.Outer, parents.Pop()) done = context.Parent(done);
                    if (context is null) return -1;
                    context = context.Next(done);
                }

                var (parent, index) = (parents.Peek(), context.Index);
                var aim = choices?.Child(parent.Aim, index) ?? TermStore.None;
                at = new Place(terms.Children(parent.Term)[index], parent.Tree.GetChildren()[index], parent.Goals, aim);
            }
        }
    }

    // Where all fail, it is the step that the error follows too.
    private int FirstStep(int goal) => steps[goal].ToArray().Where(derivation.StepSucceeds).Append(steps[goal][0]).First();

    private int FailingNeed(int step) => derivation.Needs(step).ToArray().Where(need => !derivation.Succeeds(need)).Append(-1).First();

    private string? StateOf(int goal) => derivation.State(goal) == Derivation.Start ? null : table.StateName(derivation.State(goal));

    private bool ReadsSymbol(int goal) => derivation.Matcher.Input.Terms.IsSymbol(derivation.Node(goal));

    private Place Apply(int step, int aim)
    {
        var output = table.Output(derivation.RuleOf(step));
        var goals = instances.Calls(output).Zip(derivation.Needs(step).ToArray(), (call, goal) => (call, goal)).ToDictionary(pair => pair.call, pair => pair.goal);
        return new Place(output, instances.Of(output, call => Pending(goals[call])), goals, aim);
    }

    private RankedTree Pending(int goal)
    {
        var input = new RankedTree(derivation.Matcher.Input, derivation.Node(goal));
        return input.Variable is { } number ? Instances.OpenCall(StateOf(goal)!, number - 1) : new RankedTree(StateOf(goal)!, input);
    }

    /// <summary>A subterm of a right side in use: how it looks, the goals of its calls, and the output that it must become, if any.</summary>
    private sealed record Place(int Term, RankedTree Tree, Dictionary<int, int> Goals, int Aim);
}
