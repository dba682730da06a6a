namespace TreeTransducers.Collections;

/// <summary>
/// Numbers the subsets of a range from 0, starting with the empty one. Each is a sorted list, and also a bitmap
/// if that is no larger, so that large sets are searched in one step and compared 32 members at a time.
/// </summary>
internal sealed class SubsetTable
{
    private readonly Budget budget;
    private readonly SequenceTable lists;
    private readonly Rows bitmaps = new();
    private readonly PairMap intersections = new();
    private readonly IntList common = new();
    private readonly int[] words;

    public SubsetTable(int range, Budget budget)
    {
        (this.budget, lists, words) = (budget, new SequenceTable(budget), new int[(range / 32) + 1]);
        Intern(default);
    }

    /// <summary>The members, in ascending order.</summary>
    public Slice this[int set] => lists[set];

    /// <summary>The id of a set, given in ascending order.</summary>
    public int Intern(Slice members)
    {
        var set = lists.Intern(members);
        if (set < bitmaps.Count) return set;
        var isDense = members.Length >= words.Length;
        if (isDense)
        {
            budget.Spend(words.Length);
            Array.Clear(words, 0, words.Length);
            foreach (var member in members) words[member >> 5] |= 1 << member;
        }

        bitmaps.AddRow(isDense ? words : default(Slice));
        return set;
    }

    public bool Contains(int set, int member) =>
        bitmaps[set] is { Length: > 0 } bits ? (bits[member >> 5] & (1 << member)) != 0 : lists[set].SortedIndexOf(member) >= 0;

    public int Intersect(int first, int second)
    {
        if (first == second) return first;
        if (intersections.Find(first, second) is >= 0 and var known) return known;
        var (small, large) = lists[first].Length <= lists[second].Length ? (first, second) : (second, first);
        budget.Spend(6 + lists[small].Length);
        common.Clear();
        foreach (var member in lists[small])
        {
            if (Contains(large, member)) common.Add(member);
        }

        var set = common.Count == lists[small].Length ? small : Intern(common);
        intersections.Add(first, second, set);
        return set;
    }

    public bool IsSubset(int small, int large)
    {
        if (small == large) return true;
        if (lists[small].Length >= lists[large].Length) return false;
        Slice mine = bitmaps[small], theirs = bitmaps[large];
        for (var word = 0; word < mine.Length; word++)
        {
            budget.Spend();
            if ((mine[word] & ~theirs[word]) != 0) return false;
        }

        foreach (var member in mine.Length > 0 ? default : lists[small])
        {
            budget.Spend();
            if (!Contains(large, member)) return false;
        }

        return true;
    }
}
