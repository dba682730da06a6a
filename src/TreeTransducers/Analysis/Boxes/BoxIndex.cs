namespace TreeTransducers.Boxes;

/// <summary>
/// Tells which of some boxes hold a tuple, by a decision diagram over the children from left to right, built only as far
/// as it is walked. A node is the boxes that are still possible, and the next child that one of them tests.
/// </summary>
/// <remarks>
/// For the boxes (a, _) and (_, b), <see cref="Split"/> cuts (_, _) into four cells, however many states there are:
/// (a, b) lies in both, (a, not b) in the first, (not a, b) in the second, and (not a, not b) in neither.
/// </remarks>
/// <param name="sets">The sets that boxes are made of.</param>
/// <param name="boxes">The boxes, by number. More may be added.</param>
/// <param name="budget">Pays for each node and cell.</param>
/// <param name="firstOnly">Whether to forget the boxes after the first that holds a tuple, so that they split nothing.</param>
internal sealed class BoxIndex(StateSets sets, Rows boxes, Budget budget, bool firstOnly = false)
{
    /// <summary>The node without boxes.</summary>
    public const int Nothing = -1;

    private const int NoChild = int.MaxValue;

    private readonly SequenceTable nodes = new(budget);
    private readonly Dictionary<int, Test> decisions = [];
    private readonly IntList key = new();

    /// <summary>The node for some boxes of one rank, given in ascending order.</summary>
    public int Root(Slice entries) => Node(entries, 0);

    public Slice Entries(int node) => node == Nothing ? default : nodes[node].Skip(1);

    /// <summary>Null where all the node's boxes hold the tuple.</summary>
    public Decision? DecisionAt(int node) => Child(node) == NoChild ? null : Decide(node).Decision;

    /// <summary>The boxes that hold the first tuple of a box.</summary>
    public Slice Find(int root, Slice box)
    {
        for (; Child(root) != NoChild; budget.Spend()) root = Decide(root).Next(sets.First(box[Child(root)]));
        return Entries(root);
    }

    /// <summary>
    /// Cuts a box into cells, each of which lies inside or outside each box under the roots. A cell comes with a node for
    /// each root, whose entries are the boxes that hold it. With <paramref name="needAll"/>, none of those is <see cref="Nothing"/>.
    /// </summary>
    public IEnumerable<(int[] Box, int[] Nodes)> Split(int[] box, int[] roots, bool needAll)
    {
        var pending = new Stack<(Cut? Cuts, int[] Nodes)>([(null, roots)]);
        while (pending.Count > 0)
        {
            var (cuts, at) = pending.Pop();
            budget.Spend(4 + at.Length);
            if (needAll && Array.IndexOf(at, Nothing) >= 0) continue;
            var child = at.Length == 0 ? NoChild : at.Min(Child);
            if (child != NoChild)
            {
                var parts = Parts(child, box[child], at, needAll);
                for (var i = parts.Count - 1; i >= 0; i--) pending.Push((new Cut(child, parts[i].Set, cuts), parts[i].Nodes));
                continue;
            }

            budget.Spend(box.Length);
            var cell = (int[])box.Clone();
            for (; cuts is not null; cuts = cuts.Earlier) cell[cuts.Child] = cuts.Set;
            yield return (cell, at);
        }
    }

    private int Child(int node) => node == Nothing ? NoChild : nodes[node][0];

