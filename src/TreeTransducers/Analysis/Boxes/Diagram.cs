namespace TreeTransducers.Boxes;

/// <summary>
/// Partial functions from tuples of look-ahead states to numbers, as reduced ordered decision diagrams (Bryant 1986).
/// A function has just one diagram, in which a child is tested only if the value depends on it. So what is written from
/// it is compact, and shows nothing of how the function was given. Reducing takes time linear in the given diagram.
/// </summary>
internal sealed class Diagram(StateSets sets, Budget budget)
{
    /// <summary>No value, and the diagram of the function that has none.</summary>
    public const int Undefined = -1;

    // A node is its child, its commonest successor, and then the set of states for each other successor, with that. A leaf is negative.
    private readonly SequenceTable nodes = new(budget);

    // For each node, its lines without and with an order. They can be too many for an integer.
    private readonly List<(double Plain, double Ordered)> lineCounts = [];

    // For each of the first nodes, the diagram that has the value 0 wherever it has any.
    private readonly List<int> domains = [];

    /// <summary>The diagram for one that is not reduced. <paramref name="valueAt"/> is asked where there is no decision.</summary>
    public int Reduce(int root, Func<int, Decision?> decisionAt, Func<int, int> valueAt)
    {
        var reduced = new Dictionary<int, int>();
        var pending = new Stack<(int Node, bool Ready)>([(root, false)]);
        while (pending.Count > 0)
        {
            budget.Spend(2);
            var (node, ready) = pending.Pop();
            if (reduced.ContainsKey(node)) continue;
            if (decisionAt(node) is not { } decision)
            {
                reduced[node] = Leaf(valueAt(node));
                continue;
            }

            var hasRest = decision.Sets.Sum(sets.Count) < sets.StateCount;
            if (ready)
            {
                var branches = decision.Sets.Zip(decision.Targets, (set, next) => (set, reduced[next]));
                reduced[node] = Make(decision.Child, [.. branches], hasRest ? reduced[decision.Otherwise] : Undefined);
                continue;
            }

            pending.Push((node, true));
            foreach (var next in decision.Targets) pending.Push((next, false));
            if (hasRest) pending.Push((decision.Otherwise, false));
        }

        return reduced[root];
    }

    /// <summary>The diagram in which a tuple has the value of the first box that holds it.</summary>
    public int Reduce(BoxIndex index, Slice entries, Func<int, int> valueOf) =>
        Reduce(index.Root(entries), index.DecisionAt, node => node == BoxIndex.Nothing ? Undefined : valueOf(index.Entries(node)[0]));

    /// <summary>Disjoint boxes that cover the tuples with a value: one for each path.</summary>
    public IEnumerable<(int[] Box, int Value)> Boxes(int root, int rank) => Paths(root, rank, sets.All, (node, _) =>
    {
        var defined = Branches(node).Where(branch => branch.Next != Undefined).Select(branch => (branch.Set, branch.Next, false));
        return Otherwise(node) == Undefined ? defined : defined.Append((Rest(Branches(node)), Otherwise(node), false));
    });

    /// <summary>
    /// Left sides, with a guard or none for each child. Without <paramref name="ordered"/> they are disjoint. With it, the
    /// first that matches counts, and one may be <see cref="Undefined"/>, to keep its tuples from a later one.
    /// </summary>
    public IEnumerable<(int[] Guards, int Value)> Lines(int root, int rank, bool ordered) => Paths(root, rank, TermStore.None, (node, caught) =>
    {
        if (!ordered) return EachState(node);
        var rest = Otherwise(node);
        return Listed(Branches(node)).Select(branch => (branch.State, branch.Next, caught || rest != Undefined)).Append((TermStore.None, rest, caught));
    });

    /// <summary>Ordered lines that all have a value. Where a wildcard would catch tuples that have none, its states are listed.</summary>
    public IEnumerable<(int[] Guards, int Value)> DefinedLines(int root, int rank) => Paths(root, rank, TermStore.None, (node, _) =>
        Branches(node).All(branch => DomainOf(branch.Next) == Leaf(0) || DomainOf(branch.Next) == DomainOf(Otherwise(node)))
            ? Listed(Branches(node)).Select(branch => (branch.State, branch.Next, false)).Append((TermStore.None, Otherwise(node), false))
            : EachState(node));

