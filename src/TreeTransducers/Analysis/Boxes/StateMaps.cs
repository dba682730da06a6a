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
    private readonly Dictionary<int, int> known = [];
    private readonly HashSet<(int, int)> agreeing = [];

    /// <summary>The map for some disjoint sets, each with a value.</summary>
    public int Of(List<(int Set, int Value)> pieces)
    {
        if (pieces is [var (state, value)] && sets.IsSingle(state)) return maps.Intern(new[] { state, narrow(value, state) });
        var key = new IntList(2 * pieces.Count);
        foreach (var piece in pieces) key.Add(piece.Set, piece.Value);
        var id = given.Intern(key);
        if (known.TryGetValue(id, out var map)) return map;
        var whole = sets.Union(pieces.Select(piece => piece.Set));
        key.Clear();
        key.Add(whole);
        var level = sets.Level(whole);
        foreach (var part in sets.Parts(whole))
        {
            var inside = new List<(int, int)>();
            foreach (var piece in pieces)
            {
                if (sets.Part(piece.Set, level, StateSets.Digit(sets.First(part), level)) is var set && set != StateSets.Empty) inside.Add((set, narrow(piece.Value, set)));
            }

            key.Add(Of(inside));
        }

        return known[id] = maps.Intern(key);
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
        if (map == wider || agreeing.Contains((map, wider))) return StateSets.Empty;
        if (sets.IsSingle(set) && differ(set, maps[map][1], maps[wider][1])) return set;
        foreach (var part in sets.IsSingle(set) ? default : maps[map].Skip(1))
        {
            if (FirstDifference(part, wider, differ) is var state && state != StateSets.Empty) return state;
        }

        budget.Spend(6);
        agreeing.Add((map, wider));
        return StateSets.Empty;
    }
}
