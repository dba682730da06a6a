using TreeTransducers.Annotation;
using TreeTransducers.Boxes;
using TreeTransducers.Graphs;

namespace TreeTransducers.NormalForm;

/// <summary>
/// A deterministic top-down automaton over the letters of a look-ahead, in which every state accepts some tree.
/// The edges of a state lie together, in the order of <see cref="LookAhead.Compare(int, int)"/>, and their boxes are disjoint.
/// </summary>
/// <remarks>
/// Where a box allows several look-ahead states for a child, the state at that child is a <em>switch</em>. It reads nothing,
/// and leads to the state that reads the node. So the edge f({p, r}, {p, r}) and two switches stand for four of the paper's
/// annotated symbols. A switch has an edge for each of its states, or for each of their <see cref="StateSets.Parts"/>, which may lead
/// to a further switch. Sets that differ in a few states then share most of those. Without look-ahead there are no switches.
/// </remarks>
internal sealed class Domain
{
    private readonly int[] roots;
    private readonly Rows letters;
    private readonly Rows children;
    private readonly int[] sets;
    private readonly bool[] universal;

    /// <param name="lookAhead">Whose letters it reads.</param>
    /// <param name="roots">For each look-ahead state, the state at such a root, or -1. Further states may follow.</param>
    /// <param name="letters">For each state, the letters of its edges.</param>
    /// <param name="children">For each edge, the states of its children.</param>
    /// <param name="budget">Pays for the work.</param>
    public Domain(LookAhead lookAhead, int[] roots, Rows letters, Rows children, Budget budget)
    {
        (LookAhead, this.roots, this.letters, this.children) = (lookAhead, roots, letters, children);
        sets = new int[StateCount];
        var targets = new IntList();
        for (var state = 0; state < StateCount; state++)
        {
            // The edges of any state but a switch have one target.
            targets.Clear();
            foreach (var letter in IsSwitchEdge(letters.Start(state)) ? letters[state] : letters[state].Range(0, 1)) targets.Add(lookAhead.Target(letter));
            sets[state] = lookAhead.Sets.Union(targets);
        }

        bool[] complete = [.. Enumerable.Range(0, StateCount).Select(state => IsSwitch(state) || lookAhead.AreAll(sets[state], letters[state]))];
        universal = Fixpoints.Closed(complete, letters.Owners, children, budget);
        HasSwitches = Enumerable.Range(0, StateCount).Any(IsSwitch);
    }

    public LookAhead LookAhead { get; }

    public bool HasSwitches { get; }

    public int StateCount => letters.Count;

    public int EdgeCount => children.Count;

    /// <summary>The look-ahead states that a root can have, in order.</summary>
    public IEnumerable<int> FinalStates => Enumerable.Range(0, LookAhead.StateCount).Where(state => roots[state] >= 0);

    /// <summary>The automaton that accepts whatever the look-ahead reads. Its first states are the look-ahead's, and its first edges the transitions.</summary>
    public static Domain Everything(LookAhead lookAhead, Budget budget)
    {
        Rows letters = new(), children = new();
        var sets = new IdList();
        int[] roots = [.. Enumerable.Range(0, lookAhead.StateCount).Select(sets.Intern)];
        for (var state = 0; state < sets.Count; state++)
        {
            var isSwitch = state >= lookAhead.StateCount;
            foreach (var letter in isSwitch ? lookAhead.Sets.Parts(sets[state]).ToArray().Select(lookAhead.SwitchTo) : lookAhead.Transitions(state).Indexes())
            {
                budget.Spend(2 + lookAhead.Box(letter).Length);
                letters.Add(letter);
                foreach (var set in lookAhead.Box(letter)) children.Add(sets.Intern(set));
                children.EndRow();
            }

            letters.EndRow();
        }

        return new Domain(lookAhead, roots, letters, children, budget);
    }

    /// <summary>The state at a root with this look-ahead state, or -1.</summary>
    public int Root(int lookAheadState) => roots[lookAheadState];

    /// <summary>The look-ahead states of the trees that the state accepts: just one, unless it is a switch.</summary>
    public int Set(int state) => sets[state];

    public bool IsSwitch(int state) => !LookAhead.Sets.IsSingle(sets[state]);

    public bool IsSwitchEdge(int edge) => Symbol(edge) == LookAhead.Switch;

    /// <summary>The edge of a switch that all of a subset of its look-ahead states take. Otherwise -1.</summary>
    public int SwitchEdge(int state, int subset)
    {
        var (all, set) = (LookAhead.Sets, sets[state]);
        var index = letters[state].Length == all.Parts(set).Length ? all.PartHolding(set, subset)
            : IsSwitch(state) && all.IsSingle(subset) ? all[set].SortedIndexOf(subset) : -1;
        return index < 0 ? -1 : letters.Start(state) + index;
    }

