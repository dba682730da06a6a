namespace TreeTransducers.Documents.Analysis;

/// <summary>Makes shapes, and intersects them.</summary>
internal sealed class ShapeTable
{
    private readonly Budget budget;
    private readonly SequenceTable keys;
    private readonly IntList numbers = new();
    private readonly List<Shape> shapes = [];
    private readonly Dictionary<(Shape, Shape), Shape?> meets = [];

    public ShapeTable(Budget budget)
    {
        (this.budget, keys) = (budget, new SequenceTable(budget));
        Any = Intern(ShapeKind.Any, 0, [], [], false);
        AnyValue = Intern(ShapeKind.AnyValue, 0, [], [], false);
        AnyNode = Node(Shape.AnyName, [], [], isOpen: true);
    }

    public Shape Any { get; }

    public Shape AnyValue { get; }

    public Shape AnyNode { get; }

    public Shape Constant(int value) => Intern(ShapeKind.Constant, value, [], [], false);

    public Shape Node(int name, IEnumerable<(int Key, Shape Shape)> fields, IEnumerable<Shape> children, bool isOpen) =>
        Intern(ShapeKind.Node, name, [.. fields.OrderBy(field => field.Key)], [.. children], isOpen);

    /// <summary>Whether every item that has the second shape has the first.</summary>
    public bool Includes(Shape wide, Shape narrow)
    {
        budget.Spend();
        if (wide == narrow || wide == Any) return true;
        if (wide == AnyValue) return narrow.Kind == ShapeKind.Constant;
        if (narrow.Kind != ShapeKind.Node || !wide.AllowsName(narrow.Symbol)) return false;
        if (!wide.AllowsCount(narrow.Children.Length) || (narrow.IsOpen && !wide.IsOpen)) return false;
        for (var i = 0; i < wide.Children.Length; i++)
        {
            if (!Includes(wide.Children[i], narrow.Children[i])) return false;
        }

        var at = 0;
        foreach (var (key, shape) in wide.Fields)
        {
            while (at < narrow.Fields.Length && narrow.Fields[at].Key < key) at++;
            if (at == narrow.Fields.Length || narrow.Fields[at].Key != key || !Includes(shape, narrow.Fields[at].Shape)) return false;
        }

        return true;
    }

    /// <summary>Whether one of the parts has all values of the whole, and one has all its nodes.</summary>
    public bool Covers(IEnumerable<Shape> parts, Shape whole) =>
        new[] { AnyValue, AnyNode }.All(kind =>
            Meet(whole, kind) is not { } half || parts.Any(part => Includes(part, half)));

    /// <summary>The shape of the items that have both; null if there are none.</summary>
    public Shape? Meet(Shape first, Shape second)
    {
        budget.Spend();
        if (first.Kind > second.Kind) (first, second) = (second, first);
        if (first == second || first == Any) return second;
        if (first == AnyValue) return second.Kind == ShapeKind.Constant ? second : null;
        if (first.Kind == ShapeKind.Constant || !(second.Symbol == Shape.AnyName || first.AllowsName(second.Symbol)))
            return null;
        if (meets.TryGetValue((first, second), out var known)) return known;
        budget.Spend(12);
        return meets[(first, second)] = MeetNodes(first, second);
    }

    /// <summary>The shape with another part at an address.</summary>
    public Shape Replace(Shape whole, Address? address, Shape part)
    {
        if (address is null) return part;
        var fields = whole.Fields.Select(field => (field.Key, Below(~field.Key, field.Shape)));
        return Node(whole.Symbol, fields, whole.Children.Select((child, index) => Below(index, child)), whole.IsOpen);

        Shape Below(int step, Shape old) => step == address.Step ? Replace(old, address.Rest, part) : old;
    }

    private Shape? MeetNodes(Shape first, Shape second)
    {
        var (shorter, longer) = first.Children.Length <= second.Children.Length ? (first, second) : (second, first);
        if (!shorter.IsOpen && shorter.Children.Length < longer.Children.Length) return null;
        Shape[] children = [.. longer.Children];
        for (var i = 0; i < shorter.Children.Length; i++)
        {
            if (Meet(shorter.Children[i], children[i]) is not { } child) return null;
            children[i] = child;
        }

        var fields = first.Fields.ToDictionary(field => field.Key, field => field.Shape);
        foreach (var (key, shape) in second.Fields)
        {
            if ((fields.TryGetValue(key, out var other) ? Meet(shape, other) : shape) is not { } both) return null;
            fields[key] = both;
        }

        var name = first.Symbol == Shape.AnyName ? second.Symbol : first.Symbol;
        return Node(name, fields.Select(field => (field.Key, field.Value)), children, first.IsOpen && second.IsOpen);
    }

    private Shape Intern(ShapeKind kind, int symbol, (int Key, Shape Shape)[] fields, Shape[] children, bool isOpen)
    {
        numbers.Clear();
        numbers.Add((int)kind, symbol);
        numbers.Add(isOpen ? 1 : 0, children.Length);
        foreach (var child in children) numbers.Add(child.Id);
        foreach (var (key, shape) in fields) numbers.Add(key, shape.Id);
        var id = keys.Intern(numbers);
        if (id == shapes.Count) shapes.Add(new Shape(id, kind, symbol, fields, children, isOpen));
        return shapes[id];
    }
}
