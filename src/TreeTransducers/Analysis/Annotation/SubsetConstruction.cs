using TreeTransducers.Boxes;

namespace TreeTransducers.Annotation;

/// <summary>
/// The bottom-up subset construction, without listing tuples. A clause says that a node has a fact if it has a symbol and
/// its children pass some tests, and a state is the set of the facts of a tree. The children are read one at a time, and
/// all that is remembered is which clauses still apply, as in the table compression of Chase (1987). So the time is that of
/// the resulting decision diagram, in which a state costs nothing at a node that asks for none of its facts.
/// </summary>
/// <remarks>
/// <para>
/// With the clauses "f(a, _) has F" and "f(_, b) has G", the root for f tests the first child. The state with the fact a
/// leads to the node {F, G}, and every other state to the node {G}. Each of those tests the second child.
/// </para>
/// <para>
/// A test such as "q succeeds" may stand at every node and be passed by every state. So states that pass the same common tests
/// are a <em>group</em>, which takes one branch together. Only a state that passes a rare test of a node has a branch of its own there.
/// </para>
/// </remarks>
/// <param name="budget">Pays for the work.</param>
/// <param name="firstOnly">Whether a node has only the fact of the first clause that applies.</param>
internal sealed class SubsetConstruction(Budget budget, bool firstOnly = false)
{
    private const int Rejected = -1;
    private const int NoChild = int.MaxValue;

    private readonly SequenceTable tests = new(budget);
    private readonly IntList symbols = new();
    private readonly IntList facts = new();
    private readonly Rows testedChildren = new();
    private readonly Rows childTests = new();

    // A node is the next child that is tested, and the clauses that still apply. After the last, it is -2 minus a state.
    private readonly SequenceTable nodes = new(budget);
    private readonly List<Node> inner = [];
    private readonly SequenceTable states = new(budget);
    private readonly Rows passedTests = new();
    private readonly SequenceTable groupKeys = new(budget);
    private readonly List<(IntList States, List<int> WaitingNodes)> groups = [];
    private readonly List<int> lackingOtherwise = [];
    private readonly SequenceTable outcomes = new(budget);
    private readonly IntList outcomeNodes = new();
    private readonly IntList key = new();
    private readonly Dictionary<int, int> roots = [];
    private int[] uses = [];

    // For each test, the nodes that ask it, and the states that pass it; for a common test, the groups.
    private (IntList Passers, IntList Nodes)[] byTest = [];
    private int essentialCount = int.MaxValue;

    public int StateCount => states.Count;

    /// <summary>The facts of a state, in ascending order.</summary>
    public Slice Facts(int state) => states[state];

    /// <summary>The test that a tree has one of these facts, given in ascending order.</summary>
    public int AnyOf(Slice someFacts) => tests.Intern(someFacts);

    /// <summary>
    /// The test that a tree has a state of a set, given that it has just one state of that automaton. Those are the facts from an
    /// offset on. A large set is tested by the states outside it, and such a test is the complement of its number.
    /// </summary>
    public int Within(StateSets sets, int set, int offset = 0) => 2L * sets.Count(set) <= sets.StateCount || set == sets.All
        ? AnyOf(Array.ConvertAll(sets[set].ToArray(), state => offset + state))
        : ~Within(sets, sets.Except(sets.All, set), offset);

    public void Add(int symbol, IEnumerable<(int Child, int Test)> conditions, int fact)
    {
        foreach (var (child, test) in conditions.Distinct().OrderBy(condition => condition.Child))
        {
            budget.Spend(4);
            testedChildren.Add(child);
            childTests.Add(test);
        }

        budget.Spend(8);
        testedChildren.EndRow();
        childTests.EndRow();
        symbols.Add(symbol);
        facts.Add(fact);
    }

    /// <summary>A tree is rejected unless one of the clauses so far applies at each node. By default, any clause will do.</summary>
    public void EndEssentialClauses() => essentialCount = facts.Count;

