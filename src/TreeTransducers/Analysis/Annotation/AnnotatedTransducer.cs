using TreeTransducers.Boxes;
using TreeTransducers.Graphs;

namespace TreeTransducers.Annotation;

/// <summary>
/// A transducer of any kind as a top-down transducer whose left sides are a symbol and a box of look-ahead states.
/// Its states are those of its table, checks included. Wildcards stay as they are, so the size is that of the rules.
/// </summary>
/// <remarks>
/// Axioms and rules share one numbering. Those of one state lie together, sorted by symbol. Order means nothing here: where
/// boxes overlap, there is a choice. An axiom is a rule of <see cref="Start"/>, whose one child is the root.
/// </remarks>
internal sealed class AnnotatedTransducer
{
    /// <summary>The state of the axioms, and their symbol.</summary>
    public const int Start = -1;

    private readonly Budget budget;
    private readonly IntList sources;
    private readonly IntList symbols;
    private readonly Rows boxes;

    // A row for the axioms and then one for each state, with the place of each rule's symbol.
    private readonly Rows places;
    private readonly Dictionary<int, int> roots = [];

    /// <summary><paramref name="leftSides"/> gives the rules in any order, but those of one state and symbol keep theirs. Each box is copied at once.</summary>
    public AnnotatedTransducer(RuleTable table, LookAhead lookAhead, IEnumerable<LeftSide> leftSides, Budget budget)
    {
        (Table, LookAhead, this.budget) = (table, lookAhead, budget);
        IntList rows = new(table.Count), heads = new(2 * table.Count);
        var given = new Rows(table.Count, Math.Max(table.Count, table.Parts.Patterns.EdgeCount));
        foreach (var (source, symbol, box) in leftSides)
        {
            budget.Spend(6 + box.Length);
            rows.Add(table[source].State + 1);
            heads.Add(source, symbol);
            given.AddRow(box);
        }

        (sources, symbols, boxes, places) = (new(rows.Count), new(rows.Count), new(rows.Count, given.ItemCount), new(table.StateCount + 1, rows.Count));
        Index = new BoxIndex(lookAhead.Sets, boxes, budget);
        var (byState, keys) = (Rows.GroupIndexes(rows, table.StateCount + 1), new List<long>());
        for (var row = 0; row < byState.Count; row++)
        {
            keys.Clear();
            foreach (var rule in byState[row]) keys.Add(Hashing.Pair(Place(heads[(2 * rule) + 1]), rule));
            keys.Sort();
            foreach (var key in keys)
            {
                places.Add((int)(key >> 32));
                sources.Add(heads[2 * (int)key]);
                symbols.Add(heads[(2 * (int)key) + 1]);
                boxes.AddRow(given[(int)key]);
            }

            places.EndRow();
        }
    }

    /// <summary>The rules behind these, in which every call and check reads a child.</summary>
    public RuleTable Table { get; }

    public LookAhead LookAhead { get; }

    /// <summary>Over the boxes of the rules.</summary>
    public BoxIndex Index { get; }

    /// <summary>Whether the guards are known to let a rule apply only where it has an output.</summary>
    public bool RulesSucceed { get; init; }

    public int StateCount => Table.StateCount;

    /// <summary>The number of axioms and rules.</summary>
    public int RuleCount => sources.Count;

    /// <summary>The transducer with all its rules, whether they succeed or not.</summary>
    public static AnnotatedTransducer Of(Transducer transducer, Budget budget)
    {
        var parts = transducer.Parts;
        var written = new WrittenLookAhead(parts, budget);
        var rules = parts.HasDeepRules() ? DeepPatterns.Of(parts, written, budget) : Shallow(RuleTable.Of(parts, budget), written, budget);
        return parts.FirstMatch ? rules.FirstRules() : rules;
    }

    public (int First, int End) Rules(int state) => (places.Start(state + 1), places.Start(state + 2));

    public (int First, int End) Rules(int state, int symbol)
    {
        var (start, row, place) = (places.Start(state + 1), places[state + 1], Place(symbol));
        var first = row.LowerBound(place);
        var isAlone = first < row.Length && row[first] == place && (first + 1 == row.Length || row[first + 1] != place);
        return (start + first, start + (isAlone ? first + 1 : row.LowerBound(place + 1)));
    }

    /// <summary>The rules of each state and symbol, and the axioms.</summary>
    public IEnumerable<(int State, (int First, int End) Rules)> Groups()
    {
        for (var state = Start; state < StateCount; state++)
        {
            for (var (rule, end) = Rules(state); rule < end; rule = Rules(state, Symbol(rule)).End) yield return (state, Rules(state, Symbol(rule)));
        }
    }

    /// <summary>The node of <see cref="Index"/> for the rules of one state and symbol.</summary>
    public int Root((int First, int End) rules) =>
        rules.First == rules.End ? BoxIndex.Nothing
        : roots.TryGetValue(rules.First, out var root) ? root
        : roots[rules.First] = Index.Root(rules.Indexes().ToArray());

