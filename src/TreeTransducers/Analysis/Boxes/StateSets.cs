using System.Numerics;

namespace TreeTransducers.Boxes;

/// <summary>
/// Numbers sets of look-ahead states. A set with one state has that state's number. A <em>box</em> is a set for each
/// child of a node, and stands for all the tuples in their product.
/// </summary>
/// <remarks>
/// Sets are hash-consed Patricia trees (Okasaki and Gill 1998): a set is made of its <see cref="Parts"/>, by the highest digit in
/// which its states differ. With four parts, 0..15 without 5 is {0..3}, {4, 6, 7}, {8..11} and {12..15}, and it shares three of
/// those with 0..15. So "any state but these few" costs a logarithm, here and in all that remembers its work on each part.
/// A walk over parts may recurse, since it is no deeper than a number has digits.
/// </remarks>
internal sealed class StateSets
{
    public const int Empty = -1;

    public const int MostParts = 1 << DigitBits;

    private const int DigitBits = 2;
    private const int Unknown = -2;

    private readonly Budget budget;

    // The sets with several states, which are numbered after the single ones.
    private readonly SequenceTable unions;
    private readonly List<(int First, int Count, int Level)> summaries = [];
    private readonly Dictionary<int, int[]> listed = [];

    // For each pair of sets, what they share, and what the first has alone.
    private readonly PairTable operands;
    private readonly IntList results = new();
    private readonly IntList stack = new();

    // Lists of sets with the union of each, and the list that is being gathered.
    private readonly SequenceTable lists;
    private readonly IntList listUnions = new();
    private readonly IntList gathered = new();

    public StateSets(int stateCount, Budget budget)
    {
        (StateCount, unions, operands, lists, this.budget) = (stateCount, new(budget), new(budget), new(budget), budget);
        budget.Spend(stateCount);
        listed[All = Intern(Everything = [.. Enumerable.Range(0, stateCount)])] = Everything;
    }

    public int StateCount { get; }

    /// <summary>The wildcard.</summary>
    public int All { get; }

    /// <summary>Venn diagrams of these sets.</summary>
    public Partitions Partitions => field ??= new Partitions(this, budget);

    private int[] Everything { get; }

    /// <summary>The states of a set, in ascending order. Listing them costs as many steps, the first time.</summary>
    public Slice this[int set] => set == Empty ? default : IsSingle(set) ? new Slice(Everything, set, 1) : List(set);

    /// <summary>The digit of a state that tells the parts on a level apart.</summary>
    public static int Digit(int state, int level) => (state >> (DigitBits * level)) & (MostParts - 1);

    /// <summary>The number of a set, given in ascending order.</summary>
    public int Intern(Slice states)
    {
        if (states.Length < 2) return states.Length == 0 ? Empty : states[0];
        var (level, start) = (Level(states[0], states[states.Length - 1]), stack.Count);
        for (int end; states.Length > 0; states = states.Skip(end))
        {
            end = states.LowerBound(((states[0] >> (DigitBits * level)) + 1) << (DigitBits * level));
            stack.Add(Intern(states.Range(0, end)));
        }

        return Pop(start);
    }

    public int Of(IEnumerable<int> states)
    {
        var sorted = new IntList();
        foreach (var state in states) sorted.Add(state);
        sorted.SortDistinct();
        return Intern(sorted);
    }

    public bool IsSingle(int set) => set < StateCount;

    public int Count(int set) => set == Empty ? 0 : IsSingle(set) ? 1 : summaries[set - StateCount].Count;

    /// <summary>The number of states in some disjoint sets.</summary>
    public int CountAll(Slice some)
    {
        var count = 0;
        foreach (var set in some) count += Count(set);
        return count;
    }

    public int First(int set) => IsSingle(set) ? set : summaries[set - StateCount].First;

    /// <summary>The disjoint sets that make up a set of several states, in ascending order. A single state has none.</summary>
    public Slice Parts(int set) => IsSingle(set) ? default : unions[set - StateCount];

    /// <summary>The index of the part of a set that holds all of a subset, or -1.</summary>
    public int PartHolding(int set, int subset)
    {
        if (Level(subset) == Level(set)) return -1;
        var (parts, index) = (Parts(set), 0);
        while (index + 1 < parts.Length && First(parts[index + 1]) <= First(subset)) index++;
        return index;
    }

    /// <summary>The highest level on which the states of a set have different digits, or -1.</summary>
    public int Level(int set) => IsSingle(set) ? -1 : summaries[set - StateCount].Level;

    /// <summary>The level of the union.</summary>
    public int Level(Slice some)
    {
        var level = -1;
        foreach (var set in some) level = Math.Max(level, Math.Max(Level(set), Level(First(some[0]), First(set))));
        return level;
    }

    /// <summary>The states of a set with one digit on a level that is not below the set's own.</summary>
    public int Part(int set, int level, int digit)
    {
        if (Level(set) < level) return Digit(First(set), level) == digit ? set : Empty;
        foreach (var part in Parts(set))
        {
            if (Digit(First(part), level) == digit) return part;
        }

        return Empty;
    }

    /// <summary>The set whose <see cref="Parts"/> these are, or the only one.</summary>
    public int Join(Slice parts)
    {
        if (parts.Length < 2) return parts.Length == 0 ? Empty : parts[0];
        var union = unions.Intern(parts);
        if (union < summaries.Count) return StateCount + union;
        summaries.Add((First(parts[0]), CountAll(parts), Level(First(parts[0]), First(parts[1]))));
        budget.Spend(3);
        return StateCount + union;
    }

