namespace TreeTransducers.Boxes;

/// <summary>
/// Numbers maps from look-ahead states to values, however they are given. A map has the shape of its set in
/// <see cref="StateSets"/>, so one that differs from an earlier one in a few states costs a logarithm to make and to compare.
/// </summary>
/// <param name="sets">The sets.</param>
/// <param name="narrow">What a value that is given for many states comes to on a subset of them.</param>
/// <param name="budget">Pays for the work.</param>
internal sealed class StateMaps(StateSets sets, Func<int, int, int> narrow, Budget budget)
{
    // A map is its set, followed by the map of each part; or a single state, followed by its value.
    private readonly SequenceTable maps = new(budget);
    private readonly SequenceTable given = new(budget);
    private readonly IntList known = new();
    private readonly PairMap agreeing = new();
    private readonly IntList stack = new();

    /// <summary>The map for some disjoint sets, each with a value.</summary>
    public int Of(List<(int Set, int Value)> pieces)
    {
        var start = stack.Count;
        foreach (var (set, value) in pieces) stack.Add(set, value);
        return OfPieces(start);
    }

    /// <summary>The map with one value for a whole set.</summary>
    public int Of(int set, int value)
    {
        stack.Add(set, value);
        return OfPieces(stack.Count - 2);
    }

    /// <summary>The values, in the order of their states.</summary>
    public int[] Values(int map)
    {
        IntList values = new(), pending = new();
        for (pending.Add(map); pending.Count > 0; budget.Spend())
        {
            var entry = maps[pending.Pop()];
            (sets.IsSingle(entry[0]) ? values : pending).AddRange(entry.Skip(1));
        }

        values.Reverse();
        return values.ToArray();
    }

    /// <summary>
    /// The first state at which a map differs from another that has a value for each of its states, or <see cref="StateSets.Empty"/>.
    /// <paramref name="differ"/> is asked about a state and two distinct values, and not again once it has said no.
    /// </summary>
    public int FirstDifference(int map, int wider, Func<int, int, int, bool> differ)
    {
        var set = maps[map][0];
        while (sets.PartHolding(maps[wider][0], set) is >= 0 and var index) wider = maps[wider][1 + index];
        budget.Spend(2);
        if (map == wider || agreeing.Find(map, wider) >= 0) return StateSets.Empty;
        if (sets.IsSingle(set) && differ(set, maps[map][1], maps[wider][1])) return set;
        foreach (var part in sets.IsSingle(set) ? default : maps[map].Skip(1))
        {
            if (FirstDifference(part, wider, differ) is var state && state != StateSets.Empty) return state;
        }

        budget.Spend(6);
        agreeing.Add(map, wider, 0);
        return StateSets.Empty;
    }

    // The map for the sets and values that lie in turns on the stack, which it takes off.
    private int OfPieces(int start)
    {
        if (stack.Count == start + 2 && sets.IsSingle(stack[start]))
        {
            var value = narrow(stack.Pop(), stack[start]);
            stack.Add(value);
            return Pop(maps, start);
        }

        var id = Pop(given, start);
        if (id == known.Count) known.Add(-1);
        if (known[id] >= 0) return known[id];
        var pieces = given[id];
        for (var i = 0; i < pieces.Length; i += 2) stack.Add(pieces[i]);
        var whole = sets.Union(stack.Skip(start));
        stack.Truncate(start);
        stack.Add(whole);
        foreach (var part in sets.Parts(whole))
        {
            var (inside, level) = (stack.Count, sets.Level(whole));
            for (var i = 0; i < pieces.Length; i += 2)
            {
                var set = sets.Part(pieces[i], level, StateSets.Digit(sets.First(part), level));
                if (set != StateSets.Empty) stack.Add(set, narrow(pieces[i + 1], set));
            }

            stack.Add(OfPieces(inside));
        }

        return known[id] = Pop(maps, start);
    }

    private int Pop(SequenceTable table, int start)
    {
        var id = table.Intern(stack.Skip(start));
        stack.Truncate(start);
        return id;
    }
}
