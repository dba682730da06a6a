namespace TreeTransducers.Automata;

/// <summary>The subset construction, built only as far as it is asked for. A set of states is its id here.</summary>
internal sealed class SubsetAutomaton
{
    /// <summary>The id of the empty set.</summary>
    public const int Empty = 0;

    private readonly AutomatonParts automaton;
    private readonly Budget budget;
    private readonly SubsetTable sets;
    private readonly SequenceTable steps;
    private readonly IntList targets = new();
    private readonly IntList key = new();
    private readonly IntList found = new();
    private readonly bool[] isFound;

    // Transitions by their symbol and a position in it, and the state there. A leaf is filed under position and state 0.
    private readonly PairTable positions;
    private readonly PairIndex byChild;

    public SubsetAutomaton(AutomatonParts automaton, Budget budget)
    {
        (this.automaton, this.budget) = (automaton, budget);
        (sets, steps, positions, byChild) = (new(automaton.States.Count, budget), new(budget), new(budget), new(budget));
        isFound = new bool[automaton.States.Count];
        Finals = sets.Intern(automaton.Finals);
        for (var transition = 0; transition < automaton.TransitionCount; transition++)
        {
            var children = automaton.Children(transition);
            for (var i = 0; i < Math.Max(children.Length, 1); i++)
                byChild.Add(positions.Intern(automaton.Symbol(transition), i), children.Length == 0 ? 0 : children[i], transition);
        }
    }

    /// <summary>The set of the final states.</summary>
    public int Finals { get; }

    /// <summary>The states of a set, in ascending order.</summary>
    public Slice this[int set] => sets[set];

    /// <summary>The id of a set, given in ascending order.</summary>
    public int Intern(Slice states) => sets.Intern(states);

    /// <summary>The states that a symbol leads to from these sets. A negative symbol is one that the automaton lacks.</summary>
    public int Step(int symbol, Slice children)
    {
        if (symbol < 0) return Empty;
        key.Clear();
        key.Add(symbol);
        key.AddRange(children);
        var step = steps.Intern(key);
        if (step == targets.Count) targets.Add(Follow(symbol, children));
        return targets[step];
    }

    /// <summary>The set reached by each subterm of a tree, and -1 for the other terms. A variable or a call reaches no state.</summary>
    public int[] Run(RankedTree tree)
    {
        var terms = tree.Forest.Terms;
        var symbols = tree.Forest.Alphabet.FindIn(automaton.Alphabet);
        var occurs = terms.SubtermsOf(tree.Root);
        var reached = new int[tree.Root + 1];
        var children = new IntList();
        for (var term = 0; term <= tree.Root; term++)
        {
            children.Clear();
            foreach (var child in terms.Children(term)) children.Add(reached[child]);
            reached[term] = !occurs[term] ? -1 : terms.IsSymbol(term) ? Step(symbols[terms.Symbol(term)], children) : Empty;
        }

        return reached;
    }

    public int Intersect(int first, int second) => sets.Intersect(first, second);

    public bool IsSubset(int small, int large) => sets.IsSubset(small, large);

    private int Follow(int symbol, Slice children)
    {
        found.Clear();
        if (children.Length == 0)
        {
            foreach (var transition in byChild[positions.Find(symbol, 0), 0]) found.Add(automaton.Target(transition));
        }
        else
        {
            var child = CheapestChild(symbol, children);
            var position = positions.Find(symbol, child);
            foreach (var state in sets[children[child]])
            {
                foreach (var transition in byChild[position, state])
                {
                    budget.Spend();
                    if (isFound[automaton.Target(transition)] || !Applies(transition, children)) continue;
                    found.Add(automaton.Target(transition));
                    isFound[found.Last] = true;
                }
            }
        }

        foreach (var state in found) isFound[state] = false;
        found.SortDistinct();
        return sets.Intern(found);
    }

    // The child whose states leave the fewest transitions to try. One state, such as "any tree", may be in nearly all of them.
    private int CheapestChild(int symbol, Slice children)
    {
        var best = 0;
        for (var i = 1; i < children.Length; i++)
        {
            if (sets[children[i]].Length < sets[children[best]].Length) best = i;
        }

        var least = Cost(symbol, best, children[best], long.MaxValue);
        for (var i = 0; i < children.Length; i++)
        {
            var cost = i == best ? least : Cost(symbol, i, children[i], least);
            if (cost < least) (best, least) = (i, cost);
        }

        return best;
    }

    private long Cost(int symbol, int child, int set, long bound)
    {
        var position = positions.Find(symbol, child);
        var states = sets[set];
        long cost = states.Length;
        for (var i = 0; i < states.Length && cost < bound; i++)
        {
            budget.Spend();
            cost += byChild[position, states[i]].Length;
        }

        return cost;
    }

    private bool Applies(int transition, Slice children)
    {
        var wanted = automaton.Children(transition);
        budget.Spend(wanted.Length - 1);
        for (var i = 0; i < wanted.Length; i++)
        {
            if (!sets.Contains(children[i], wanted[i])) return false;
        }

        return true;
    }
}
