namespace TreeTransducers.Transducers;

/// <summary>
/// Shows that some left sides match every tree that another one does, by the usefulness test of Maranget (Warnings
/// for pattern matching, 2007). The problem is coNP-hard, so it gives up after a number of steps that is linear in
/// the left sides. It does not split a guard into the symbols that lead to it.
/// </summary>
/// <remarks>
/// A case is a row of subpatterns that a tree must match, and the rival rows that may still match it. Over f/2, a
/// and b, the row (_, a) against (a, _), (b, _), (f(_, _), a) splits on its first column into three cases. In each
/// some rival is left with nothing to test, so the row is covered.
/// </remarks>
internal sealed class Coverage(TransducerParts parts, Budget budget)
{
    private const int Any = -1;
    private const int StepsPerColumn = 200;

    private readonly TermStore patterns = parts.Patterns;
    private readonly PatternStates states = new(parts, budget);
    private readonly Stack<(Row Row, List<Row> Rivals)> cases = new();
    private long stepsLeft;

    /// <summary>True only if each tree that matches the pattern matches a rival. All have one root symbol.</summary>
    public bool IsCovered(int pattern, IReadOnlyCollection<int> rivals)
    {
        stepsLeft = StepsPerColumn * (rivals.Count + 1L) * (patterns.Children(pattern).Length + 1);
        cases.Clear();
        Push(Prepend(pattern, Row.Empty), rivals.Select(rival => Prepend(rival, Row.Empty)));
        while (cases.Count > 0)
        {
            var (row, rest) = cases.Pop();
            if (rest.Count == 0 || stepsLeft < 0) return false;
            Split(row, rest);
        }

        return stepsLeft >= 0;
    }

    private void Split(Row row, List<Row> rivals)
    {
        if (SymbolOf(row) >= 0)
        {
            var possible = rivals.Exists(rival => GuardOf(rival) >= 0) ? states.Of(row.Head) : [];
            Descend(row, SymbolOf(row), Assume(possible.Count == 1 ? possible.First() : TermStore.None, rivals));
        }
        else if (GuardOf(row) >= 0 || !NamesEveryState(rivals))
        {
            SplitBySymbol(row, Assume(GuardOf(row), rivals));
        }
        else
        {
            for (var state = 0; state < parts.LookAheadStates.Count && stepsLeft >= 0; state++)
            {
                if (states.IsReached(state)) SplitBySymbol(row, Assume(state, rivals));
            }
        }
    }

    // A state that no rival asks for is the hardest to cover, so if there is one it is the only case.
    private bool NamesEveryState(List<Row> rivals) =>
        rivals.Exists(rival => GuardOf(rival) >= 0) && rivals.Select(GuardOf).Where(guard => guard >= 0).Distinct().Count(states.IsReached) == states.ReachedCount;

    // The same goes for a symbol.
    private void SplitBySymbol(Row row, List<Row> rivals)
    {
        if (rivals.Select(SymbolOf).Where(symbol => symbol >= 0).Distinct().Count() < parts.Input.Count)
            Push(row.Tail, rivals.Where(rival => SymbolOf(rival) < 0).Select(rival => rival.Tail));
        else for (var symbol = 0; symbol < parts.Input.Count && stepsLeft >= 0; symbol++) Descend(row, symbol, rivals);
    }

    private void Descend(Row row, int symbol, List<Row> rivals)
    {
        Spend(rivals.Count);
        var fitting = rivals.Where(rival => SymbolOf(rival) < 0 || SymbolOf(rival) == symbol);
        Push(Open(row, symbol), fitting.Select(rival => Open(rival, symbol)));
    }

    // The rivals whose guard in the first column is known to hold. From here on those count as wildcards.
    private List<Row> Assume(int state, List<Row> rivals)
    {
        Spend(rivals.Count);
        return rivals.FindAll(rival => GuardOf(rival) < 0 || GuardOf(rival) == state);
    }

    private void Push(Row row, IEnumerable<Row> rivals)
    {
        List<Row> rest = [.. rivals.TakeWhile(_ => stepsLeft >= 0)];
        if (rest.TrueForAll(rival => rival.HasTest)) cases.Push((row, rest));
    }

    private Row Open(Row row, int symbol)
    {
        var opened = row.Tail;
        for (var i = parts.Input.Rank(symbol) - 1; i >= 0; i--)
            opened = Prepend(SymbolOf(row) < 0 ? Any : patterns.Children(row.Head)[i], opened);
        return opened;
    }

    private Row Prepend(int head, Row tail)
    {
        Spend(1);
        var isTest = head != Any && (patterns.IsSymbol(head) || patterns.Guard(head) != TermStore.None);
        return new Row(isTest ? head : Any, tail, isTest || tail.HasTest);
    }

    private int SymbolOf(Row row) => row.Head == Any ? TermStore.None : patterns.Symbol(row.Head);

    private int GuardOf(Row row) => row.Head == Any || patterns.IsSymbol(row.Head) ? TermStore.None : patterns.Guard(row.Head);

    private void Spend(int steps)
    {
        stepsLeft -= steps;
        budget.Spend(4L * steps);
    }

    /// <summary>A list of subpatterns that shares its tail.</summary>
    private sealed class Row(int head, Row? tail, bool hasTest)
    {
        public static Row Empty { get; } = new(Any, null, false);

        public int Head => head;

        public Row Tail => tail ?? this;

        /// <summary>Whether it has a symbol or a guard anywhere.</summary>
        public bool HasTest => hasTest;
    }
}
