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

    // Room to work in.
    private readonly Grouping byTarget = new();
    private readonly List<(int First, int Set, int Next)> merged = [];
    private readonly IntList targets = new();
    private readonly IntList key = new();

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

            var hasRest = sets.CountAll(decision.Sets) < sets.StateCount;
            if (ready)
            {
                targets.Clear();
                foreach (var next in decision.Targets) targets.Add(reduced[next]);
                reduced[node] = Make(decision with { Targets = targets, Otherwise = hasRest ? reduced[decision.Otherwise] : Undefined });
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
        return Otherwise(node) == Undefined ? defined : defined.Append((Rest(Tested(node)), Otherwise(node), false));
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
            domains.Add(Make(new Decision(nodes[next][0], Tested(next), Branches(next).Select(branch => Known(branch.Next)).ToArray(), Known(Otherwise(next)))));
        return Known(node);

        int Known(int earlier) => earlier >= 0 ? domains[earlier] : earlier == Undefined ? Undefined : Leaf(0);
    }

    private int Otherwise(int node) => nodes[node][1];

    private IEnumerable<(int Set, int Next)> Branches(int node) =>
        Enumerable.Range(1, (nodes[node].Length / 2) - 1).Select(i => (nodes[node][2 * i], nodes[node][(2 * i) + 1]));

    private int[] Tested(int node) => [.. Branches(node).Select(branch => branch.Set)];

    private int Rest(Slice tested) => sets.Except(sets.All, sets.Union(tested));

    private IEnumerable<(int State, int Next)> Listed(IEnumerable<(int Set, int Next)> branches) =>
        branches.SelectMany(branch => sets[branch.Set].ToArray(), (branch, state) => (State: state, branch.Next)).OrderBy(branch => branch.State);

    private IEnumerable<(int, int, bool)> EachState(int node) =>
        Listed(Otherwise(node) == Undefined ? Branches(node) : Branches(node).Append((Rest(Tested(node)), Otherwise(node))))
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

    // The node for a decision between reduced diagrams.
    private int Make(Decision decision)
    {
        var (child, tested, nexts, otherwise) = decision;
        budget.Spend(8 + (4L * tested.Length));
        byTarget.Start(tested.Length + 1);
        for (var i = 0; i < tested.Length; i++) byTarget.Add(nexts[i], tested[i]);
        var isRestCommonest = 2L * sets.CountAll(tested) < sets.StateCount;
        if (!isRestCommonest && Rest(tested) is var rest && rest != StateSets.Empty) byTarget.Add(otherwise, rest);
        merged.Clear();
        for (var group = 0; group < byTarget.Count; group++)
        {
            var set = sets.Union(byTarget.Items(group));
            merged.Add((sets.First(set), set, byTarget.Key(group)[0]));
        }

        merged.Sort(static (left, right) => left.First - right.First);
        for (int i = 0, most = -1; !isRestCommonest && i < merged.Count; i++)
        {
            if (sets.Count(merged[i].Set) > most) (most, otherwise) = (sets.Count(merged[i].Set), merged[i].Next);
        }

        key.Clear();
        key.Add(child, otherwise);
        foreach (var (_, set, next) in merged)
        {
            if (next != otherwise) key.Add(set, next);
        }

        if (key.Count == 2) return otherwise;
        var node = nodes.Intern(key);
        if (node == lineCounts.Count) lineCounts.Add(CountLines(key));
        return node;
    }

    private (double Plain, double Ordered) CountLines(Slice node)
    {
        var (plain, ordered, rest) = (0.0, 0.0, sets.StateCount);
        for (var i = 2; i < node.Length; i += 2)
        {
            var (count, below) = (sets.Count(node[i]), LineCount(node[i + 1]));
            (plain, ordered, rest) = (plain + (count * below.Plain), ordered + (count * below.Ordered), rest - count);
        }

        return (plain + (rest * LineCount(node[1]).Plain), ordered + LineCount(node[1]).Ordered);
    }
}
