namespace TreeTransducers.NormalForm;

/// <summary>Runs a machine on pending output: a term over its states and variable 0. New terms go into the machine's store.</summary>
internal sealed class Unfolding(Machine machine, Budget budget)
{
    private readonly TermStore terms = machine.Terms;
    private readonly TermRewriter substitution = new(machine.Terms, machine.Terms, budget);
    private readonly TermRewriter renaming = new(machine.Terms, machine.Terms, budget);
    private readonly TermRewriter resolution = new(machine.Terms, machine.Terms, budget);
    private int renamingTo;
    private int applied;

    private Func<int, int> RuleOfCall => field ??= call => machine.Rule(terms.State(call), applied);

    private Func<int, int> RenamedCall => field ??= call => terms.Call(terms.State(call), renamingTo);

    /// <summary>The term with each call replaced by its rule for the edge.</summary>
    public int Apply(int term, int edge)
    {
        if (terms.IsCall(term)) return machine.Rule(terms.State(term), edge);
        applied = edge;
        substitution.Forget();
        return substitution.Rewrite(term, RuleOfCall);
    }

    /// <summary>A term with one variable, moved to variable 0.</summary>
    public int AsPending(int term) => Move(term, 0);

    /// <summary>A term with one variable, moved to another.</summary>
    public int Move(int term, int variable)
    {
        if (terms.IsGround(term) || terms.SoleVariable(term) == variable) return term;
        if (renamingTo != variable) renaming.Forget();
        renamingTo = variable;
        return renaming.Rewrite(term, RenamedCall);
    }

    /// <summary>What a call is where its child has a look-ahead state of this subset: it takes each switch that all of those pass alike.</summary>
    public int ResolveCall(int call, int subset)
    {
        var (term, at) = (call, machine.StateDomains[terms.State(call)]);
        for (; machine.Domain.SwitchEdge(at, subset) is >= 0 and var edge; at = machine.Domain.Children(edge)[0]) term = Apply(term, edge);
        return Move(term, terms.SoleVariable(call));
    }

    /// <summary>The term with its switches resolved, on each variable for which the function gives a look-ahead state.</summary>
    public int Resolve(int term, Func<int, int?> stateOf)
    {
        if (!machine.Domain.HasSwitches) return term;
        resolution.Forget();
        return resolution.Rewrite(term, call => stateOf(terms.SoleVariable(call)) is { } state ? ResolveCall(call, state) : call);
    }
}
