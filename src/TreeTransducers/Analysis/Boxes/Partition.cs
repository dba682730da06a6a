namespace TreeTransducers.Boxes;

/// <summary>
/// The Venn diagram of some sets of states: its regions are the classes of states that lie in just the same ones. It is made
/// from the diagrams of their parts, which are remembered. So sets that differ from earlier ones in a few states cost a logarithm.
/// </summary>
/// <remarks>The sets {0, 1, 2} and {1, 2, 3} have the regions {0}, {1, 2} and {3}.</remarks>
internal sealed class Partition
{
    private readonly StateSets sets;
    private readonly int level;

    // For each digit, the partition of those parts, and the region that each of its regions belongs to.
    private readonly (Partition? Lower, int[] Regions)[]? below;

    public Partition(StateSets sets, int[] given, Budget budget)
    {
        this.sets = sets;
        budget.Spend(32 + (4L * given.Length));
        if (Array.TrueForAll(given, set => set == given[0] || (sets.IsSingle(set) && sets.IsSingle(given[0]))))
        {
            Regions = [.. given.Distinct().OrderBy(set => set)];
            Holders = Rows.GroupIndexes(Array.ConvertAll(given, ((Slice)Regions).SortedIndexOf), Regions.Length);
            Whole = sets.Union(Regions);
            return;
        }

        (level, below) = (sets.Level(given), new (Partition?, int[])[StateSets.MostParts]);
        var signatures = new SequenceTable(budget);
        IntList parts = new(), owners = new(), signature = new(), pieces = new(), pieceRegions = new();
        for (var digit = 0; digit < below.Length; digit++)
        {
            parts.Clear();
            owners.Clear();
            for (var index = 0; index < given.Length; index++)
            {
                if (sets.Part(given[index], level, digit) is var part && part == StateSets.Empty) continue;
                parts.Add(part);
                owners.Add(index);
            }

            if (parts.Count == 0) continue;
            var lower = sets.Partition(parts);
            for (var region = 0; region < lower.Regions.Length; region++)
            {
                signature.Clear();
                foreach (var holder in lower.Holders[region]) signature.Add(owners[holder]);
                pieceRegions.Add(signatures.Intern(signature));
            }

            below[digit] = (lower, pieceRegions.Skip(pieces.Count).ToArray());
            pieces.AddRange(lower.Regions);
        }

        Whole = sets.Join(below.Where(part => part.Lower is not null).Select(part => part.Lower!.Whole).ToArray());
        var members = Rows.GroupIndexes(pieceRegions, signatures.Count);
        (Regions, Holders) = (new int[signatures.Count], new Rows(signatures.Count));
        for (var region = 0; region < Regions.Length; region++)
        {
            parts.Clear();
            foreach (var piece in members[region]) parts.Add(pieces[piece]);
            Regions[region] = sets.Join(parts);
            Holders.AddRow(signatures[region]);
        }
    }

    /// <summary>Disjoint sets, in the order of their first states.</summary>
    public int[] Regions { get; }

    /// <summary>For each region, the indexes of the given sets that hold it, in ascending order.</summary>
    public Rows Holders { get; }

    /// <summary>The union of the sets.</summary>
    public int Whole { get; }

    /// <summary>The index of the region that holds a state, or -1.</summary>
    public int IndexOf(int state)
    {
        if (below is null) return Regions.Length != 1 ? ((Slice)Regions).SortedIndexOf(state) : sets.Contains(Regions[0], state) ? 0 : -1;
        var (lower, regions) = below[StateSets.Digit(state, level)];
        return lower?.IndexOf(state) is >= 0 and var index ? regions[index] : -1;
    }
}
