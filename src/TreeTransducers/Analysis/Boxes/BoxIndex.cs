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

    // For each node its row of the tests, or -1 until it is needed. A row is a partition, the node outside it, and the node for each region.
    private readonly IntList testRows = new();
    private readonly Rows tests = new();

    // Room to work in.
    private readonly IntList key = new();
    private readonly IntList wild = new();
    private readonly IntList named = new();
    private readonly IntList list = new();
    private readonly IntList row = new();
    private readonly IntList cuts = new();
    private readonly List<Test> asked = [];
    private readonly Grouping groups = new();

    /// <summary>The node for some boxes of one rank, given in ascending order.</summary>
    public int Root(Slice entries) => Node(entries, 0);

    public Slice Entries(int node) => node == Nothing ? default : nodes[node].Skip(1);

    /// <summary>Null where all the node's boxes hold the tuple.</summary>
    public Decision? DecisionAt(int node) =>
        Child(node) == NoChild ? null : new Decision(Child(node), Decide(node).Regions, Decide(node).Targets, Decide(node).Otherwise);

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
        // What is pending is a node for each root, and the child and the set that lead there. The path has such cuts from left to right.
        IntList pending = new(4 * (roots.Length + 2)), path = new();
        for (var at = (int[])roots.Clone(); ;)
        {
            budget.Spend(4 + at.Length);
            var (child, isWanted) = (NoChild, !needAll || Array.IndexOf(at, Nothing) < 0);
            foreach (var node in at) child = Math.Min(child, Child(node));
            if (isWanted && child != NoChild) AddParts(child, box[child], at, needAll, pending);
            else if (isWanted) yield return (Cell(box, path), (int[])at.Clone());

            if (pending.Count == 0) yield break;
            var (set, next) = (pending.Pop(), pending.Pop());
            while (path.Count > 0 && path.Last >= next) path.Truncate(path.Count - 2);
            path.Add(set, next);
            for (var i = at.Length - 1; i >= 0; i--) at[i] = pending.Pop();
        }
    }

    private int Child(int node) => node == Nothing ? NoChild : nodes[node][0];

    private int[] Cell(Slice box, Slice path)
    {
        budget.Spend(box.Length);
        var cell = box.ToArray();
        for (var i = 0; i < path.Length; i += 2) cell[path[i + 1]] = path[i];
        return cell;
    }

    // Groups the states of a set by the nodes that they lead to. Those that no box names are one group, which is taken last.
    private void AddParts(int child, int set, int[] at, bool needAll, IntList pending)
    {
        asked.Clear();
        foreach (var node in at)
        {
            if (Child(node) == child) asked.Add(Decide(node));
        }

        var (tested, rest) = sets.IsSingle(set) ? (StateSets.Empty, set) : Divide(set, needAll);
        if (rest != StateSets.Empty) Push(After(sets.First(rest)), rest);
        if (tested == StateSets.Empty) return;
        var pieces = Pieces(tested);
        budget.Spend(8 + (pieces.Length * (1L + at.Length)));
        groups.Start(pieces.Length);
        foreach (var piece in pieces) groups.Add(After(sets.First(piece)), piece);
        for (var group = groups.Count - 1; group >= 0; group--) Push(groups.Key(group), sets.Union(groups.Items(group)));

        void Push(Slice next, int part)
        {
            pending.AddRange(next);
            pending.Add(child, part);
        }

        Slice After(int state)
        {
            list.Clear();
            for (int i = 0, test = 0; i < at.Length; i++) list.Add(Child(at[i]) == child ? asked[test++].Next(state) : at[i]);
            return list;
        }
    }

    // The states that a test names, and the rest. With needAll, a state counts only if each test lets it go on.
    private (int Tested, int Others) Divide(int set, bool needAll)
    {
        var (rest, isRequired) = (set, false);
        foreach (var test in asked)
        {
            if (needAll && test.Otherwise == Nothing) (set, isRequired) = (sets.Intersect(set, test.Tested), true);
        }

        if (isRequired) return (set, StateSets.Empty);
        foreach (var test in asked) rest = sets.Except(rest, test.Tested);
        return (sets.Except(set, rest), rest);
    }

    // Subsets that no test tells apart, in the order of their first states. Where the states are few, those will do.
    private Slice Pieces(int set)
    {
        var regionCount = 0;
        foreach (var test in asked) regionCount += test.Regions.Length;
        if (sets.Count(set) <= regionCount) return sets[set];
        if (asked is [var only] && only.Tested == set) return only.Regions;
        cuts.Clear();
        foreach (var test in asked)
        {
            budget.Spend(test.Regions.Length);
            foreach (var region in test.Regions)
            {
                if (sets.Intersect(region, set) is var cut && cut != StateSets.Empty) cuts.Add(cut);
            }
        }

        cuts.SortDistinct();
        if (asked.Count > 1) return sets.Partitions.Regions(sets.Partitions.Of(cuts));
        int[] pieces = cuts.ToArray(), firsts = sets.Corner(cuts);
        Array.Sort(firsts, pieces);
        return pieces;
    }

    private Test Decide(int node)
    {
        while (testRows.Count <= node) testRows.Add(-1);
        if (testRows[node] < 0) testRows[node] = AddTest(Child(node), Entries(node));
        return new Test(sets.Partitions, tests[testRows[node]]);
    }

    private int AddTest(int child, Slice entries)
    {
        wild.Clear();
        named.Clear();
        groups.Start(entries.Length);
        foreach (var entry in entries)
        {
            var set = boxes[entry][child];
            if (set == sets.All) wild.Add(entry);
            else if (set != StateSets.Empty && groups.Add(set, entry) == named.Count) named.Add(set);
        }

        named.SortDistinct();
        var partition = sets.Partitions.Of(named);
        var regionCount = sets.Partitions.Regions(partition).Length;
        budget.Spend(32 + entries.Length + (2L * regionCount));
        row.Clear();
        row.Add(partition, Node(wild, child + 1));
        for (var region = 0; region < regionCount; region++)
        {
            list.Clear();
            list.AddRange(wild);
            foreach (var holder in sets.Partitions.Holders(partition, region)) list.AddRange(groups.ItemsOf(named[holder]));
            list.SortDistinct();
            row.Add(Node(list, child + 1));
        }

        tests.AddRow(row);
        return tests.Count - 1;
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

    private readonly struct Test(Partitions partitions, Slice row)
    {
        public int Tested => partitions.Whole(row[0]);

        public Slice Regions => partitions.Regions(row[0]);

        public int Otherwise => row[1];

        public Slice Targets => row.Skip(2);

        public int Next(int state) => partitions.IndexOf(row[0], state) is >= 0 and var region ? Targets[region] : Otherwise;
    }
}
