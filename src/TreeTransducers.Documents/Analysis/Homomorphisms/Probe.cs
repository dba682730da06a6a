namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// An item of a shape that a homomorphism can test, with a different filler wherever the shape allows anything.
/// </summary>
internal sealed class Probe
{
    /// <summary>In place of a step: the probe is a value, which a right side may copy.</summary>
    public const int Itself = int.MinValue;

    /// <summary>A probe for a shape of values.</summary>
    public Probe(Shape shape, RuleBook book, Representatives fresh)
    {
        (Shape, Item) = (shape, book.Values[shape.Kind == ShapeKind.Constant ? shape.Symbol : fresh.Values[0]]);
        if (shape.Kind != ShapeKind.Constant) Parts.Add((Itself, new Filler(Item, Item, [Item], Shows: true)));
    }

    /// <summary>A probe for a shape of nodes, with so many further children if the shape is open.</summary>
    public Probe(Shape shape, RuleBook book, Representatives fresh, Fillers fillers, int tail)
    {
        var name = book.Names[shape.Symbol == Shape.AnyName ? fresh.Names[0] : shape.Symbol];
        (Shape, FreshName) = (shape, shape.Symbol == Shape.AnyName ? name : null);
        var (fields, children, count) = (new List<Field>(), new List<Item>(), 0);
        foreach (var (step, part) in shape.Parts)
        {
            if (part.Kind == ShapeKind.Any)
                Parts.Add((step, fillers.For(step < 0 ? Place.Slot : Places.OfChild(name.Kind, step), count++)));
            var item = part.Kind == ShapeKind.Any ? Parts[Parts.Count - 1].Filler.Item : book.Values[part.Symbol];
            if (step < 0) fields.Add(new Field(book.Keys[~step], item));
            else children.Add(item);
        }

        if (Places.HasFields(name.Kind, book.Format)) Other = (book.Keys[fresh.Keys[0]], fillers.For(Place.Slot, count++));
        if (Other is var (key, filler)) fields.Add(new Field(key, filler.Item));
        for (var i = 0; shape.IsOpen && i < tail; i++) Tail.Add(fillers.For(Places.OfChild(name.Kind, children.Count + i), count++));
        Item = new Node(name, [.. fields], [.. children, .. Tail.Select(further => further.Item)]);
    }

    public Shape Shape { get; }

    public Item Item { get; }

    /// <summary>The name that stands for any name; null if the shape gives one.</summary>
    public Name? FreshName { get; }

    /// <summary>The fillers of the fields and children that the shape lists.</summary>
    public List<(int Step, Filler Filler)> Parts { get; } = [];

    public List<Filler> Tail { get; } = [];

    /// <summary>A field that stands for all that the shape does not list.</summary>
    public (Name Key, Filler Filler)? Other { get; }

    public IEnumerable<Filler> Fillers =>
        Parts.Select(part => part.Filler).Concat(Tail).Concat(Other is var (_, filler) ? [filler] : []);

    public bool HasLeaf(object leaf) => Fillers.Any(filler => filler.Leaf.Equals(leaf));
}