    /// <summary>About how many <see cref="Lines"/> there are.</summary>
    public (double Plain, double Ordered) LineCount(int node) => node >= 0 ? lineCounts[node] : (node == Undefined ? 0 : 1, 1);

    // Turns a value into its leaf, and a leaf into its value.
    private static int Leaf(int value) => -2 - value;

    private int DomainOf(int node)
    {
        for (var next = domains.Count; next <= node; next++)
            domains.Add(Make(nodes[next][0], [.. Branches(next).Select(branch => (branch.Set, Known(branch.Next)))], Known(Otherwise(next))));
        return Known(node);

        int Known(int earlier) => earlier >= 0 ? domains[earlier] : earlier == Undefined ? Undefined : Leaf(0);
    }

    private int Otherwise(int node) => nodes[node][1];

    private IEnumerable<(int Set, int Next)> Branches(int node) =>
        Enumerable.Range(1, (nodes[node].Length / 2) - 1).Select(i => (nodes[node][2 * i], nodes[node][(2 * i) + 1]));

    private int Rest(IEnumerable<(int Set, int Next)> branches) => sets.Except(sets.All, sets.Union(branches.Select(branch => branch.Set)));

    private IEnumerable<(int State, int Next)> Listed(IEnumerable<(int Set, int Next)> branches) =>
        branches.SelectMany(branch => sets[branch.Set].ToArray(), (branch, state) => (State: state, branch.Next)).OrderBy(branch => branch.State);

    private IEnumerable<(int, int, bool)> EachState(int node) =>
        Listed(Otherwise(node) == Undefined ? Branches(node) : Branches(node).Append((Rest(Branches(node)), Otherwise(node))))
            .Select(branch => (branch.State, branch.Next, false));

    // An edge says whether a later path would catch the tuples below it, so that an undefined end must be shown.
    private IEnumerable<(int[], int)> Paths(int root, int rank, int untested, Func<int, bool, IEnumerable<(int Label, int Next, bool Caught)>> edges)
    {
        int[] labels = [.. Enumerable.Repeat(untested, rank)];
        var known = new Dictionary<(int, bool), (int, int, bool)[]>();
        var path = new Stack<(int Child, IEnumerator<(int Label, int Next, bool Caught)> Edges)>();
        for (var (node, caught) = (root, false); ; (labels[path.Peek().Child], node, caught) = path.Peek().Edges.Current)
        {
            budget.Spend(node >= 0 ? 8 : 1 + rank);
            if (node >= 0)
            {
                if (!known.TryGetValue((node, caught), out var leaving)) known[(node, caught)] = leaving = [.. edges(node, caught)];
                path.Push((nodes[node][0], leaving.AsEnumerable().GetEnumerator()));
            }
            else if (node != Undefined || caught)
            {
                yield return ((int[])labels.Clone(), Leaf(node));
            }

            while (path.Count > 0 && !path.Peek().Edges.MoveNext()) labels[path.Pop().Child] = untested;
            if (path.Count == 0) yield break;
        }
    }

    private int Make(int child, List<(int Set, int Next)> branches, int otherwise)
    {
        budget.Spend(8 + (4L * branches.Count));
        var isRestCommonest = 2L * branches.Sum(branch => sets.Count(branch.Set)) < sets.StateCount;
        if (!isRestCommonest && Rest(branches) is var rest && rest != StateSets.Empty) branches.Add((rest, otherwise));
        branches = [.. branches.GroupBy(branch => branch.Next, branch => branch.Set).Select(group => (Set: sets.Union(group), group.Key)).OrderBy(branch => sets.First(branch.Set))];
        if (!isRestCommonest) otherwise = branches.OrderByDescending(branch => sets.Count(branch.Set)).First().Next;
        branches.RemoveAll(branch => branch.Next == otherwise);
        if (branches.Count == 0) return otherwise;
        var node = nodes.Intern((int[])[child, otherwise, .. branches.SelectMany(branch => new[] { branch.Set, branch.Next })]);
        if (node < lineCounts.Count) return node;
        var (plain, ordered) = LineCount(otherwise);
        lineCounts.Add((
            branches.Sum(branch => sets.Count(branch.Set) * LineCount(branch.Next).Plain) + (plain * (sets.StateCount - branches.Sum(branch => sets.Count(branch.Set)))),
            branches.Sum(branch => sets.Count(branch.Set) * LineCount(branch.Next).Ordered) + ordered));
        return node;
    }
}
