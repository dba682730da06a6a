using System.Numerics;
using TreeTransducers.Boxes;

namespace TreeTransducers.Annotation;

/// <summary>
/// A deterministic bottom-up automaton in which some tree reaches every state, and the letters that the procedures read.
/// A letter is a symbol with a box of its children's states, all leading to one target: it stands for a set of the paper's
/// annotated symbols ⟨a, p1..pk⟩. Without look-ahead there is one state, and a letter is a symbol.
/// </summary>
/// <remarks>
/// The first letters are the transitions, which are disjoint. Procedures add the parts of them that rules tell apart.
/// Each automaton but the trivial one refines a <see cref="Base"/>.
/// </remarks>
internal sealed class LookAhead
{
    /// <summary>The symbol of a letter that reads no node, but only learns a set that holds the node's own state: its target, and its one child.</summary>
    public const int Switch = -1;

    private readonly Budget budget;
    private readonly int[] symbolPlaces;
    private readonly int[] baseStates;
    private readonly int[] firstTransitions;
    private readonly SequenceTable letters;
    private readonly IntList places = new();
    private readonly Rows boxes = new();
    private readonly IntList key = new();
    private readonly Dictionary<int, BigInteger> volumes = [];
    private readonly Dictionary<(int Symbol, int Targets), int[][]> preimages = [];
    private Rows? bySymbol;

    /// <summary>The trivial automaton.</summary>
    public LookAhead(Alphabet alphabet, Budget budget)
        : this(null, alphabet, new StateSets(alphabet.HasLeaf ? 1 : 0, budget), [], EverySymbol(alphabet), budget)
    {
    }

    /// <summary>A refinement. Each transition is a symbol, a target and a box.</summary>
    public LookAhead(LookAhead? coarser, Alphabet alphabet, StateSets sets, int[] baseStates, Rows transitions, Budget budget)
    {
        (Base, Alphabet, Sets, this.baseStates, this.budget) = (coarser, alphabet, sets, baseStates, budget);
        (letters, Index) = (new SequenceTable(budget), new BoxIndex(sets, boxes, budget));
        symbolPlaces = coarser?.symbolPlaces ?? Places(alphabet);
        int[] order = [.. Enumerable.Range(0, transitions.Count)];
        Sorting.Sort(order, budget, (left, right) => Compare(transitions[left], transitions[right]));
        foreach (var row in order) Letter(transitions[row][0], transitions[row][1], transitions[row].Skip(2));
        Slice targets = Array.ConvertAll(order, row => transitions[row][1]);
        firstTransitions = [.. Enumerable.Range(0, StateCount + 1).Select(targets.LowerBound)];
    }

    public Alphabet Alphabet { get; }

    public StateSets Sets { get; }

    /// <summary>Over the boxes of all letters.</summary>
    public BoxIndex Index { get; }

    /// <summary>The automaton that this one refines; null for the trivial one.</summary>
    public LookAhead? Base { get; }

    public bool IsTrivial => Base is null;

    /// <summary>The states' names, where a user wrote them.</summary>
    public IReadOnlyList<string>? Names { get; set; }

    public int StateCount => Sets.StateCount;

    public int TransitionCount => firstTransitions[StateCount];

    public int Symbol(int letter) => letters[letter][0];

    public int Target(int letter) => letters[letter][1];

    public Slice Box(int letter) => boxes[letter];

    /// <summary>A symbol's place in ordinal order.</summary>
    public int Place(int symbol) => symbolPlaces[symbol];

    public int Letter(int symbol, int target, Slice box)
    {
        key.Clear();
        key.Add(symbol, target);
        key.AddRange(box);
        var letter = letters.Intern(key);
        if (letter < boxes.Count) return letter;
        budget.Spend(2 + box.Length);
        boxes.AddRow(box);
        places.Add(symbol == Switch ? Switch : symbolPlaces[symbol]);
        return letter;
    }

    /// <summary>The letter for a part of a letter's box.</summary>
    public int Narrow(int letter, Slice box) => Letter(Symbol(letter), Target(letter), box);

    public int SwitchTo(int set) => Letter(Switch, set, new[] { set });

    /// <summary>Orders disjoint letters by target, symbol and first tuple, so that no order of a file shows in a canonical form.</summary>
    public int Compare(int left, int right) => left == right ? 0 : Compare(letters[left], letters[right]);

