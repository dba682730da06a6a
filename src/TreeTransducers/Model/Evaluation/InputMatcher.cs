namespace TreeTransducers.Evaluation;

/// <summary>An input as a transducer sees it: the look-ahead state of each node, and the left sides that match there.</summary>
internal sealed class InputMatcher
{
    /// <summary>The look-ahead has no transition somewhere in the subtree.</summary>
    public const int Rejected = -1;

    /// <summary>The subtree has a symbol outside the input alphabet.</summary>
    public const int Foreign = -2;

    /// <summary>The subtree has a call, or a variable whose look-ahead state is not known.</summary>
    public const int Unknown = -3;

    private readonly RuleTable table;
    private readonly Budget budget;
    private readonly int[] symbols;
    private readonly int[] states;
    private readonly IntList childStates = new();
    private readonly IntList pending = new();

    /// <summary>Runs the look-ahead on the nodes up to <paramref name="lastNode"/>.</summary>
    public InputMatcher(RuleTable table, Forest input, int lastNode, Budget budget)
    {
        (this.table, Input, this.budget) = (table, input, budget);
        symbols = input.Alphabet.FindIn(table.Parts.Input);
        states = new int[lastNode + 1];
        for (var node = 0; node <= lastNode; node++) states[node] = input.Terms.IsSymbol(node) ? Classify(node) : ClassifyLeaf(node);
    }

    public Forest Input { get; }

    /// <summary>The node that each variable of the last matched pattern stands for.</summary>
    public IntList Bindings { get; } = new();

    /// <summary>The look-ahead state of a node (0 without look-ahead), or a negative cause for its having none.</summary>
    public int State(int node) => states[node];

    /// <summary>The node's symbol in the transducer's alphabet, or -1.</summary>
    public int Symbol(int node) => symbols[Input.Terms.Symbol(node)];

    /// <summary>Appends the rules that fit the node, if what lies below their roots does: see <see cref="Match"/>.</summary>
    public void FindRules(int state, int node, IntList found) =>
        table.Index.Find(state, Symbol(node), table.Index.HasGuards ? ChildStates(node) : default, found);

    public Transition? TransitionAt(int node)
    {
        pending.Clear();
        table.Transitions.Find(0, Symbol(node), ChildStates(node), pending);
        return pending.Count == 0 ? null : table.Parts.Transitions[pending[0]];
    }

    /// <summary>Matches a left side and fills <see cref="Bindings"/>.</summary>
    public bool Match(int pattern, int node)
    {
        if (!MayMatch(pattern, node, out var hidden)) return false;
        if (hidden == TermStore.None) return true;
        throw new TransducerException("LookAheadUnknown", $"A deep left side looks at the root of {Input.Label(hidden)}, so the output depends on it. Put a symbol in its place.");
    }

    /// <summary>Whether a left side matches, whatever the variables of the input stand for.</summary>
    public bool SurelyMatches(int pattern, int node) => MayMatch(pattern, node, out var hidden) && hidden == TermStore.None;

    // Hidden is a variable of the input where the pattern asks for a symbol.
    private bool MayMatch(int pattern, int node, out int hidden)
    {
        TermStore patterns = table.Parts.Patterns, terms = Input.Terms;
        hidden = TermStore.None;
        Bindings.Clear();
        pending.Clear();
        pending.Add(node, pattern);
        while (pending.Count > 0)
        {
            budget.Spend();
            int part = pending.Pop(), subtree = pending.Pop();
            if (patterns.IsVariable(part))
            {
                if (patterns.Guard(part) != TermStore.None && patterns.Guard(part) != states[subtree]) return false;
                Bindings.Add(subtree);
            }
            else if (!terms.IsSymbol(subtree))
            {
                hidden = subtree;
            }
            else
            {
                if (patterns.Symbol(part) != Symbol(subtree)) return false;
                Slice parts = patterns.Children(part), subtrees = terms.Children(subtree);
                for (var i = parts.Length - 1; i >= 0; i--) pending.Add(subtrees[i], parts[i]);
            }
        }

        return true;
    }

    private Slice ChildStates(int node)
    {
        childStates.Clear();
        foreach (var child in Input.Terms.Children(node)) childStates.Add(states[child]);
        return childStates;
    }

    private int Classify(int node)
    {
        budget.Spend(2);
        var worst = Symbol(node) < 0 ? Foreign : 0;
        foreach (var child in Input.Terms.Children(node)) worst = Math.Min(worst, states[child]);
        return worst < 0 || !table.Parts.HasLookAhead ? worst : TransitionAt(node)?.Target ?? Rejected;
    }

    private int ClassifyLeaf(int node)
    {
        if (Input.Terms.IsCall(node)) return Unknown;
        var guard = Input.Terms.Guard(node);
        if (guard == TermStore.None) return table.Parts.HasLookAhead ? Unknown : 0;
        var state = table.Parts.LookAheadStates.Find(Input.Guards[guard]);
        return state < 0 ? Unknown : state;
    }
}
