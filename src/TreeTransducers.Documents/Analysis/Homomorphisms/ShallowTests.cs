namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// What the candidate tests of the nodes of each name: how many children they have, and some fields' presence and
/// constants.
/// </summary>
internal sealed class ShallowTests
{
    private readonly RuleBook book;
    private readonly Dictionary<int, int> caps = [];
    private readonly Numbering<(int Name, int Key, Shape Shape)> tests = new();
    private readonly Dictionary<int, List<int>> testsOfName = [];

    /// <summary>Starts from the tests that some clauses make at their roots, and the keys that they override.</summary>
    public ShallowTests(RuleBook book, IEnumerable<Clause> clauses)
    {
        this.book = book;
        foreach (var (shape, output) in clauses.Where(clause => clause.Shape.Kind == ShapeKind.Node)
            .Select(clause => (clause.Shape, clause.Output)))
        {
            caps[shape.Symbol] = Math.Max(Cap(shape.Symbol), shape.Children.Length + (shape.IsOpen ? 0 : 1));
            foreach (var (key, part) in shape.Fields)
                Add(shape.Symbol, key, part.Kind == ShapeKind.Constant ? part : book.Shapes.Any);
            var overriding = Part.All(output).OfType<Build>().Where(build => build.Copied is { At: null });
            foreach (var (key, _) in overriding.SelectMany(build => build.Fields)) Add(shape.Symbol, key, book.Shapes.Any);
        }
    }

    /// <summary>Adds the test that a field is there, or that it is a constant. False if it is made already.</summary>
    public bool Add(int name, int key, Shape shape)
    {
        if (tests.Find((name, key, shape)) >= 0 || tests.Find((Shape.AnyName, key, shape)) >= 0) return false;
        if (shape != book.Shapes.Any) Add(name, key, book.Shapes.Any);
        TestsOf(name).Add(tests.Intern((name, key, shape)));
        return true;
    }

    /// <summary>
    /// One shape for each outcome of the tests. It stands for the nodes that have it, and have none of the later ones.
    /// </summary>
    public IEnumerable<Shape> Of(int name)
    {
        var kind = name == Shape.AnyName ? NameKind.Plain : book.Names[name].Kind;
        var own = Places.HasFields(kind, book.Format) ? TestsOf(name).Union(TestsOf(Shape.AnyName)) : [];
        var fields = own.OrderBy(test => test).Select(test => tests[test])
            .GroupBy(test => test.Key, test => test.Shape)
            .Select(key => (key.Key, Shapes: key.Distinct().OrderBy(shape => shape.Id).ToArray())).ToArray();
        int[] sizes = [.. fields.Select(field => field.Shapes.Length + 1)], digits = new int[fields.Length];
        foreach (var (count, isOpen) in Places.ChildCounts(kind, Math.Max(Cap(name), Cap(Shape.AnyName)), book))
        {
            do
            {
                var present = fields.Select((field, i) =>
                    (field.Key, Shape: digits[i] == 0 ? null! : field.Shapes[digits[i] - 1])).Where(field =>
                        field.Shape is not null);
                yield return book.Shapes.Node(name, present, Enumerable.Repeat(book.Shapes.Any, count), isOpen);
            }
            while (Odometer.Advance(digits, sizes));
        }
    }

    private List<int> TestsOf(int name) => testsOfName.TryGetValue(name, out var known) ? known : testsOfName[name] = [];

    private int Cap(int name) => caps.TryGetValue(name, out var cap) ? cap : 0;
}
