namespace TreeTransducers.Transducers;

/// <summary>Finds the rules, or transitions, of a state whose root symbol and children's guards fit a node.</summary>
internal sealed class PatternIndex
{
    private const int LongestScan = 8;

    private readonly TermStore store;
    private readonly int[] patterns;
    private readonly bool[] isDeep;
    private readonly Rows entries;
    private readonly Rows symbols;
    private readonly Dictionary<int, GuardTable> large = [];

    /// <summary>Entry i has the state <c>states[i]</c> and the pattern <c>patterns[i]</c>. A negative state leaves it out.</summary>
    public PatternIndex(TermStore store, Slice states, int[] patterns, int stateCount)
    {
        (this.store, this.patterns) = (store, patterns);
        (entries, symbols) = (new Rows(stateCount, patterns.Length), new Rows(stateCount, patterns.Length));
        isDeep = new bool[patterns.Length];
        for (var entry = 0; entry < patterns.Length; entry++)
        {
            foreach (var child in states[entry] < 0 ? default : store.Children(patterns[entry]))
            {
                isDeep[entry] |= store.IsSymbol(child);
                HasGuards |= GuardOf(child) != TermStore.None;
            }
        }

        var byState = Rows.GroupIndexes(states, stateCount);
        var keys = new List<long>();
        for (var state = 0; state < stateCount; state++)
        {
            keys.Clear();
            foreach (var entry in byState[state]) keys.Add(Hashing.Pair(store.Symbol(patterns[entry]), entry));
            keys.Sort();
            foreach (var key in keys)
            {
                symbols.Add((int)(key >> 32));
                entries.Add((int)key);
            }

            symbols.EndRow();
            entries.EndRow();
            if (HasGuards && keys.Count > LongestScan) IndexLargeGroups(state);
        }
    }

    /// <summary>Whether a child of some entry's root has a guard. If not, <see cref="Find"/> needs no states of children.</summary>
    public bool HasGuards { get; }

    /// <summary>Whether an entry has a symbol below its root.</summary>
    public bool IsDeep(int entry) => isDeep[entry];

    /// <summary>The root symbols of a state's entries, sorted, with repeats.</summary>
    public Slice Symbols(int state) => symbols[state];

    /// <summary>Appends the entries that fit, in their own order. Symbols below the root of a pattern are not compared.</summary>
    public void Find(int state, int symbol, Slice childStates, IntList found)
    {
        Slice row = symbols[state], group = entries[state];
        var first = row.LowerBound(symbol);
        if (HasGuards && first + LongestScan < row.Length && row[first + LongestScan] == symbol)
        {
            large[symbols.Start(state) + first].Find(childStates, found);
            return;
        }

        for (var i = first; i < row.Length && row[i] == symbol; i++)
        {
            if (!HasGuards || GuardsFit(patterns[group[i]], childStates)) found.Add(group[i]);
        }
    }

    private int GuardOf(int child) => store.IsVariable(child) ? store.Guard(child) : TermStore.None;

    private bool GuardsFit(int pattern, Slice childStates)
    {
        var children = store.Children(pattern);
        for (var i = 0; i < children.Length; i++)
        {
            var guard = GuardOf(children[i]);
            if (guard != TermStore.None && guard != childStates[i]) return false;
        }

        return true;
    }

    private void IndexLargeGroups(int state)
    {
        var row = symbols[state];
        for (int first = 0, end; first < row.Length; first = end)
        {
            end = row.LowerBound(row[first] + 1);
            if (end - first > LongestScan) large[symbols.Start(state) + first] = new GuardTable(this, entries[state].Range(first, end - first));
        }
    }

    /// <summary>Hashes entries by their guards, with one look-up for each set of guarded positions in use.</summary>
    private sealed class GuardTable
    {
        private readonly SequenceTable masks = new(null);
        private readonly SequenceTable tuples = new(null);
        private readonly int[] group;
        private readonly Rows byTuple;

        public GuardTable(PatternIndex index, Slice entries)
        {
            group = entries.ToArray();
            var keys = new IntList();
            foreach (var entry in group)
            {
                var guards = Array.ConvertAll(index.store.Children(index.patterns[entry]).ToArray(), index.GuardOf);
                masks.Intern(Array.ConvertAll(guards, guard => Math.Min(guard, 0)));
                keys.Add(tuples.Intern(guards));
            }

            byTuple = Rows.GroupIndexes(keys, tuples.Count);
        }

        public void Find(Slice childStates, IntList found)
        {
            var hits = new IntList();
            var guards = new int[childStates.Length];
            for (var mask = 0; mask < masks.Count; mask++)
            {
                for (var i = 0; i < guards.Length; i++) guards[i] = masks[mask][i] == TermStore.None ? TermStore.None : childStates[i];
                var tuple = tuples.Find(guards);
                if (tuple >= 0) hits.AddRange(byTuple[tuple]);
            }

            hits.SortDistinct();
            foreach (var hit in hits) found.Add(group[hit]);
        }
    }
}
