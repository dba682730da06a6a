namespace TreeTransducers.Terms;

/// <summary>
/// Hash-consed terms in flat arrays. A term is its index, so equal terms are equal integers, a tree with
/// 2^1000 nodes can take 1,001 entries, and a child always has a smaller index than its parent.
/// </summary>
/// <remarks>
/// A node is a symbol with children, a state call <c>q(x)</c>, or a variable with an optional guard.
/// Variables count from 0, so variable 0 prints as <c>x1</c>. The owner of the store holds its alphabet.
/// </remarks>
internal sealed class TermStore
{
    /// <summary>No term, no guard, no state.</summary>
    public const int None = -1;

    /// <summary>From <see cref="SoleVariable"/>: the term has no variable.</summary>
    public const int Ground = -1;

    /// <summary>From <see cref="SoleVariable"/>: the term has two different variables.</summary>
    public const int Mixed = -2;

    private const int CallHead = -1;
    private const int VariableHead = -2;
    private const int DirectVariables = 3;
    private const int DirectLeaves = 1024;

    // A node is a row of cells. It holds up to two children itself, so that reading it touches one place in memory.
    private const int HeadCell = 0;
    private const int RankCell = 1;
    private const int VariableCell = 2;
    private const int HeightCell = 3;
    private const int ParentCell = 4;

    // The first child, or where more children start in the arguments; for a call its state, and for a variable its guard.
    private const int DataCell = 5;

    // For a call whose first parent has no other child: that parent's symbol, plus one.
    private const int OverCell = 6;
    private const int InlineRank = 2;
    private const int Width = DataCell + InlineRank;
    private const int MaxCount = 2_000_000_000 / Width;

    private readonly IntList arguments = new();

    // Leaves and calls are the commonest nodes, so those with the first symbols and variables skip the hash index.
    private readonly int[][] calls = [[], [], []];
    private int[] leaves = [];

    // So do the symbols over one call, as in the rules of a string transducer. A call records its first parent, and this has the rest.
    private PairMap? overCalls;
    private int[] cells = new int[16 * Width];
    private IdTable? index = new();
    private Budget? budget;

    public TermStore(Budget? budget) => this.budget = budget;

    public int Count { get; private set; }

    /// <summary>The number of children of all terms together.</summary>
    public int EdgeCount { get; private set; }

    private IdTable Index => index ?? throw Frozen();

    public int Make(int symbol, Slice children)
    {
        var table = Index;
        if (children.Length == 0) return Leaf(symbol);

        // Most nodes have one parent, so each records the first of which it is the youngest child, and only the rest are hashed.
        var youngest = children.Max();
        var term = Cell(youngest, ParentCell);
        if (term == 0)
        {
            term = Append(symbol, children);
            if (children.Length == 1 && IsCall(youngest)) Cell(youngest, OverCell) = symbol + 1;
            return Cell(youngest, ParentCell) = term;
        }

        if (children.Length == 1 && IsCall(youngest)) return Cell(youngest, OverCell) == symbol + 1 ? term : OverCall(symbol, children);
        if (Is(term, symbol, children)) return term;
        int hash = children.Hash(symbol + 1), probe = hash;
        while ((term = table.Next(hash, ref probe)) >= 0)
        {
            if (Is(term, symbol, children)) return term;
        }

        table.Insert(hash, probe, term = Append(symbol, children));
        return term;
    }

    public int Leaf(int symbol) => symbol < DirectLeaves ? Direct(ref leaves, symbol, symbol, Ground, 0) : InternLeaf(symbol, Ground, 0);

    public int Call(int state, int variable) =>
        variable < DirectVariables ? Direct(ref calls[variable], state, CallHead, variable, state) : InternLeaf(CallHead, variable, state);

    public int Variable(int variable, int guard = None) => InternLeaf(VariableHead, variable, guard);

    public bool IsSymbol(int term) => Symbol(term) >= 0;

    public bool IsCall(int term) => Symbol(term) == CallHead;

    public bool IsVariable(int term) => Symbol(term) == VariableHead;

    public bool IsGround(int term) => SoleVariable(term) == Ground;

    /// <summary>The root symbol; negative for a call or a variable.</summary>
    public int Symbol(int term) => Cell(term, HeadCell);

    /// <summary>The children; none for a call or a variable.</summary>
    public Slice Children(int term)
    {
        var rank = Cell(term, RankCell);
        return rank <= InlineRank ? new Slice(cells, (term * Width) + DataCell, rank) : arguments.Range(Cell(term, DataCell), rank);
    }

