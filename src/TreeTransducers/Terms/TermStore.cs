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

    private readonly IntList arguments = new();
    private readonly int[] leaf = new int[2];
    private Node[] nodes = new Node[16];
    private IdTable? index = new();
    private Budget? budget;

    public TermStore(Budget? budget) => this.budget = budget;

    public int Count { get; private set; }

    public int Make(int symbol, Slice children) => Intern(symbol, children);

    public int Leaf(int symbol) => Intern(symbol, default);

    public int Call(int state, int variable) => Intern(CallHead, variable, state);

    public int Variable(int variable, int guard = None) => Intern(VariableHead, variable, guard);

    public bool IsSymbol(int term) => nodes[term].Head >= 0;

    public bool IsCall(int term) => nodes[term].Head == CallHead;

    public bool IsVariable(int term) => nodes[term].Head == VariableHead;

    public bool IsGround(int term) => nodes[term].Variable == Ground;

    /// <summary>The root symbol; negative for a call or a variable.</summary>
    public int Symbol(int term) => nodes[term].Head;

    /// <summary>The children; none for a call or a variable.</summary>
    public Slice Children(int term)
    {
        ref var node = ref nodes[term];
        return arguments.Range(node.Start, node.Head < 0 ? 0 : node.Length);
    }

    /// <summary>The state of a call.</summary>
    public int State(int call) => arguments[nodes[call].Start + 1];

    /// <summary>The look-ahead state that guards a variable, or <see cref="None"/>.</summary>
    public int Guard(int variable) => arguments[nodes[variable].Start + 1];

    /// <summary>The one variable that the term's calls and variables use, or <see cref="Ground"/> or <see cref="Mixed"/>.</summary>
    public int SoleVariable(int term) => nodes[term].Variable;

    /// <summary>The edges on the longest path: 0 for a leaf, a call or a variable.</summary>
    public int Height(int term) => nodes[term].Height;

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

    /// <summary>Ends all adding, which frees the index and makes the store safe to share between threads.</summary>
    public void Freeze() => (index, budget) = (null, null);

    private int Intern(int head, int variable, int payload)
    {
        (leaf[0], leaf[1]) = (variable, payload);
        return Intern(head, leaf);
    }

    private int Intern(int head, Slice items)
    {
        var table = index ?? throw new InvalidOperationException("The store is frozen.");
        int hash = items.Hash(head + 3), probe = hash, term;
        while ((term = table.Next(hash, ref probe)) >= 0)
        {
            ref var known = ref nodes[term];
            if (known.Head == head && known.Length == items.Length && arguments.HasAt(known.Start, items)) return term;
        }

        budget?.Spend(12 + items.Length);
        table.Insert(hash, probe, Count);
        return Append(head, items);
    }

    private int Append(int head, Slice items)
    {
        var node = new Node { Head = head, Start = arguments.Count, Length = items.Length, Variable = head < 0 ? items[0] : Ground };
        for (var i = 0; head >= 0 && i < items.Length; i++)
        {
            ref var child = ref nodes[items[i]];
            node.Height = Math.Max(node.Height, child.Height + 1);
            if (child.Variable != Ground && child.Variable != node.Variable) node.Variable = node.Variable == Ground ? child.Variable : Mixed;
        }

        arguments.AddRange(items);
        if (Count == nodes.Length) Array.Resize(ref nodes, checked(Count * 2));
        nodes[Count] = node;
        return Count++;
    }

    private struct Node
    {
        public int Head;
        public int Start;
        public int Length;
        public int Variable;
        public int Height;
    }
}