    /// <summary>Finds the states.</summary>
    public void Run(Alphabet alphabet)
    {
        var testFacts = new Rows();
        for (var test = 0; test < tests.Count; test++) testFacts.AddRow(tests[test]);
        var testsOf = testFacts.Reverse(Enumerable.Range(0, testFacts.ItemCount).Select(testFacts.At).Concat(facts.ToArray()).DefaultIfEmpty().Max() + 1);
        byTest = [.. Enumerable.Range(0, tests.Count).Select(_ => (new IntList(4), new IntList(4)))];
        uses = new int[tests.Count];
        for (var place = 0; place < childTests.ItemCount; place++) uses[Math.Max(childTests.At(place), ~childTests.At(place))]++;
        var clauses = Rows.GroupIndexes(symbols, alphabet.Count);

        // A child that no clause tests must still be some tree, so leaves come first.
        foreach (var symbol in Enumerable.Range(0, alphabet.Count).OrderBy(alphabet.Rank))
            roots[symbol] = alphabet.Rank(symbol) == 0 || StateCount > 0 ? NodeOf(clauses[symbol], 0) : Rejected;

        while (passedTests.Count < StateCount || inner.Count < nodes.Count)
        {
            if (inner.Count < nodes.Count) AddNode();
            else AddState(testsOf);
        }
    }

    /// <summary>After <see cref="Run"/>: each transition as a symbol, a target and a box, which is as large as a diagram allows.</summary>
    public Rows Transitions(Alphabet alphabet, StateSets sets)
    {
        var (diagram, transitions) = (new Diagram(sets, budget), new Rows());
        var groupSets = groups.ConvertAll(group => sets.Intern(group.States));
        var decisions = inner.ConvertAll(node => node.Decide(sets, groupSets));
        for (var symbol = 0; symbol < alphabet.Count; symbol++)
        {
            var root = diagram.Reduce(roots[symbol], node => node >= 0 ? decisions[node] : null, node => -2 - node);
            foreach (var (box, target) in diagram.Boxes(root, alphabet.Rank(symbol)))
            {
                transitions.Add(symbol);
                transitions.Add(target);
                transitions.AddRow(box);
            }
        }

        return transitions;
    }

    private Slice TestsAt(int clause, int child)
    {
        var first = testedChildren[clause].LowerBound(child);
        return childTests[clause].Range(first, testedChildren[clause].LowerBound(child + 1) - first);
    }

    private int NodeOf(Slice clauses, int fromChild)
    {
        if (clauses.Length == 0 || clauses[0] >= essentialCount) return Rejected;
        var child = NoChild;
        for (var i = 0; i < clauses.Length; i++)
        {
            var tested = testedChildren[clauses[i]];
            var next = tested.LowerBound(fromChild);
            if (next < tested.Length) child = Math.Min(child, tested[next]);
            else if (firstOnly) clauses = clauses.Range(0, i + 1);
        }

        key.Clear();
        if (child != NoChild) key.Add(child);
        foreach (var clause in clauses) key.Add(child == NoChild ? facts[clause] : clause);
        if (child != NoChild) return nodes.Intern(key);
        key.SortDistinct();
        return -2 - states.Intern(key);
    }

    private bool IsCommon(int test) => (long)uses[test] * uses[test] > childTests.ItemCount;

    private void AddNode()
    {
        var (id, node, asked) = (inner.Count, new Node(nodes[inner.Count][0]), new IntList());
        inner.Add(node);
        budget.Spend(48 + (2L * nodes[id].Length));
        foreach (var clause in nodes[id].Skip(1))
        {
            var (wanted, rarest) = (TestsAt(clause, node.Child), -1);
            foreach (var test in wanted)
            {
                if (test < 0) asked.Add(~test);
                else if (rarest < 0 || uses[test] < uses[rarest]) rarest = test;
            }

            if (rarest < 0) (wanted.Length == 0 ? node.Untested : node.OnlyExcluding).Add(clause);
            else if (node.ByRarestTest.TryGetValue(rarest, out var list)) list.Add(clause);
            else node.ByRarestTest[rarest] = [clause];
        }

        foreach (var test in node.ByRarestTest.Keys) asked.Add(test);
        asked.SortDistinct();
        foreach (var test in asked)
        {
            budget.Spend(16);
            byTest[test].Nodes.Add(id);
            foreach (var state in IsCommon(test) ? default(Slice) : byTest[test].Passers) AddBranch(id, state);
        }

        foreach (var test in asked)
        {
            foreach (var group in IsCommon(test) ? byTest[test].Passers : default(Slice)) AddGroupBranch(id, group);
        }

        for (var group = 0; group < groups.Count; group++)
        {
            if (TryOtherwise(id, group)) return;
        }

        lackingOtherwise.Add(id);
    }