    // Groups the states of a set by the nodes that they lead to. Those that no box names are one group, which comes last.
    private List<(int Set, int[] Nodes)> Parts(int child, int set, int[] at, bool needAll)
    {
        if (sets.IsSingle(set)) return [(set, After(set))];
        var tests = at.Where(node => Child(node) == child).Select(Decide).ToList();
        var required = tests.FindAll(test => needAll && test.Decision.Otherwise == Nothing);
        var rest = required.Count > 0 ? StateSets.Empty : tests.Aggregate(set, (left, test) => sets.Except(left, test.Tested));
        var named = required.Aggregate(required.Count > 0 ? set : sets.Except(set, rest), (left, test) => sets.Intersect(left, test.Tested));

        var (outcomes, groups) = (new SequenceTable(null), new IntList());
        var pieces = Pieces(named, tests);
        budget.Spend(8 + (pieces.Length * (1L + at.Length)));
        foreach (var piece in pieces) groups.Add(outcomes.Intern(After(sets.First(piece))));
        var members = Rows.GroupIndexes(groups, outcomes.Count);
        var parts = new List<(int, int[])>();
        for (var group = 0; group < outcomes.Count; group++)
            parts.Add((members[group] is [var only] ? pieces[only] : sets.Union(members[group].ToArray().Select(index => pieces[index])), outcomes[group].ToArray()));
        if (rest != StateSets.Empty) parts.Add((rest, After(sets.First(rest))));
        return parts;

        int[] After(int state) => Array.ConvertAll(at, node => Child(node) == child ? Decide(node).Next(state) : node);
    }

    // Subsets that no test tells apart, in the order of their first states. Where the states are few, those will do.
    private Slice Pieces(int set, List<Test> tests)
    {
        if (sets.Count(set) <= tests.Sum(test => test.Decision.Sets.Length)) return sets[set];
        if (tests is [var only] && only.Tested == set) return only.Decision.Sets;
        var cuts = new IntList();
        foreach (var region in tests.SelectMany(test => test.Decision.Sets))
        {
            budget.Spend();
            if (sets.Intersect(region, set) is var cut && cut != StateSets.Empty) cuts.Add(cut);
        }

        cuts.SortDistinct();
        return tests.Count == 1 ? [.. cuts.ToArray().OrderBy(sets.First)] : sets.Partition(cuts).Regions;
    }

    private Test Decide(int node)
    {
        if (decisions.TryGetValue(node, out var known)) return known;
        var (child, entries) = (Child(node), Entries(node));
        IntList wild = new(), named = new(), list = new();
        foreach (var entry in entries)
        {
            if (boxes[entry][child] == sets.All) wild.Add(entry);
            else if (boxes[entry][child] != StateSets.Empty) named.Add(boxes[entry][child]);
        }

        named.SortDistinct();
        foreach (var entry in entries) list.Add(((Slice)named).SortedIndexOf(boxes[entry][child]));
        var (bySet, partition) = (Rows.GroupIndexes(list, named.Count), sets.Partition(named));
        budget.Spend(32 + entries.Length + (2L * partition.Regions.Length));
        var targets = new int[partition.Regions.Length];
        for (var region = 0; region < targets.Length; region++)
        {
            list.Clear();
            list.AddRange(wild);
            foreach (var holder in partition.Holders[region])
            {
                foreach (var index in bySet[holder]) list.Add(entries[index]);
            }

            list.SortDistinct();
            targets[region] = Node(list, child + 1);
        }

        return decisions[node] = new Test(new Decision(child, partition.Regions, targets, Node(wild, child + 1)), partition);
    }

    private int Node(Slice entries, int fromChild)
    {
        if (entries.Length == 0) return Nothing;
        key.Clear();
        key.Add(NoChild);
        foreach (var entry in entries)
        {
            var (box, child) = (boxes[entry], fromChild);
            while (child < box.Length && box[child] == sets.All) child++;
            budget.Spend(1 + child - fromChild);
            key.Add(entry);
            if (child < box.Length) key[0] = Math.Min(key[0], child);
            else if (firstOnly) break;
        }

        return nodes.Intern(key);
    }

    private sealed record Test(Decision Decision, Partition Partition)
    {
        public int Tested => Partition.Whole;

        public int Next(int state) => Partition.IndexOf(state) is >= 0 and var region ? Decision.Targets[region] : Decision.Otherwise;
    }

    private sealed class Cut(int child, int set, Cut? earlier)
    {
        public int Child => child;

        public int Set => set;

        public Cut? Earlier => earlier;
    }
}
