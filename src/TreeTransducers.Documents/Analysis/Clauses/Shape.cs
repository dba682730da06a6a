namespace TreeTransducers.Documents.Analysis;

internal enum ShapeKind
{
    Any,
    AnyValue,
    Constant,
    Node,
}

/// <summary>
/// A pattern without its variables. A <see cref="ShapeTable"/> makes each one once, so <c>==</c> compares them.
/// </summary>
internal sealed class Shape(
    int id, ShapeKind kind, int symbol, (int Key, Shape Shape)[] fields, Shape[] children, bool isOpen)
{
    public const int AnyName = -1;

    public int Id => id;

    public ShapeKind Kind => kind;

    /// <summary>The number of the constant or of the name, or <see cref="AnyName"/>.</summary>
    public int Symbol => symbol;

    /// <summary>The fields that must be there, sorted by key.</summary>
    public (int Key, Shape Shape)[] Fields => fields;

    public Shape[] Children => children;

    /// <summary>Whether more children may follow.</summary>
    public bool IsOpen => isOpen;

    /// <summary>The fields and the children, each with its step in an <see cref="Address"/>.</summary>
    public (int Step, Shape Shape)[] Parts { get; } =
        [.. fields.Select(part => (~part.Key, part.Shape)), .. children.Select((child, index) => (index, child))];

    /// <summary>The number of items that it lists, itself included.</summary>
    public int Size { get; } = 1 + fields.Sum(part => part.Shape.Size) + children.Sum(child => child.Size);

    /// <summary>Whether it asks for one name or one constant.</summary>
    public bool HasSymbol => kind == ShapeKind.Constant || (kind == ShapeKind.Node && symbol != AnyName);

    /// <summary>How far the children of a node must be counted to tell whether it has this shape.</summary>
    public int CountedChildren => kind == ShapeKind.Node ? children.Length + (isOpen ? 0 : 1) : 0;

    /// <summary>This shape and all inside it.</summary>
    public IEnumerable<Shape> All => Parts.SelectMany(part => part.Shape.All).Prepend(this);

    public bool AllowsName(int name) => kind == ShapeKind.Node && (symbol == AnyName || symbol == name);

    public bool AllowsCount(int count) => isOpen ? count >= children.Length : count == children.Length;

    /// <summary>The field or child at a step; null if it lists none.</summary>
    public Shape? PartAt(int step) => step >= 0 ? children.ElementAtOrDefault(step) : Array.Find(fields, field => field.Key == ~step).Shape;

    /// <summary>The part at an address, which must exist.</summary>
    public Shape At(Address? address)
    {
        var shape = this;
        for (; address is not null; address = address.Rest) shape = shape.PartAt(address.Step)!;
        return shape;
    }
}
