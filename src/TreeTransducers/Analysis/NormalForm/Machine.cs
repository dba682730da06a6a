namespace TreeTransducers.NormalForm;

/// <summary>
/// A deterministic top-down transducer with inspection, in uniform form (Engelfriet, Maneth and Seidl 2009): each state
/// has a state of the <see cref="Domain"/>, and exactly one rule for each edge of that state. A child on which no state
/// is called must still be accepted by the domain. Every procedure works on this one model.
/// </summary>
internal sealed class Machine(Domain domain, Alphabet output, TermStore terms)
{
    public Domain Domain => domain;

    public Alphabet Output => output;

    public TermStore Terms => terms;

    /// <summary>
    /// For each look-ahead state its axiom, or none. Further terms may follow, which the normal forms carry along.
    /// </summary>
    public IntList Axioms { get; } = new();

    /// <summary>For each state, its state of the domain.</summary>
    public IntList StateDomains { get; } = new();

    /// <summary>For each state, its right sides in the order of its domain state's edges.</summary>
    public Rows Rules { get; } = new();

    /// <summary>What a state stands for, in the user's names.</summary>
    public Func<int, string> Meaning { get; set; } = _ => "";

    /// <summary>In a <see cref="UniformForm"/>, the state of the transducer that a state runs.</summary>
    public Func<int, int> Origin { get; set; } = state => state;

    public int StateCount => StateDomains.Count;

    public (int First, int End) Edges(int state) => domain.Edges(StateDomains[state]);

    /// <summary>Whether the term calls a state that only switches on the look-ahead state of its child.</summary>
    public bool IsSwitchCall(int term) => terms.IsCall(term) && IsSwitch(terms.State(term));

    public bool IsSwitch(int state) => domain.IsSwitch(StateDomains[state]);

    public int Rule(int state, int edge) => Rules[state][edge - Edges(state).First];

    /// <summary>The axioms, and then the rules state by state.</summary>
    public IEnumerable<Site> Sites()
    {
        foreach (var root in domain.FinalStates) yield return new Site(Site.Axiom, root, Axioms[root]);
        for (var state = 0; state < StateCount; state++)
        {
            for (var (edge, end) = Edges(state); edge < end; edge++) yield return new Site(state, edge, Rule(state, edge));
        }
    }

    /// <summary>The domain states of the variables of an axiom or a rule.</summary>
    public Slice VariableDomains(Site site) => site.State == Site.Axiom ? new[] { domain.Root(site.Edge) } : domain.Children(site.Edge);

    /// <summary>The children that a right side deletes although the domain restricts them.</summary>
    public int[] UncheckedChildren(Site site, TermWalker walker)
    {
        var childDomains = VariableDomains(site);
        var restricted = false;
        foreach (var child in childDomains) restricted |= !domain.IsUniversal(child);
        if (!restricted) return [];
        var read = new bool[childDomains.Length];
        foreach (var call in walker.Leaves(site.Term)) read[terms.SoleVariable(call)] = true;
        var children = new IntList();
        for (var i = 0; i < read.Length; i++)
        {
            if (!read[i] && !domain.IsUniversal(childDomains[i])) children.Add(i);
        }

        return children.ToArray();
    }
}

/// <summary>A rule of a <see cref="Machine"/>, or an axiom. For an axiom, the edge is the root's look-ahead state.</summary>
internal readonly record struct Site(int State, int Edge, int Term)
{
    /// <summary>The state of an axiom.</summary>
    public const int Axiom = -1;
}
