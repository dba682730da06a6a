using TreeTransducers.Graphs;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Linearity;

/// <summary>
/// The paper's first condition: no two states that read one node loop together while either writes. That is an edge
/// that writes inside a component of the <see cref="PairGraph"/>, so the time is linear in the pairs that occur.
/// </summary>
internal static class ZeroOutputTwinned
{
    private const int NearbyPairs = 10_000;

    /// <summary>Null if the canonical earliest machine is zero output twinned.</summary>
    public static WritingLoop? Violation(CallGraph calls, Budget budget)
    {
        budget.Stage = "following pairs of states";
        var terms = calls.Machine.Terms;
        var walker = new TermWalker(terms, budget);
        var (pairs, looping) = (Pairs(calls, budget), new Grouping());
        foreach (var site in calls.Machine.Sites())
        {
            if (walker.IsLinear(site.Term)) continue;
            var leaves = walker.Leaves(site.Term);
            looping.Start(leaves.Length);
            foreach (var call in leaves)
            {
                if (calls.ReachesLoop(terms.State(call))) looping.Add(terms.SoleVariable(call), call);
            }

            var repeated = looping.Count == 0 ? [] : walker.Repeated(site.Term);
            for (var variable = 0; variable < looping.Count; variable++)
            {
                var group = looping.Items(variable);
                foreach (var first in group)
                {
                    // One state of a failing pair reaches a loop that writes. Let it be the first.
                    foreach (var second in calls.ReachesWritingLoop(terms.State(first)) ? group : default)
                    {
                        budget.Spend();
                        if ((first != second || repeated.Contains(first)) && pairs.Search(terms.State(first), terms.State(second))) return Explain(calls, pairs, site, first, second, budget);
                    }
                }
            }
        }

        return null;
    }

    /// <summary>The graph whose search tells whether two states on one node reach a loop that writes.</summary>
    public static PairGraph Pairs(CallGraph calls, Budget budget) => new(
        calls,
        (first, second) => calls.ReachesLoop(first) && calls.ReachesLoop(second) && (calls.ReachesWritingLoop(first) || calls.ReachesWritingLoop(second)),
        null,
        budget);

    private static WritingLoop Explain(CallGraph calls, PairGraph pairs, Site site, int first, int second, Budget budget)
    {
        var terms = calls.Machine.Terms;
        var start = pairs.Intern(terms.State(first), terms.State(second));
        var trail = new Trail(calls, site, budget);
        trail.Fork(site, first, second, first, count: 2);

        // The depth-first search may have wandered far, so first look for a short loop where the copies start.
        var allowance = NearbyPairs;
        if (WritingLoopAt(start, _ => allowance-- > 0) is { } near) return AtNode(near);
        var (_, stem, end) = ShortestPath.Find([start], pair => Arcs(pair, pairs.WasSearched).Select(arc => (arc.Step, arc.Target)), pairs.IsOnLoop, budget, pairs.IsSwitch)!.Value;
        foreach (var (step, target) in stem) trail.Follow(step, States(target));
        return AtNode(WritingLoopAt(end, pairs.WasSearched)!);

        // A variable of the witness has one look-ahead state, so the loop must not start at a switch.
        WritingLoop AtNode(List<(Step Step, int[] States)> loop)
        {
            var turns = 0;
            for (; calls.Machine.Domain.IsSwitch(trail.DomainState); turns++) trail.Follow(loop[turns].Step, loop[turns].States);
            return new WritingLoop(trail, [.. loop.Skip(turns), .. loop.Take(turns)]);
        }

        int[] States(int pair) => [pairs[pair].First, pairs[pair].Second];

        List<(Step, int[])>? WritingLoopAt(int pair, Func<int, bool> mayLeave) =>
            ShortestPath.WritingLoop(pair, at => Arcs(at, mayLeave), budget, pairs.IsSwitch)?.ConvertAll(level => (level.Edge, States(level.Target)));

        List<(Step Step, int Target, bool Writes)> Arcs(int pair, Func<int, bool> mayLeave)
        {
            var arcs = new List<PairGraph.Arc>();
            if (mayLeave(pair)) pairs.AddArcs(pair, arcs);
            return arcs.ConvertAll(arc => (arc.Step, pairs.Intern(arc.First, arc.Second), arc.Writes));
        }
    }
}

/// <summary>Two calls on one node, and a loop for both that writes: each step with the two states after it.</summary>
internal sealed record WritingLoop(Trail Stem, List<(Step Step, int[] States)> Loop);