    private void AddState(Rows testsOf)
    {
        var (state, passed, common) = (passedTests.Count, new IntList(), new IntList());
        foreach (var fact in states[state]) passed.AddRange(testsOf[fact]);
        budget.Spend(8 + (2L * passed.Count));
        passed.SortDistinct();
        passedTests.AddRow(passed);
        foreach (var test in passed)
        {
            if (IsCommon(test))
            {
                common.Add(test);
                continue;
            }

            byTest[test].Passers.Add(state);
            foreach (var node in byTest[test].Nodes) AddBranch(node, state);
        }

        var group = groupKeys.Intern(common);
        if (group == groups.Count) groups.Add((new IntList(4), []));
        groups[group].States.Add(state);
        groups[group].WaitingNodes.RemoveAll(node => TryFollow(node, group, state));
        if (groups[group].States.Count > 1) return;
        foreach (var test in common)
        {
            byTest[test].Passers.Add(group);
            foreach (var node in byTest[test].Nodes) AddGroupBranch(node, group);
        }

        lackingOtherwise.RemoveAll(node => TryOtherwise(node, group));
    }

    private void AddBranch(int id, int state)
    {
        budget.Spend();
        if (!inner[id].ByState.ContainsKey(state)) inner[id].ByState[state] = Next(id, state);
    }

    private void AddGroupBranch(int id, int group)
    {
        budget.Spend();
        if (inner[id].ByGroup.ContainsKey(group)) return;
        inner[id].ByGroup[group] = null;
        Follow(id, group);
    }

    private bool TryOtherwise(int id, int group)
    {
        budget.Spend();
        if (inner[id].Otherwise is null && !inner[id].ByGroup.ContainsKey(group)) Follow(id, group);
        return inner[id].Otherwise is not null;
    }

    // A branch is followed only once some state takes it, since it may lead to new ones.
    private void Follow(int id, int group)
    {
        foreach (var state in groups[group].States)
        {
            if (TryFollow(id, group, state)) return;
        }

        groups[group].WaitingNodes.Add(id);
    }

    private bool TryFollow(int id, int group, int state)
    {
        budget.Spend();
        var node = inner[id];
        if (node.ByState.ContainsKey(state)) return false;
        if (node.ByGroup.ContainsKey(group)) node.ByGroup[group] = Next(id, state);
        else node.Otherwise ??= Next(id, state);
        return true;
    }

    private int Next(int id, int state)
    {
        var (node, passed, applying) = (inner[id], passedTests[state], new IntList());
        budget.Spend(6 + Math.Min(passed.Length, node.ByRarestTest.Count));
        Keep(node.OnlyExcluding);
        foreach (var test in passed.Length < node.ByRarestTest.Count ? passed.ToArray() : node.ByRarestTest.Keys.AsEnumerable())
        {
            if (passed.SortedIndexOf(test) >= 0 && node.ByRarestTest.TryGetValue(test, out var clauses)) Keep(clauses);
        }

        applying.SortDistinct();
        applying.Add(id);
        var outcome = outcomes.Intern(applying);
        if (outcome < outcomeNodes.Count) return outcomeNodes[outcome];
        applying.Pop();
        foreach (var clause in node.Untested) applying.Add(clause);
        applying.SortDistinct();
        outcomeNodes.Add(NodeOf(applying, node.Child + 1));
        return outcomeNodes[outcome];

        void Keep(List<int> clauses)
        {
            budget.Spend(clauses.Count);
            foreach (var clause in clauses)
            {
                if (PassesAll(passed, TestsAt(clause, node.Child))) applying.Add(clause);
            }
        }
    }

    private static bool PassesAll(Slice passed, Slice wanted)
    {
        foreach (var test in wanted)
        {
            if (test < 0 ? passed.SortedIndexOf(~test) >= 0 : passed.SortedIndexOf(test) < 0) return false;
        }

        return true;
    }

    /// <summary>The clauses that still apply, by what they ask of one child, and the nodes that follow.</summary>
    private sealed record Node(int Child)
    {
        public List<int> Untested { get; } = [];

        public List<int> OnlyExcluding { get; } = [];

        public Dictionary<int, List<int>> ByRarestTest { get; } = [];

        public Dictionary<int, int> ByState { get; } = [];

        /// <summary>Null while each state of the group has a branch of its own.</summary>
        public Dictionary<int, int?> ByGroup { get; } = [];

        public int? Otherwise { get; set; }

        public Decision Decide(StateSets sets, List<int> groupSets)
        {
            var shared = ByGroup.Where(branch => branch.Value is not null).ToList();
            var own = shared.Count == 0 ? StateSets.Empty : sets.Of(ByState.Keys);
            return new Decision(
                Child,
                [.. ByState.Keys, .. shared.Select(branch => sets.Except(groupSets[branch.Key], own))],
                [.. ByState.Values, .. shared.Select(branch => branch.Value!.Value)],
                Otherwise ?? Rejected);
        }
    }
}