    /// <summary>The transitions with this target, in order.</summary>
    public (int First, int End) Transitions(int state) => (firstTransitions[state], firstTransitions[state + 1]);

    public (int First, int End) Transitions(int state, int symbol)
    {
        var (first, end) = Transitions(state);
        var row = places.Range(first, end - first);
        return (first + row.LowerBound(symbolPlaces[symbol]), first + row.LowerBound(symbolPlaces[symbol] + 1));
    }

    public Slice TransitionsOf(int symbol) =>
        (bySymbol ??= Rows.GroupIndexes(Enumerable.Range(0, TransitionCount).Select(Symbol).ToArray(), Alphabet.Count))[symbol];

    /// <summary>Disjoint boxes, as few as a decision diagram gives, for the tuples that lead to one of these targets.</summary>
    public int[][] Preimage(int symbol, int targets)
    {
        if (preimages.TryGetValue((symbol, targets), out var known)) return known;
        var inside = Sets[targets].ToArray().SelectMany(target => Transitions(target, symbol).Indexes()).ToArray();
        budget.Spend(16 + Sets[targets].Length + inside.Length);
        if (Sets.IsSingle(targets) || inside.Length < 2)
            return preimages[(symbol, targets)] = Array.ConvertAll(inside, transition => Box(transition).ToArray());
        var diagram = new Diagram(Sets, budget);
        return preimages[(symbol, targets)] = [.. diagram.Boxes(diagram.Reduce(Index, inside, _ => 0), Alphabet.Rank(symbol)).Select(path => path.Box)];
    }

    /// <summary>Whether the symbol has a transition for every tuple.</summary>
    public bool IsComplete(int symbol) => Preimage(symbol, Sets.All) is [var only] && Array.TrueForAll(only, set => set == Sets.All);

    /// <summary>Whether some disjoint letters with this target cover all its transitions.</summary>
    public bool AreAll(int state, Slice parts)
    {
        var (first, end) = Transitions(state);
        if (StateCount == 1) return parts.Length == end - first;
        if (!volumes.TryGetValue(state, out var whole)) volumes[state] = whole = Volume(Transitions(state).Indexes().ToArray());
        return Volume(parts) == whole;
    }

    /// <summary>A part of a box that none of the letters covers, or null.</summary>
    public int[]? Uncovered(int[] box, IEnumerable<int> parts) =>
        Index.Split(box, [Index.Root(parts.OrderBy(part => part).ToArray())], needAll: false).FirstOrDefault(cell => cell.Nodes[0] == BoxIndex.Nothing).Box;

    /// <summary>The state of an automaton that this one refines, at any remove.</summary>
    public int ProjectState(int state, LookAhead coarser)
    {
        for (var level = this; level != coarser; level = level.Base!) state = level.baseStates[state];
        return state;
    }

    /// <summary>The trivial automaton under this one.</summary>
    public LookAhead Trivial() => Levels().Last();

    /// <summary>The automaton under this one that the user wrote, or else the trivial one.</summary>
    public LookAhead Written() => Levels().First(level => level.Names is not null || level.IsTrivial);

    private static Rows EverySymbol(Alphabet alphabet)
    {
        var transitions = new Rows();
        foreach (var symbol in alphabet.HasLeaf ? alphabet.Sorted() : []) transitions.AddRow((int[])[symbol, 0, .. new int[alphabet.Rank(symbol)]]);
        return transitions;
    }

    private static int[] Places(Alphabet alphabet)
    {
        int[] sorted = alphabet.Sorted(), symbolPlaces = new int[alphabet.Count];
        for (var place = 0; place < sorted.Length; place++) symbolPlaces[sorted[place]] = place;
        return symbolPlaces;
    }

    private BigInteger Volume(Slice parts)
    {
        var sum = BigInteger.Zero;
        foreach (var letter in parts) sum += Sets.Volume(Box(letter));
        return sum;
    }

    private int Compare(Slice left, Slice right)
    {
        var difference = left[1] != right[1] ? Sets.First(left[1]) - Sets.First(right[1]) : left[0] == right[0] ? 0 : symbolPlaces[left[0]] - symbolPlaces[right[0]];
        for (var i = 2; difference == 0 && i < left.Length; i++) difference = Sets.First(left[i]) - Sets.First(right[i]);
        return difference;
    }

    private IEnumerable<LookAhead> Levels()
    {
        for (var level = this; level is not null; level = level.Base) yield return level;
    }
}
