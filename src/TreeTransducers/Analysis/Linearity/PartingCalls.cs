namespace TreeTransducers.Linearity;

/// <summary>For one right side at a time: the calls under each subterm that can part from some call on their own child.</summary>
/// <param name="calls">The machine's calls.</param>
/// <param name="partings">From <see cref="Partings.Of"/>.</param>
/// <param name="budget">Pays for each pair of calls.</param>
internal sealed class PartingCalls(CallGraph calls, PairGraph partings, Budget budget)
{
    private readonly TermStore terms = calls.Machine.Terms;
    private readonly TermWalker walker = new(calls.Machine.Terms, budget);
    private readonly Grouping byChild = new();
    private readonly IntList lists = new();

    // For each term, where its calls lie in the lists. For a call, also the last gathering that took it.
    private (int Start, int Length, int Gathering)[] places = [];
    private int gathering;

    /// <summary>For a call, or a subterm that has been gathered: its calls from left to right, each once.</summary>
    public Slice this[int term] => lists.Range(places[term].Start, places[term].Length);

    /// <summary>Turns to a right side, and tells whether it has such calls.</summary>
    public bool Start(int term)
    {
        if (term >= places.Length) places = new (int, int, int)[terms.Count];
        var leaves = walker.Leaves(term);
        lists.Clear();
        byChild.Start(leaves.Length);
        foreach (var call in leaves)
        {
            places[call] = default;
            if (Reach(call) != TermStore.Ground) byChild.Add(terms.SoleVariable(call), call);
        }

        for (var child = 0; child < byChild.Count; child++) AddParting(byChild.Items(child));
        return lists.Count > 0;
    }

    /// <summary>Lists the calls of a subterm, after those of its children.</summary>
    public void Gather(int node)
    {
        var start = lists.Count;
        gathering++;
        foreach (var child in terms.Children(node))
        {
            budget.Spend(this[child].Length);
            foreach (var call in this[child])
            {
                if (places[call].Gathering != gathering) lists.Add(call);
                places[call].Gathering = gathering;
            }
        }

        places[node] = (start, lists.Count - start, 0);
    }

    private int Reach(int call) => calls.ReachableChild(terms.State(call));

    private void AddParting(Slice onOneChild)
    {
        var areAlike = true;
        foreach (var call in onOneChild) areAlike &= !Partings.AreApart(Reach(call), Reach(onOneChild[0]));
        foreach (var call in areAlike ? default : onOneChild)
        {
            var other = 0;
            while (other < onOneChild.Length && !partings.Search(terms.State(call), terms.State(onOneChild[other]))) other++;
            budget.Spend(1 + other);
            if (other == onOneChild.Length) continue;
            places[call] = (lists.Count, 1, 0);
            lists.Add(call);
        }
    }
}