    /// <summary>The state of a call.</summary>
    public int State(int call) => Cell(call, DataCell);

    /// <summary>The look-ahead state that guards a variable, or <see cref="None"/>.</summary>
    public int Guard(int variable) => Cell(variable, DataCell);

    /// <summary>The one variable that the term's calls and variables use, or <see cref="Ground"/> or <see cref="Mixed"/>.</summary>
    public int SoleVariable(int term) => Cell(term, VariableCell);

    /// <summary>The edges on the longest path: 0 for a leaf, a call or a variable.</summary>
    public int Height(int term) => Cell(term, HeightCell);

    /// <summary>The index of the only child that is not ground, or <see cref="None"/> if there are none or several.</summary>
    public int OnlyOpenChild(int term)
    {
        var children = Children(term);
        var open = None;
        for (var i = 0; i < children.Length; i++)
        {
            if (IsGround(children[i])) continue;
            if (open != None) return None;
            open = i;
        }

        return open;
    }

    /// <summary>Makes room for this many terms in all.</summary>
    public void Reserve(int count)
    {
        if (count > MaxCount) throw new InsufficientMemoryException();
        if (count * Width > cells.Length) Array.Resize(ref cells, count * Width);
    }

    /// <summary>Ends all adding, which frees the index and makes the store safe to share between threads.</summary>
    public void Freeze()
    {
        (index, overCalls, leaves, budget) = (null, null, [], null);
        for (var variable = 0; variable < DirectVariables; variable++) calls[variable] = [];
    }

    private static InvalidOperationException Frozen() => new("The store is frozen.");

    private ref int Cell(int term, int cell) => ref cells[(term * Width) + cell];

    private int Direct(ref int[] known, int key, int head, int variable, int data) =>
        key < known.Length && known[key] > 0 ? known[key] - 1 : AddDirect(ref known, key, head, variable, data);

    private int AddDirect(ref int[] known, int key, int head, int variable, int data)
    {
        if (index is null) throw Frozen();
        if (key >= known.Length) Array.Resize(ref known, Math.Max(key + 1, known.Length * 2));
        var term = Append(head, 0, variable, data);
        known[key] = term + 1;
        return term;
    }

    private int OverCall(int symbol, Slice call)
    {
        var term = (overCalls ??= new PairMap()).Find(symbol, call[0]);
        if (term == None) overCalls.Add(symbol, call[0], term = Append(symbol, call));
        return term;
    }

    private int InternLeaf(int head, int variable, int data)
    {
        var table = Index;
        int hash = Hashing.Mix(Hashing.Pair(variable, data) + (head * unchecked((long)Hashing.Multiplier))), probe = hash, term;
        while ((term = table.Next(hash, ref probe)) >= 0)
        {
            if (Symbol(term) == head && Cell(term, RankCell) == 0 && SoleVariable(term) == variable && Cell(term, DataCell) == data) return term;
        }

        table.Insert(hash, probe, term = Append(head, 0, variable, data));
        return term;
    }

    private bool Is(int term, int symbol, Slice children) => Symbol(term) == symbol && Cell(term, RankCell) == children.Length
        && (children.Length <= InlineRank ? children.SameAs(cells, (term * Width) + DataCell) : arguments.HasAt(Cell(term, DataCell), children));

    private int Append(int symbol, Slice children)
    {
        var (variable, height) = (Ground, 0);
        foreach (var child in children)
        {
            var own = SoleVariable(child);
            height = Branchless.Max(height, Height(child));
            if (own != Ground && own != variable) variable = variable == Ground ? own : Mixed;
        }

        var term = Append(symbol, children.Length, variable, children.Length <= InlineRank ? children[0] : arguments.Count);
        Cell(term, HeightCell) = height + 1;
        if (children.Length == InlineRank) Cell(term, DataCell + 1) = children[1];
        else if (children.Length > InlineRank) arguments.AddRange(children);
        return term;
    }

    private int Append(int head, int rank, int variable, int data)
    {
        budget?.Spend(12 + rank);
        var (term, row) = (Count, Count * Width);
        if (row == cells.Length) Reserve(Math.Max(term + 1, Math.Min(2 * term, MaxCount)));
        var target = cells;
        (target[row + HeadCell], target[row + RankCell], target[row + VariableCell], target[row + DataCell]) = (head, rank, variable, data);
        (Count, EdgeCount) = (term + 1, EdgeCount + rank);
        return term;
    }
}
