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

    private readonly IntList arguments = new();

    // Leaves and calls are the commonest nodes, so those with the first symbols and variables skip the hash index.
    private readonly int[][] calls = [[], [], []];
    private int[] leaves = [];

    // So do the symbols over one call, as in the rules of a string transducer. A call records its first parent, and this has the rest.
    private PairMap? overCalls;
    private Node[] nodes = new Node[16];
    private IdTable? index = new();
    private Budget? budget;

    public TermStore(Budget? budget) => this.budget = budget;

    public int Count { get; private set; }

    /// <summary>The number of children of all terms together.</summary>
    public int EdgeCount => arguments.Count;

    private IdTable Index => index ?? throw new InvalidOperationException("The store is frozen.");

    public int Make(int symbol, Slice children)
    {
        var table = Index;
        if (children.Length == 0 && symbol < DirectLeaves) return Direct(ref leaves, symbol, new Node { Head = symbol, Variable = Ground });
        if (children.Length == 1 && IsCall(children[0])) return OverCall(symbol, children);
        var node = new Node { Head = symbol, Start = arguments.Count, Length = children.Length, Variable = Ground };
        var youngest = None;
        foreach (var child in children)
        {
            var variable = nodes[child].Variable;
            (youngest, node.Height) = (Math.Max(youngest, child), Math.Max(node.Height, nodes[child].Height + 1));
            if (variable != Ground && variable != node.Variable) node.Variable = node.Variable == Ground ? variable : Mixed;
        }

        // Most nodes have one parent, so each records the first of which it is the youngest child, and only the rest are hashed.
        int term;
        if (youngest != None && nodes[youngest].Parent == 0)
        {
            term = Append(node, children);
            return nodes[youngest].Parent = term;
        }

        if (youngest != None && Is(nodes[youngest].Parent, symbol, children)) return nodes[youngest].Parent;
        int hash = children.Hash(symbol + 1), probe = hash;
        while ((term = table.Next(hash, ref probe)) >= 0)
        {
            if (Is(term, symbol, children)) return term;
        }

        table.Insert(hash, probe, term = Append(node, children));
        return term;
    }

    public int Leaf(int symbol) => Make(symbol, default);

    public int Call(int state, int variable)
    {
        if (variable >= DirectVariables || index is null) return InternLeaf(CallHead, variable, state);
        return Direct(ref calls[variable], state, new Node { Head = CallHead, Start = state, Variable = variable });
    }

    public int Variable(int variable, int guard = None) => InternLeaf(VariableHead, variable, guard);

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
        return arguments.Range(node.Start, node.Length);
    }

    /// <summary>The state of a call.</summary>
    public int State(int call) => nodes[call].Start;

    /// <summary>The look-ahead state that guards a variable, or <see cref="None"/>.</summary>
    public int Guard(int variable) => nodes[variable].Start;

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

    /// <summary>Makes room for this many terms, and children of theirs, in all.</summary>
    public void Reserve(int termCount, int edgeCount)
    {
        if (termCount > nodes.Length) Array.Resize(ref nodes, termCount);
        arguments.Reserve(edgeCount);
    }

    /// <summary>Ends all adding, which frees the index and makes the store safe to share between threads.</summary>
    public void Freeze()
    {
        (index, overCalls, leaves, budget) = (null, null, [], null);
        for (var variable = 0; variable < DirectVariables; variable++) calls[variable] = [];
    }

    private int Direct(ref int[] known, int key, Node node)
    {
        if (key >= known.Length) Array.Resize(ref known, Math.Max(key + 1, known.Length * 2));
        if (known[key] == 0) known[key] = Append(node) + 1;
        return known[key] - 1;
    }

    private int OverCall(int symbol, Slice call)
    {
        var first = nodes[call[0]].Parent;
        if (first != 0 && nodes[first].Head == symbol && nodes[first].Length == 1) return first;
        var term = first == 0 ? None : (overCalls ??= new PairMap()).Find(symbol, call[0]);
        if (term != None) return term;
        term = Append(new Node { Head = symbol, Start = arguments.Count, Length = 1, Variable = SoleVariable(call[0]), Height = 1 }, call);
        if (first == 0) nodes[call[0]].Parent = term;
        else overCalls!.Add(symbol, call[0], term);
        return term;
    }

    private int InternLeaf(int head, int variable, int payload)
    {
        var table = Index;
        int hash = Hashing.Mix(Hashing.Pair(variable, payload)) + head, probe = hash, term;
        while ((term = table.Next(hash, ref probe)) >= 0)
        {
            if (nodes[term].Head == head && nodes[term].Variable == variable && nodes[term].Start == payload) return term;
        }

        table.Insert(hash, probe, term = Append(new Node { Head = head, Start = payload, Variable = variable }));
        return term;
    }

    private bool Is(int term, int symbol, Slice children)
    {
        ref var node = ref nodes[term];
        return node.Head == symbol && node.Length == children.Length && arguments.HasAt(node.Start, children);
    }

    private int Append(Node node, Slice children = default)
    {
        budget?.Spend(12 + node.Length);
        arguments.AddRange(children);
        if (Count == nodes.Length) Array.Resize(ref nodes, checked(Count * 2));
        nodes[Count] = node;
        return Count++;
    }

    private struct Node
    {
        public int Head;

        // Where the children start; for a call its state, and for a variable its guard.
        public int Start;
        public int Length;
        public int Variable;
        public int Height;
        public int Parent;
    }
}