    /// <summary>The first rule for the first tuple of a box, or -1.</summary>
    public int Find(int state, int symbol, Slice box)
    {
        var rules = Rules(state, symbol);
        if (rules.First == rules.End) return -1;
        return !IsGuarded(rules.First) ? rules.First : Index.Find(Root(rules), box) is { Length: > 0 } found ? found[0] : -1;
    }

    /// <summary>The first axiom for a root with this look-ahead state, or -1.</summary>
    public int Axiom(int lookAheadState) => Find(Start, Start, new[] { lookAheadState });

    public int Symbol(int rule) => symbols[rule];

    public Slice Box(int rule) => boxes[rule];

    public bool IsGuarded(int rule)
    {
        foreach (var set in LookAhead.StateCount == 1 ? default : boxes[rule])
        {
            if (set != LookAhead.Sets.All) return true;
        }

        return false;
    }

    /// <summary>The rule's number in <see cref="Table"/>.</summary>
    public int Source(int rule) => sources[rule];

    /// <summary>The right side, in the table's terms; none for a check.</summary>
    public int Output(int rule) => Table.Output(sources[rule]);

    public Slice Needs(int rule) => Table.NeedStates(sources[rule]);

    public Slice NeedVariables(int rule) => Table.NeedVariables(sources[rule]);

    /// <summary>The states that some chain of rules leads to from an axiom.</summary>
    public int[] ReachedStates()
    {
        var reached = new IdList();
        for (var next = -1; next < reached.Count; next++)
        {
            for (var (rule, end) = Rules(next < 0 ? Start : reached[next]); rule < end; rule++)
            {
                budget.Spend(1 + Needs(rule).Length);
                foreach (var state in Needs(rule)) reached.Intern(state);
            }
        }

        return [.. Enumerable.Range(0, reached.Count).Select(number => reached[number])];
    }

    /// <summary>For each state, whether no rule within its reach has a guard.</summary>
    public bool[] BlindStates()
    {
        var (blind, needs, lastUsers) = (new bool[StateCount], new Rows(), IntList.Filled(StateCount, -1));
        for (var state = 0; state < StateCount; state++)
        {
            blind[state] = !Rules(state).Indexes().Any(IsGuarded);
            for (var (rule, end) = Rules(state); rule < end; rule++)
            {
                foreach (var need in Needs(rule))
                {
                    if (lastUsers[need] != state) needs.Add(need);
                    lastUsers[need] = state;
                }
            }

            needs.EndRow();
        }

        return Fixpoints.Closed(blind, () => [.. Enumerable.Range(0, StateCount)], needs, budget);
    }

    /// <summary>Whether two axioms, or two rules of a state, apply to one tuple that has a transition.</summary>
    public bool HasChoices()
    {
        var reached = new HashSet<int>(ReachedStates()) { Start };
        var cells =
            from rivals in Groups()
            where rivals.Rules.End - rivals.Rules.First > 1 && reached.Contains(rivals.State)
            from box in rivals.State == Start ? [LookAhead.Sets.Wildcards(1)] : LookAhead.Preimage(Symbol(rivals.Rules.First), LookAhead.Sets.All)
            from cell in Index.Split(box, [Root(rivals.Rules)], needAll: true)
            select cell.Nodes[0];
        return cells.Any(node => Index.Entries(node).Length > 1);
    }

    /// <summary>The transducer in which each rule keeps just the tuples that no earlier one has. A rule may become several.</summary>
    public AnnotatedTransducer FirstRules()
    {
        var index = new BoxIndex(LookAhead.Sets, boxes, budget, firstOnly: true);
        return new AnnotatedTransducer(Table, LookAhead, Groups().SelectMany(group => Disjoint(group.Rules)), budget) { RulesSucceed = RulesSucceed };

        IEnumerable<LeftSide> Disjoint((int First, int End) rules)
        {
            var first = new LeftSide(Source(rules.First), Symbol(rules.First), Box(rules.First));
            if (rules.End - rules.First == 1 || !IsGuarded(rules.First)) return [first];
            return index.Split(LookAhead.Sets.Wildcards(first.Box.Length), [index.Root(rules.Indexes().ToArray())], needAll: true)
                .Select(cell => new LeftSide(Source(index.Entries(cell.Nodes[0])[0]), first.Symbol, cell.Box));
        }
    }

    private static AnnotatedTransducer Shallow(RuleTable table, WrittenLookAhead written, Budget budget)
    {
        budget.Stage = "annotating the rules";
        return new AnnotatedTransducer(table, written.LookAhead, LeftSides(), budget);

        IEnumerable<LeftSide> LeftSides()
        {
            for (var rule = 0; rule < table.Count; rule++)
            {
                if (written.LeftSide(table, rule) is { } left) yield return left;
            }
        }
    }

    private int Place(int symbol) => symbol == Start ? Start : LookAhead.Place(symbol);
}

/// <summary>Where a rule of a table applies. The symbol is the look-ahead's, and an axiom has <see cref="AnnotatedTransducer.Start"/>.</summary>
internal readonly record struct LeftSide(int Source, int Symbol, Slice Box);
