using TreeTransducers.Boxes;

namespace TreeTransducers.Annotation;

/// <summary>
/// Refines a look-ahead so that its states also know some facts about a subtree, such as that a pattern matches or that a
/// state succeeds. Facts are numbers from 0, defined by clauses. There can be exponentially many sets of them.
/// </summary>
internal sealed class Refinement
{
    private readonly LookAhead coarser;
    private readonly Budget budget;
    private readonly SubsetConstruction subsets;
    private readonly Func<int, int> testOfSet;
    private readonly Func<int, int> testOfFact;
    private readonly Func<int, int> holders;
    private Func<int, int> fibre = set => set;
    private Rows statesByFact = new();

    // In the subset construction, the states of the coarser automaton are the first facts.
    public Refinement(LookAhead coarser, Budget budget)
    {
        (this.coarser, this.budget, subsets, LookAhead) = (coarser, budget, new SubsetConstruction(budget), coarser);
        testOfSet = Memo.Of(set => subsets.Within(coarser.Sets, set));
        testOfFact = Memo.Of(fact => subsets.AnyOf(new[] { coarser.StateCount + fact }));
        holders = Memo.Of(fact => fact < statesByFact.Count ? LookAhead.Sets.Intern(statesByFact[fact]) : StateSets.Empty);
        for (var letter = 0; letter < coarser.TransitionCount; letter++) EndClause(coarser.Symbol(letter), coarser.Box(letter), coarser.Target(letter));
        subsets.EndEssentialClauses();
    }

    /// <summary>After <see cref="Build"/>, the refined automaton.</summary>
    public LookAhead LookAhead { get; private set; }

    /// <summary>A node has the fact if it has the symbol, its children lie in the box, and they have the facts that are needed.</summary>
    public void AddClause(int symbol, Slice box, IEnumerable<(int Child, int Fact)> needs, int fact)
    {
        foreach (var need in needs) subsets.Require(need.Child, testOfFact(need.Fact));
        EndClause(symbol, box, coarser.StateCount + fact);
    }

    public void Build()
    {
        (LookAhead, var facts) = StateOrder.Build(subsets, coarser, budget);
        statesByFact = facts.Reverse(Enumerable.Range(0, facts.ItemCount).Select(facts.At).DefaultIfEmpty().Max() + 1);
        fibre = Memo.Of(coarser.Sets.Images(LookAhead.Sets, state => statesByFact[state]));
    }

    /// <summary>The box of the refined automaton for the same conditions as in a clause; null if no tuple meets them.</summary>
    public int[]? Box(Slice box, IEnumerable<(int Child, int Fact)> needs)
    {
        budget.Spend(4 + box.Length);
        var refined = box.ToArray();
        for (var child = 0; child < refined.Length; child++) refined[child] = fibre(refined[child]);
        foreach (var (child, fact) in needs) refined[child] = LookAhead.Sets.Intersect(refined[child], holders(coarser.StateCount + fact));
        return Array.IndexOf(refined, StateSets.Empty) < 0 ? refined : null;
    }

    private void EndClause(int symbol, Slice box, int fact)
    {
        for (var child = 0; child < box.Length; child++)
        {
            if (box[child] != coarser.Sets.All) subsets.Require(child, testOfSet(box[child]));
        }

        subsets.EndClause(symbol, fact);
    }
}