    /// <summary>Where a state leads once its look-ahead states are known to lie in a subset. For a single one, that state reads the node.</summary>
    public int At(int state, int subset)
    {
        while (SwitchEdge(state, subset) is >= 0 and var edge) state = children[edge][0];
        return state;
    }

    /// <summary>The states that read the children of an edge, for one tuple of its box.</summary>
    public int[] ChildrenAt(int edge, int[] tuple) => [.. tuple.Select((lookAheadState, child) => At(children[edge][child], lookAheadState))];

    /// <summary>Whether the state accepts every tree of its look-ahead states, so that nothing needs to check it.</summary>
    public bool IsUniversal(int state) => universal[state];

    public (int First, int End) Edges(int state) => (letters.Start(state), letters.Start(state + 1));

    /// <summary>The edges that read a node: the state's own, or those of all the states that it switches to.</summary>
    public IEnumerable<int> ReadingEdges(int state) => LookAhead.Sets[sets[state]].ToArray().SelectMany(member => Edges(At(state, member)).Indexes());

    public Slice Letters(int state) => letters[state];

    public int Letter(int edge) => letters.At(edge);

    public int Symbol(int edge) => LookAhead.Symbol(Letter(edge));

    public Slice Box(int edge) => LookAhead.Box(Letter(edge));

    public Slice Children(int edge) => children[edge];

    /// <summary>For each edge, its state.</summary>
    public int[] Owners() => letters.Owners();

    /// <summary>For each state, the edges that have it as a child, once for each time that they do.</summary>
    public Rows Uses() => children.Reverse(StateCount);

    /// <summary>For a search: each way from a state down to a child, and the state there.</summary>
    public IEnumerable<(Step Step, int Target)> Steps(int state)
    {
        for (var (edge, end) = Edges(state); edge < end; edge++)
        {
            for (var child = 0; child < children[edge].Length; child++) yield return (new Step(edge, child), children[edge][child]);
        }
    }

    /// <summary>The address of the node at the end of a path.</summary>
    public int[] Address(IEnumerable<Step> path) => [.. path.Where(step => !IsSwitchEdge(step.Edge)).Select(step => step.Child)];

    /// <summary>
    /// Lays the edges of two states with one look-ahead state over each other. Each cell is a letter with the edge of
    /// either state that covers it, or -1 for one of them.
    /// </summary>
    public IEnumerable<(int Letter, int Edge, int OtherEdge)> Overlay(int state, Domain other, int otherState)
    {
        Slice mine = letters[state], theirs = other.letters[otherState];
        var (first, otherFirst) = (letters.Start(state), other.letters.Start(otherState));
        var alike = mine.Length == theirs.Length;
        for (var i = 0; alike && i < mine.Length; i++) alike = mine[i] == theirs[i];
        if (alike) return Enumerable.Range(0, mine.Length).Select(i => (mine[i], first + i, otherFirst + i));

        var edges = Edges(state).Indexes().ToDictionary(Letter);
        var otherEdges = other.Edges(otherState).Indexes().ToDictionary(other.Letter);
        var index = LookAhead.Index;
        return
            from letter in edges.Keys.Union(otherEdges.Keys)
            group letter by LookAhead.Symbol(letter) into rivals
            orderby LookAhead.Place(rivals.Key)
            let roots = new[] { Root(rivals.Where(edges.ContainsKey)), Root(rivals.Where(otherEdges.ContainsKey)) }
            from cell in index.Split(LookAhead.Sets.Wildcards(LookAhead.Alphabet.Rank(rivals.Key)), roots, needAll: false)
            where cell.Nodes[0] != BoxIndex.Nothing || cell.Nodes[1] != BoxIndex.Nothing
            select (LookAhead.Narrow(rivals.First(), cell.Box), Edge(edges, cell.Nodes[0]), Edge(otherEdges, cell.Nodes[1]));

        int Root(IEnumerable<int> some) => index.Root(some.OrderBy(letter => letter).ToArray());

        int Edge(Dictionary<int, int> byLetter, int node) => node == BoxIndex.Nothing ? -1 : byLetter[index.Entries(node)[0]];
    }
}

/// <summary>One level of a path into an input.</summary>
/// <param name="Edge">An edge of a <see cref="Domain"/>.</param>
/// <param name="Child">The child to go on to.</param>
/// <param name="Within">If the siblings must lie in a part of the edge's box, the letter for that part.</param>
internal readonly record struct Step(int Edge, int Child, int Within = -1);
