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
    private const int Unfollowed = int.MinValue;

    private readonly SequenceTable tests = new(budget);
    private readonly IntList symbols = new();
    private readonly IntList facts = new();
    private readonly Rows testedChildren = new();
    private readonly Rows childTests = new();

    // A node is the next child that is tested, and the clauses that still apply. After the last, it is -2 minus a state.
    private readonly SequenceTable nodes = new(budget);

    // For each node, its clauses by what they ask of its child. Those that need a test passed have a row under their rarest one.
    private readonly Rows untested = new();
    private readonly Rows onlyExcluding = new();
    private readonly Rows rarestTests = new();
    private readonly Rows byRarestTest = new();

    // The nodes that follow. A group's branch is unfollowed while each of its states has a branch of its own.
    private readonly Branches byState = new();
    private readonly Branches byGroup = new();
    private readonly IntList otherwise = new();

    private readonly SequenceTable states = new(budget);
    private readonly Rows passedTests = new();
    private readonly SequenceTable groupKeys = new(budget);
    private readonly List<(IntList States, List<int> WaitingNodes)> groups = [];
    private readonly List<int> lackingOtherwise = [];
    private readonly SequenceTable outcomes = new(budget);
    private readonly IntList outcomeNodes = new();
    private readonly Dictionary<int, int> roots = [];

    // Room to work in.
    private readonly List<long> conditions = [];
    private readonly Grouping clausesByTest = new();
    private readonly IntList key = new();
    private readonly IntList asked = new();
    private readonly IntList applying = new();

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

    /// <summary>Adds a condition to the clause being written.</summary>
    public void Require(int child, int test) => conditions.Add(Hashing.Pair(child, test));

    public void EndClause(int symbol, int fact)
    {
        conditions.Sort();
        for (var i = 0; i < conditions.Count; i++)
        {
            if (i > 0 && conditions[i] == conditions[i - 1]) continue;
            budget.Spend(4);
            testedChildren.Add((int)(conditions[i] >> 32));
            childTests.Add((int)conditions[i]);
        }

        conditions.Clear();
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

        while (passedTests.Count < StateCount || otherwise.Count < nodes.Count)
        {
            if (otherwise.Count < nodes.Count) AddNode();
            else AddState(testsOf);
        }
    }

    /// <summary>After <see cref="Run"/>: each transition as a symbol, a target and a box, which is as large as a diagram allows.</summary>
    public Rows Transitions(Alphabet alphabet, StateSets sets)
    {
        var (diagram, transitions) = (new Diagram(sets, budget), new Rows());
        var groupSets = groups.ConvertAll(group => sets.Intern(group.States));
        var (tested, targets) = Decisions(sets, groupSets);
        for (var symbol = 0; symbol < alphabet.Count; symbol++)
        {
            var root = diagram.Reduce(roots[symbol], DecisionAt, node => -2 - node);
            foreach (var (box, target) in diagram.Boxes(root, alphabet.Rank(symbol)))
            {
                transitions.Add(symbol);
                transitions.Add(target);
                transitions.AddRow(box);
            }
        }

        return transitions;

        Decision? DecisionAt(int node) =>
            node < 0 ? null : new Decision(Child(node), tested[node], targets[node], otherwise[node] == Unfollowed ? Rejected : otherwise[node]);
    }

    // For each node, the sets of states that have a branch, and where those lead.
    private (Rows Tested, Rows Targets) Decisions(StateSets sets, List<int> groupSets)
    {
        Rows own = byState.ByNode(nodes.Count), shared = byGroup.ByNode(nodes.Count);
        Rows tested = new(nodes.Count, own.ItemCount + shared.ItemCount), targets = new(nodes.Count, own.ItemCount + shared.ItemCount);
        for (var node = 0; node < nodes.Count; node++)
        {
            key.Clear();
            foreach (var branch in own[node])
            {
                key.Add(byState.Label(branch));
                tested.Add(byState.Label(branch));
                targets.Add(byState.Target(branch));
            }

            int? apart = null;
            foreach (var branch in shared[node])
            {
                if (byGroup.Target(branch) == Unfollowed) continue;
                tested.Add(sets.Except(groupSets[byGroup.Label(branch)], apart ??= sets.Union(key)));
                targets.Add(byGroup.Target(branch));
            }

            tested.EndRow();
            targets.EndRow();
        }

        return (tested, targets);
    }

    private int Child(int node) => nodes[node][0];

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

    // Files the clauses of a new node, and leaves the tests that it asks.
    private void FileClauses(int child, Slice clauses)
    {
        asked.Clear();
        key.Clear();
        clausesByTest.Start(clauses.Length);
        foreach (var clause in clauses)
        {
            var (wanted, rarest) = (TestsAt(clause, child), -1);
            foreach (var test in wanted)
            {
                if (test < 0) asked.Add(~test);
                else if (rarest < 0 || uses[test] < uses[rarest]) rarest = test;
            }

            if (rarest < 0) (wanted.Length == 0 ? untested : onlyExcluding).Add(clause);
            else if (clausesByTest.Add(rarest, clause) == key.Count) key.Add(rarest);
        }

        untested.EndRow();
        onlyExcluding.EndRow();
        key.SortDistinct();
        rarestTests.AddRow(key);
        foreach (var test in key) byRarestTest.AddRow(clausesByTest.ItemsOf(test));
        asked.AddRange(key);
        asked.SortDistinct();
    }

    private void AddNode()
    {
        var id = otherwise.Count;
        otherwise.Add(Unfollowed);
        budget.Spend(48 + (2L * nodes[id].Length));
        FileClauses(Child(id), nodes[id].Skip(1));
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
        if (byState.Find(id, state) < 0) byState.Add(id, state, Next(id, state));
    }

    private void AddGroupBranch(int id, int group)
    {
        budget.Spend();
        if (byGroup.Find(id, group) >= 0) return;
        byGroup.Add(id, group, Unfollowed);
        Follow(id, group);
    }

    private bool TryOtherwise(int id, int group)
    {
        budget.Spend();
        if (otherwise[id] == Unfollowed && byGroup.Find(id, group) < 0) Follow(id, group);
        return otherwise[id] != Unfollowed;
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
        if (byState.Find(id, state) >= 0) return false;
        if (byGroup.Find(id, group) is >= 0 and var branch) byGroup.Target(branch) = Next(id, state);
        else if (otherwise[id] == Unfollowed) otherwise[id] = Next(id, state);
        return true;
    }

    private int Next(int id, int state)
    {
        var (child, passed, rarest) = (Child(id), passedTests[state], rarestTests[id]);
        budget.Spend(6 + Math.Min(passed.Length, rarest.Length));
        applying.Clear();
        Keep(onlyExcluding[id]);
        foreach (var test in passed.Length < rarest.Length ? passed : rarest)
        {
            if (passed.SortedIndexOf(test) >= 0 && rarest.SortedIndexOf(test) is >= 0 and var index) Keep(byRarestTest[rarestTests.Start(id) + index]);
        }

        applying.SortDistinct();
        applying.Add(id);
        var outcome = outcomes.Intern(applying);
        if (outcome < outcomeNodes.Count) return outcomeNodes[outcome];
        applying.Pop();
        foreach (var clause in untested[id]) applying.Add(clause);
        applying.SortDistinct();
        outcomeNodes.Add(NodeOf(applying, child + 1));
        return outcomeNodes[outcome];

        void Keep(Slice clauses)
        {
            budget.Spend(clauses.Length);
            foreach (var clause in clauses)
            {
                if (PassesAll(passed, TestsAt(clause, child))) applying.Add(clause);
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
}
