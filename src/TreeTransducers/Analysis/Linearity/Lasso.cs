using TreeTransducers.Graphs;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Linearity;

/// <summary>A way from a state to a loop, and that loop. Each step comes with the state that it calls.</summary>
internal sealed record Lasso(List<(Step Edge, int Target)> Stem, List<(Step Edge, int Target)> Loop)
{
    /// <summary>The state at which the loop starts and ends.</summary>
    public int State => Loop[Loop.Count - 1].Target;

    /// <summary>A near loop that writes, for a state that reaches one. Each of its rounds makes the state's output larger.</summary>
    public static Lasso Writing(CallGraph calls, int state, Budget budget)
    {
        var (_, stem, end) = ShortestPath.Find([state], calls.Successors, at => WritingCalls(at).Any(), budget, calls.Machine.IsSwitch)!.Value;
        var call = WritingCalls(end).OrderBy(call => calls.Callee(call) != end).First();
        return new Lasso(stem, [(calls.StepOf(call), calls.Callee(call)), .. calls.Path(calls.Callee(call), end, budget)]);

        IEnumerable<int> WritingCalls(int at) => calls.Calls(at).Indexes()
            .Where(call => calls.Components[calls.Callee(call)] == calls.Components[at] && calls.Writes(at, calls.StepOf(call)));
    }

    /// <summary>The stem, and then some rounds of the loop.</summary>
    public IEnumerable<Step> Steps(int rounds) => Stem.Concat(Enumerable.Repeat(Loop, rounds).SelectMany(round => round)).Select(level => level.Edge);
}
