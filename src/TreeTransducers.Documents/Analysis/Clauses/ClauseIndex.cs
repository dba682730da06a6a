namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Clauses in their order, filed under the name or constant that each asks for, and then under the first that it asks of a part.
/// So a search for the clauses of an item passes over those for other names, and over most of its own.
/// </summary>
/// <remarks><c>a(x1, b())</c> is filed under a, at child 1, under b. It is not tried for <c>a(x1, c())</c>.</remarks>
internal sealed class ClauseIndex
{
    private readonly List<Clause> clauses = [];
    private readonly Dictionary<Shape, int> positions = [];
    private readonly Dictionary<(ShapeKind Kind, int Symbol), Drawer> specific = [];
    private readonly Drawer general = new();

    public ClauseIndex(IEnumerable<Clause> clauses)
    {
        foreach (var clause in clauses) Add(clause);
    }

    public IReadOnlyList<Clause> All => clauses;

    /// <summary>The names or the constants that have clauses of their own.</summary>
    public IEnumerable<int> Symbols(ShapeKind kind) => specific.Keys.Where(key => key.Kind == kind).Select(key => key.Symbol);

    public void Add(Clause clause)
    {
        var (shape, drawer) = (clause.Shape, general);
        if (shape.HasSymbol && !specific.TryGetValue(Key(shape), out drawer)) specific[Key(shape)] = drawer = new Drawer();
        drawer.Add(shape, clauses.Count);
        if (!positions.ContainsKey(shape)) positions[shape] = clauses.Count;
        clauses.Add(clause);
    }

    /// <summary>Whether a clause with this shape comes before one with the other, which is null for the end.</summary>
    public bool HasBefore(Shape shape, Shape? other) => positions.TryGetValue(shape, out var position) && (other is null || position < positions[other]);

    /// <summary>In their order, the clauses that may match some node with a name, where the shapes of some parts may be known.</summary>
    public Clause[] ForSome(int name, Func<int, Shape?>? partAt = null) => Find((ShapeKind.Node, name), partAt ?? (_ => null), isForSome: true);

    /// <summary>Those that may match all items of which only this is known.</summary>
    public Clause[] ForAll(ShapeKind kind, int symbol, Func<int, Shape?> partAt) => Find((kind, symbol), partAt, isForSome: false);

    public Clause[] ForAll(Shape shape) => ForAll(shape.Kind, shape.Symbol, shape.PartAt);

    private static (ShapeKind, int) Key(Shape shape) => (shape.Kind, shape.Symbol);

    private Clause[] Find((ShapeKind, int) key, Func<int, Shape?> partAt, bool isForSome)
    {
        var found = new IntList();
        general.Collect(found, partAt, isForSome);
        if (specific.TryGetValue(key, out var own)) own.Collect(found, partAt, isForSome);
        found.SortDistinct();
        var ordered = new Clause[found.Count];
        for (var i = 0; i < ordered.Length; i++) ordered[i] = clauses[found[i]];
        return ordered;
    }

    private sealed class Drawer
    {
        private readonly IntList plain = new(4);
        private readonly Dictionary<int, Dictionary<(ShapeKind, int), IntList>> byPart = [];

        public void Add(Shape shape, int clause)
        {
            var list = plain;
            if (Array.Find(shape.Parts, part => part.Shape.HasSymbol) is (var step, { } tested))
            {
                if (!byPart.TryGetValue(step, out var lists)) byPart[step] = lists = [];
                if (!lists.TryGetValue(Key(tested), out list)) lists[Key(tested)] = list = new IntList(4);
            }

            list.Add(clause);
        }

        public void Collect(IntList found, Func<int, Shape?> partAt, bool isForSome)
        {
            found.AddRange(plain);
            foreach (var entry in byPart)
            {
                if (partAt(entry.Key) is { HasSymbol: true } part)
                {
                    if (entry.Value.TryGetValue(Key(part), out var list)) found.AddRange(list);
                }
                else if (isForSome)
                {
                    foreach (var list in entry.Value.Values) found.AddRange(list);
                }
            }
        }
    }
}
