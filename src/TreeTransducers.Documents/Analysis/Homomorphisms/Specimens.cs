namespace TreeTransducers.Documents.Analysis;

/// <summary>Small items that reach the rules of a book: one for each pattern, filled with data that no rule mentions.</summary>
internal sealed class Specimens
{
    private const int FreshLeaves = 6;

    private readonly RuleBook book;
    private readonly Value[] values;
    private readonly Name[] names;
    private int next;

    /// <param name="book">The rules.</param>
    /// <param name="fresh">Their representatives.</param>
    /// <param name="shapes">The patterns to fill.</param>
    public Specimens(RuleBook book, Representatives fresh, IEnumerable<Shape> shapes)
    {
        this.book = book;
        values = [.. fresh.Values.Select(value => book.Values[value]), .. fresh.FreshValues().Take(FreshLeaves)];
        names = [.. fresh.Names.Select(name => book.Names[name])];
        Plain = [Empty(), values[0]];
        OfPatterns = [.. shapes.Distinct().SelectMany(Instances)];
    }

    /// <summary>An empty node and a value, which no rule mentions if the format allows that.</summary>
    public Item[] Plain { get; }

    public Item[] OfPatterns { get; }

    /// <summary>For all patterns of some rules. They get a book of their own, as fresh data must be fresh only for them.</summary>
    public static Specimens Of(RuleSet rules, Budget budget)
    {
        var book = new RuleBook(rules.Format, rules.Tag, budget);
        var clauses = book.Reachable(ClauseReader.Add(rules, book)).Skip(1).SelectMany(state => book[state]);
        return new Specimens(book, new Representatives(book), clauses.SelectMany(clause => clause.Shape.All));
    }

    /// <summary>Whether a homomorphism could not tell this from other items in a field: it tests only for constants.</summary>
    public bool IsGeneric(Item item) => item is Node || values.Contains(item);

    /// <summary>The item with other fresh values and names in place of its own.</summary>
    public Item Renamed(Item item) => Other(ItemRewriter.BottomUp([item], Rename, book.Budget)[0]);

    /// <summary>The item inside a node that no rule mentions, which may then stand in a field.</summary>
    public Item Wrapped(Item item) => new Node(book.Format == DocumentFormat.Json ? Name.List : names[0], item);

    private static T Next<T>(T[] cycle, T member) =>
        Array.IndexOf(cycle, member) is >= 0 and var index ? cycle[(index + 1) % cycle.Length] : member;

    private Item Other(Item item) => item is Value value ? Next(values, value) : item;

    private Node Rename(Node node) => new(
        Next(names, node.Name),
        Array.ConvertAll(node.Fields, field => new Field(field.Key, Other(field.Value))),
        Array.ConvertAll(node.Children, Other));

    private Node Empty() => new(names.Length > 0 ? names[0] : Name.Object);

    private IEnumerable<Item> Instances(Shape shape)
    {
        foreach (var tail in shape.IsOpen ? [1, 0] : new[] { 0 })
        {
            next = 1;
            yield return Instance(shape, needsNode: false, tail);
        }
    }

    private Item Instance(Shape shape, bool needsNode, int tail = 0)
    {
        book.Budget.Spend(16);
        if (shape.Kind == ShapeKind.Constant) return book.Values[shape.Symbol];
        if (shape.Kind == ShapeKind.Any && needsNode) return Empty();
        if (shape.Kind != ShapeKind.Node) return values[next++ % values.Length];

        var isArray = book.Format == DocumentFormat.Json && shape.Fields.Length == 0 && shape.Children.Length + tail > 0;
        var name = shape.Symbol != Shape.AnyName ? book.Names[shape.Symbol] : isArray ? Name.List : Empty().Name;
        var fields = Array.ConvertAll(
            shape.Fields, field => new Field(book.Keys[field.Key], Instance(field.Shape, needsNode: false)));
        var children = shape.Children.Concat(Enumerable.Repeat(book.Shapes.Any, tail))
            .Select((child, index) => Instance(child, NeedsNode(index)));
        return new Node(name, fields, [.. children]);

        // XML texts must not touch, and a word cannot start a bracket of a treebank that has no label.
        bool NeedsNode(int index) => book.Format == DocumentFormat.Xml
            ? name.Kind == NameKind.Plain
            : book.Format == DocumentFormat.Penn && name.Kind == NameKind.List && index == 0;
    }
}
