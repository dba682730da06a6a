namespace TreeTransducers.Terms;

/// <summary>Searches in the part of a term that is not ground, in time linear in its shared size.</summary>
internal sealed class TermWalker(TermStore terms, Budget budget)
{
    private readonly IntList pending = new();
    private readonly IntList found = new();
    private readonly IntList variables = new();
    private int[] seen = [];
    private int epoch;

    /// <summary>The distinct calls and variables, from left to right. The result lasts until the next search.</summary>
    public Slice Leaves(int term)
    {
        Search(term, leavesOnly: true);
        return found;
    }

    /// <summary>The distinct subterms that are not ground, in preorder. The result lasts until the next search.</summary>
    public Slice OpenSubterms(int term)
    {
        Search(term, leavesOnly: false);
        return found;
    }

    /// <summary>Whether no variable occurs twice.</summary>
    public bool IsLinear(int term)
    {
        if (Search(term, leavesOnly: true)) return false;
        variables.Clear();
        foreach (var leaf in found) variables.Add(terms.SoleVariable(leaf));
        variables.SortDistinct();
        return variables.Count == found.Count;
    }

    /// <summary>The open subterms, each after its children.</summary>
    public int[] BottomUp(int term)
    {
        var subterms = OpenSubterms(term).ToArray();
        Array.Sort(subterms);
        return subterms;
    }

    /// <summary>The open subterms that occur more than once.</summary>
    public HashSet<int> Repeated(int term)
    {
        HashSet<int> once = [], repeated = [];
        if (!Search(term, leavesOnly: true)) return repeated;
        foreach (var node in Enumerable.Reverse(BottomUp(term)))
        {
            foreach (var child in terms.Children(node))
            {
                if (!once.Add(child) || repeated.Contains(node)) repeated.Add(child);
            }
        }

        return repeated;
    }

    /// <summary>The subterms that contain an open subterm, or are it.</summary>
    public HashSet<int> Holders(int term, int subterm)
    {
        var holders = new HashSet<int> { subterm };
        foreach (var node in BottomUp(term))
        {
            foreach (var child in terms.Children(node))
            {
                if (holders.Contains(child)) holders.Add(node);
            }
        }

        return holders;
    }

    /// <summary>The child indexes down to the leftmost occurrence of an open subterm, or null if there is none.</summary>
    public int[]? PathTo(int term, int subterm)
    {
        var holders = Holders(term, subterm);
        if (!holders.Contains(term)) return null;
        var path = new IntList();
        while (term != subterm)
        {
            var children = terms.Children(term);
            var index = 0;
            while (!holders.Contains(children[index])) index++;
            path.Add(index);
            term = children[index];
        }

        return path.ToArray();
    }

    // Tells whether some open subterm occurs twice.
    private bool Search(int term, bool leavesOnly)
    {
        if (term >= seen.Length) Array.Resize(ref seen, Math.Max(terms.Count, seen.Length * 2));
        var repeats = false;
        epoch++;
        found.Clear();
        pending.Add(term);
        while (pending.Count > 0)
        {
            var node = pending.Pop();
            if (terms.IsGround(node)) continue;
            repeats |= seen[node] == epoch;
            if (seen[node] == epoch) continue;
            seen[node] = epoch;
            if (!leavesOnly || !terms.IsSymbol(node)) found.Add(node);
            var children = terms.Children(node);
            budget.Spend(1 + children.Length);
            for (var i = children.Length - 1; i >= 0; i--) pending.Add(children[i]);
        }

        return repeats;
    }
}
