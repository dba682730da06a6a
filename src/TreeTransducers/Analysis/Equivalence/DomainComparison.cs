using TreeTransducers.Graphs;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Equivalence;

/// <summary>
/// Compares states of top-down automata over the same look-ahead, breadth first. For minimal automata with the same boxes,
/// the time is linear when they agree. Pairs that were found to agree are not compared again.
/// </summary>
internal sealed class DomainComparison(SampleTrees left, SampleTrees right, Budget budget)
{
    // A vertex is a pair of states, and the look-ahead states on which they must agree.
    private readonly PairTable pairs = new(budget);
    private readonly PairTable vertices = new(budget);
    private readonly HashSet<int> agreeing = [];

    /// <summary>A tree that just one of the two automata accepts, or none.</summary>
    public static int Difference(SampleTrees left, SampleTrees right, Budget budget)
    {
        var pairs = new List<(int, int)>();
        for (var state = 0; state < left.Domain.LookAhead.StateCount; state++)
        {
            int first = left.Domain.Root(state), second = right.Domain.Root(state);
            if (first >= 0 && second >= 0) pairs.Add((first, second));
            else if (first >= 0 || second >= 0) return first >= 0 ? left.Smallest(first) : right.Smallest(second);
        }

        return new DomainComparison(left, right, budget).Difference(pairs).Tree;
    }

    /// <summary>A tree that just one state of some pair accepts, or none, and whether that is the left one.</summary>
    /// <param name="starts">Pairs of states with one look-ahead state.</param>
    public (int Tree, bool InLeft) Difference(IEnumerable<(int Left, int Right)> starts)
    {
        var (seen, cells) = (new List<int>(), new List<(int Letter, int Edge, int OtherEdge)>());
        var sources = starts.Select(pair => Vertex(pair.Left, pair.Right, left.Domain.Set(pair.Left))).Where(vertex => !agreeing.Contains(vertex)).ToList();
        if (ShortestPath.Find(sources, vertex => Successors(vertex, cells), Differs, budget, IsSwitch) is not var (_, path, _))
        {
            agreeing.UnionWith(seen);
            return (TermStore.None, false);
        }

        var own = cells.Where(cell => cell.Edge < 0 || cell.OtherEdge < 0).OrderBy(cell => cell.Edge < 0).First();
        var inLeft = own.Edge >= 0;
        var (side, edge) = inLeft ? (left, own.Edge) : (right, own.OtherEdge);
        var tree = side.Node(edge, side.Smallest(side.Domain.Children(edge), side.Domain.LookAhead.Box(own.Letter)));
        return (side.Plug([.. path.Select(level => inLeft ? level.Edge.Left : level.Edge.Right).OfType<Step>()], tree), inLeft);

        // The search asks this just before the successors of the same vertex, which use the cells too.
        bool Differs(int vertex)
        {
            var (first, second) = pairs[vertices[vertex].First];
            seen.Add(vertex);
            cells.Clear();
            if (!IsSwitch(vertex)) cells.AddRange(left.Domain.Overlay(first, right.Domain, second));
            budget.Spend(1 + cells.Count);
            return cells.Exists(cell => cell.Edge < 0 || cell.OtherEdge < 0);
        }
    }

    private bool IsSwitch(int vertex) => !left.Domain.LookAhead.Sets.IsSingle(vertices[vertex].Second);

    private int Vertex(int first, int second, int set) => vertices.Intern(pairs.Intern(left.Domain.At(first, set), right.Domain.At(second, set)), set);

    private IEnumerable<((Step? Left, Step? Right), int)> Successors(int vertex, List<(int Letter, int Edge, int OtherEdge)> cells)
    {
        var lookAhead = left.Domain.LookAhead;
        var ((first, second), set) = (pairs[vertices[vertex].First], vertices[vertex].Second);
        foreach (var part in lookAhead.Sets.Parts(set))
        {
            if (Vertex(first, second, part) is var next && !agreeing.Contains(next)) yield return (default, next);
        }

        foreach (var (letter, edge, otherEdge) in cells)
        {
            for (var child = 0; child < lookAhead.Box(letter).Length; child++)
            {
                var next = Vertex(left.Domain.Children(edge)[child], right.Domain.Children(otherEdge)[child], lookAhead.Box(letter)[child]);
                if (!agreeing.Contains(next)) yield return ((new Step(edge, child, letter), new Step(otherEdge, child, letter)), next);
            }
        }
    }
}
