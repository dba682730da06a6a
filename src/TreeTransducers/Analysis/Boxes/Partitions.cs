namespace TreeTransducers.Boxes;

/// <summary>
/// Numbers Venn diagrams of sets of states. The regions of one are the classes of states that lie in just the same sets. It is made
/// from the diagrams of their parts, which are remembered. So sets that differ from earlier ones in a few states cost a logarithm.
/// </summary>
/// <remarks>The sets {0, 1, 2} and {1, 2, 3} have the regions {0}, {1, 2} and {3}.</remarks>
internal sealed class Partitions(StateSets sets, Budget budget)
{
    private const int None = -1;

    // The lists of sets so far, and the partition of each.
    private readonly SequenceTable lists = new(budget);
    private readonly IntList numbers = new();

    // A row for each partition, and one for each of its regions.
    private readonly Rows regions = new();
    private readonly Rows holders = new();
    private readonly IntList wholes = new();

    // For each digit in turn: the partition of those parts or none, and where the regions that its regions belong to start in mergedInto.
    private readonly Rows below = new();
    private readonly IntList mergedInto = new();

    // Room to work in.
    private readonly Grouping pieces = new();
    private readonly IntList parts = new();
    private readonly IntList owners = new();
    private readonly IntList signature = new();
    private readonly IntList lowerWholes = new();

    /// <summary>The partition for some sets, of which none is empty.</summary>
    public int Of(Slice some)
    {
        var list = lists.Intern(some);
        if (list == numbers.Count) numbers.Add(None);
        if (numbers[list] != None) return numbers[list];
        budget.Spend(32 + (4L * some.Length));
        if (AreEqualOrSingle(lists[list])) AddPlain(lists[list]);
        else AddByDigits(lists[list]);
        return numbers[list] = regions.Count - 1;
    }

    /// <summary>Disjoint sets, in the order of their first states.</summary>
    public Slice Regions(int partition) => regions[partition];

    /// <summary>The indexes of the given sets that hold a region, in ascending order.</summary>
    public Slice Holders(int partition, int region) => holders[regions.Start(partition) + region];

    /// <summary>The union of the sets.</summary>
    public int Whole(int partition) => wholes[partition];

    /// <summary>The index of the region that holds a state, or -1.</summary>
    public int IndexOf(int partition, int state)
    {
        Slice own = regions[partition], digits = below[partition];
        if (digits.Length == 0) return own.Length != 1 ? own.SortedIndexOf(state) : sets.Contains(own[0], state) ? 0 : -1;
        var place = 2 * StateSets.Digit(state, sets.Level(wholes[partition]));
        return digits[place] != None && IndexOf(digits[place], state) is >= 0 and var index ? mergedInto[digits[place + 1] + index] : -1;
    }

    private bool AreEqualOrSingle(Slice given)
    {
        foreach (var set in given)
        {
            if (set != given[0] && !(sets.IsSingle(set) && sets.IsSingle(given[0]))) return false;
        }

        return true;
    }

    private void AddPlain(Slice given)
    {
        parts.Clear();
        parts.AddRange(given);
        parts.SortDistinct();
        pieces.Start(parts.Count);
        for (var index = 0; index < given.Length; index++) pieces.Add(given[index], index);
        wholes.Add(sets.Union(parts));
        regions.AddRow(parts);
        below.EndRow();
        foreach (var set in parts) holders.AddRow(pieces.ItemsOf(set));
    }

    private void AddByDigits(Slice given)
    {
        var (level, digits, pieceCount) = (sets.Level(given), new int[2 * StateSets.MostParts], 0);
        for (var digit = 0; digit < StateSets.MostParts; digit++)
        {
            FindParts(given, level, digit);
            var lower = digits[2 * digit] = parts.Count == 0 ? None : Of(parts);
            if (lower != None) pieceCount += regions[lower].Length;
        }

        pieces.Start(pieceCount);
        lowerWholes.Clear();
        for (var digit = 0; digit < StateSets.MostParts; digit++)
        {
            if (digits[2 * digit] is var lower && lower == None) continue;
            digits[(2 * digit) + 1] = mergedInto.Count;
            FindParts(given, level, digit);
            AddPieces(lower);
            lowerWholes.Add(wholes[lower]);
        }

        parts.Clear();
        for (var region = 0; region < pieces.Count; region++) parts.Add(sets.Join(pieces.Items(region)));
        wholes.Add(sets.Join(lowerWholes));
        regions.AddRow(parts);
        below.AddRow(digits);
        for (var region = 0; region < pieces.Count; region++) holders.AddRow(pieces.Key(region));
    }

    // The parts with one digit, and the index of the set that each is from.
    private void FindParts(Slice given, int level, int digit)
    {
        parts.Clear();
        owners.Clear();
        for (var index = 0; index < given.Length; index++)
        {
            if (sets.Part(given[index], level, digit) is var part && part == StateSets.Empty) continue;
            parts.Add(part);
            owners.Add(index);
        }
    }

    // Files the regions of those parts under the sets that hold them.
    private void AddPieces(int lower)
    {
        for (var region = 0; region < regions[lower].Length; region++)
        {
            signature.Clear();
            foreach (var holder in Holders(lower, region)) signature.Add(owners[holder]);
            budget.Spend(4 + signature.Count);
            mergedInto.Add(pieces.Add(signature, regions[lower][region]));
        }
    }
}