    public bool Contains(int set, int state)
    {
        if (set == All || state == Empty) return state != Empty;
        while (!IsSingle(set)) set = Part(set, Level(set), Digit(state, Level(set)));
        return set == state;
    }

    public int Intersect(int first, int second) =>
        first == second || second == All ? first
        : first == All ? second
        : first == Empty || second == Empty ? Empty
        : IsSingle(first) ? (Contains(second, first) ? first : Empty)
        : IsSingle(second) ? Intersect(second, first)
        : Combine(Math.Min(first, second), Math.Max(first, second), inside: true);

    public int Except(int set, int other) =>
        set == Empty || set == other || other == All ? Empty
        : other == Empty ? set
        : IsSingle(set) ? (Contains(other, set) ? Empty : set)
        : Combine(set, other, inside: false);

    public int Union(Slice some)
    {
        if (some.Length == 1) return some[0];
        gathered.Clear();
        gathered.AddRange(some);
        return UniteGathered();
    }

    /// <summary>Carries sets over to other states. Each of these states stands for its own few of those, and most may be left unlisted.</summary>
    public Func<int, int> Images(StateSets other, Func<int, Slice> imageOf)
    {
        var listing = Memo.Of(set =>
        {
            budget.Spend(Count(set));
            return other.Of(this[set].ToArray().SelectMany(state => imageOf(state).ToArray()));
        });
        return set => 2L * Count(set) <= StateCount ? listing(set) : other.Except(listing(All), listing(Except(All, set)));
    }

    /// <summary>The box of all tuples.</summary>
    public int[] Wildcards(int rank) => [.. Enumerable.Repeat(All, rank)];

    /// <summary>The first tuple of a box.</summary>
    public int[] Corner(Slice box) => Array.ConvertAll(box.ToArray(), First);

    /// <summary>The number of tuples in a box.</summary>
    public BigInteger Volume(Slice box)
    {
        budget.Spend(1 + box.Length);
        var sizes = box.ToArray();
        for (var child = 0; child < sizes.Length; child++) sizes[child] = Count(sizes[child]);
        Array.Sort(sizes);

        // Powers, since multiplying child by child is quadratic in the rank.
        var volume = BigInteger.One;
        for (int first = 0, end; first < sizes.Length; first = end)
        {
            end = ((Slice)sizes).LowerBound(sizes[first] + 1);
            volume *= BigInteger.Pow(sizes[first], end - first);
        }

        return volume;
    }

    /// <summary>Each tuple of a box, in one array that is used again.</summary>
    public IEnumerable<int[]> Tuples(int[] box)
    {
        int[] sizes = Array.ConvertAll(box, Count), digits = new int[box.Length], tuple = new int[box.Length];
        var members = Array.ConvertAll(box, set => this[set]);
        do
        {
            budget.Spend(1 + box.Length);
            for (var child = 0; child < box.Length; child++) tuple[child] = members[child][digits[child]];
            yield return tuple;
        }
        while (Odometer.Advance(digits, sizes));
    }

    private static int Level(int state, int other)
    {
        var level = -1;
        for (var difference = state ^ other; difference != 0; difference >>= DigitBits) level++;
        return level;
    }

    private int[] List(int set)
    {
        if (listed.TryGetValue(set, out var known)) return known;
        budget.Spend(8 + Count(set));
        IntList states = new(Count(set)), pending = new();
        for (pending.Add(set); pending.Count > 0;)
        {
            var part = pending.Pop();
            if (IsSingle(part)) states.Add(part);
            else pending.AddRange(Parts(part));
        }

        states.Reverse();
        return listed[set] = states.ToArray();
    }

    private int Combine(int first, int second, bool inside)
    {
        var slot = (2 * operands.Intern(first, second)) + (inside ? 0 : 1);
        while (results.Count < 2 * operands.Count) results.Add(Unknown);
        if (results[slot] != Unknown) return results[slot];
        var (level, start) = (Math.Max(Math.Max(Level(first), Level(second)), Level(First(first), First(second))), stack.Count);
        budget.Spend(MostParts);
        for (var digit = 0; digit < MostParts; digit++)
        {
            int left = Part(first, level, digit), right = Part(second, level, digit);
            var part = inside ? Intersect(left, right) : Except(left, right);
            if (part != Empty) stack.Add(part);
        }

        return results[slot] = Pop(start);
    }

    private int UniteGathered()
    {
        gathered.SortDistinct();
        var some = gathered.Skip(gathered.Count > 0 && gathered[0] == Empty ? 1 : 0);
        if (some.SortedIndexOf(All) >= 0) return All;
        if (some.Length < 2 || IsSingle(gathered.Last)) return Intern(some);
        var list = lists.Intern(some);
        if (list == listUnions.Count) listUnions.Add(Unknown);
        if (listUnions[list] != Unknown) return listUnions[list];
        var (level, start) = (Level(some), stack.Count);
        for (var digit = 0; digit < MostParts; digit++)
        {
            gathered.Clear();
            foreach (var set in lists[list]) gathered.Add(Part(set, level, digit));
            if (UniteGathered() is var part && part != Empty) stack.Add(part);
        }

        return listUnions[list] = Pop(start);
    }

    private int Pop(int start)
    {
        var set = Join(stack.Skip(start));
        stack.Truncate(start);
        return set;
    }
}
