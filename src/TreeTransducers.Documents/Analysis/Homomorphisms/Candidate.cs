namespace TreeTransducers.Documents.Analysis;

/// <summary>Probes that no right side of a homomorphism fits: one, or two that differ in the length of a list.</summary>
internal sealed record Misfit(Probe[] Probes);

/// <summary>
/// The only homomorphism that can be equivalent to some rules. Its state gives for each item what the rules give, so
/// running them on a <see cref="Probe"/> shows the right side for that probe's shape, if the fillers show in the output.
/// </summary>
/// <remarks>
/// If the rules copy "x" and "y", and turn <c>f("x", "y")</c> into <c>g("y", "x", "y")</c>, then a homomorphism has the
/// rule <c>h(f(x1, x2)) -> g(h(x2), h(x1), h(x2))</c>. The probes are exponentially many in the keys tested for one name.
/// </remarks>
internal sealed class Candidate
{
    private readonly RuleBook book;
    private readonly Func<Item, Item[]?> run;
    private readonly bool copiesOtherwise;
    private readonly Shape[] constants;
    private readonly int nameCount;
    private readonly int keyCount;
    private readonly Representatives fresh;
    private readonly Fillers fillers;
    private readonly ShallowTests tests;

    // Both go from the most general, which is the last to match, to the most special.
    private readonly List<(Probe Probe, bool IsRead)> probes = [];
    private ClauseIndex clauses = new([]);

    public Candidate(RuleBook book, int axiom, bool copiesOtherwise, Func<Item, Item[]?> run)
    {
        (this.book, this.run, this.copiesOtherwise) = (book, run, copiesOtherwise);
        constants = [.. book.AllClauses.SelectMany(clause => clause.Shape.All)
            .Where(shape => shape.Kind == ShapeKind.Constant).Distinct()];
        var first = Part.Uses(book[axiom][0].Output).Select(use => use.State).Distinct().ToList();
        (keyCount, fresh) = (book.Keys.Count, new Representatives(book));
        nameCount = book.Names.Count - fresh.Names.Length;
        (fillers, tests) = (new Fillers(book, fresh, run), new ShallowTests(book, first.SelectMany(state => book[state])));
        State = book.AddState(first.Select(book.StateName).FirstOrDefault(name => name.Length > 0) ?? "h");
    }

    public int State { get; }

    /// <summary>The shapes of nodes that get a probe, lazily.</summary>
    public IEnumerable<Shape> NodeShapes =>
        (fresh.Names.Length > 0 ? Enumerable.Range(Shape.AnyName, nameCount + 1) : Enumerable.Range(0, nameCount))
            .SelectMany(tests.Of);

    /// <summary>
    /// The probes of the last <see cref="Build"/> that fit no right side. Their shapes have no clause of their own.
    /// </summary>
    public List<Misfit> Misfits { get; } = [];

    /// <summary>The clauses for the present tests, without those that a later one makes needless.</summary>
    public List<Clause> Build()
    {
        book.Budget.Stage = "probing the rules for a homomorphism";
        clauses = new ClauseIndex(copiesOtherwise ? Enumerable.Reverse(book.Defaults(State)) : []);
        probes.Clear();
        Misfits.Clear();
        foreach (var shape in constants.Prepend(book.Shapes.AnyValue)) Add(new Probe(shape, book, fresh), null);
        foreach (var shape in NodeShapes)
            Add(new Probe(shape, book, fresh, fillers, 2), shape.IsOpen ? new Probe(shape, book, fresh, fillers, 3) : null);
        return [.. clauses.All.Reverse()];
    }

    /// <summary>
    /// Makes all the tests on a node that a homomorphism could, and that the rules can tell. False if they are all
    /// made.
    /// </summary>
    public bool Refine(Node node)
    {
        var (name, isNew) = (NameOf(node), false);
        foreach (var (key, shape) in Fields(node)) isNew |= tests.Add(name, key, shape);
        return isNew;
    }

    /// <summary>The probe for the shape of a node; null if it does not show the only possible right side.</summary>
    public Probe? ProofFor(Node node)
    {
        var shape = book.Shapes.Node(NameOf(node), Fields(node), node.Children.Select(_ => book.Shapes.Any), isOpen: false);
        var (probe, isRead) = probes.FindLast(made => book.Shapes.Includes(made.Probe.Shape, shape));
        var hasOthers = node.Fields.Length > shape.Fields.Length;
        var showsAll = probe?.Fillers.All(filler =>
            filler.Shows || (filler == probe.Other?.Filler && filler.Output is [] && !hasOthers));
        return isRead && showsAll == true ? probe : null;
    }

    private int NameOf(Node node) =>
        book.Names.Find(node.Name) is >= 0 and var name && name < nameCount ? name : Shape.AnyName;

    private IEnumerable<(int Key, Shape Shape)> Fields(Node node) =>
        from field in node.Fields
        let key = book.Keys.Find(field.Key)
        where key >= 0 && key < keyCount
        select (key,
            Array.Find(constants, constant => book.Values[constant.Symbol].Equals(field.Value)) ?? book.Shapes.Any);

    private void Add(Probe probe, Probe? longer)
    {
        book.Budget.Spend(200 * (1 + probe.Item.Size));
        var output = run(probe.Item);
        var template = output is null ? null : new TemplateReader(book, State, probe).Read(output);
        var isSteady = template is null || longer is null || !probe.Tail.TrueForAll(filler => filler.Shows)
            || (run(longer.Item) is { } more
            && new TemplateReader(book, State, longer).Read(more)?.Key() == template.Key());
        var isMisfit = output is not null && (template is null || !isSteady);
        probes.Add((probe, !isMisfit));
        if (isMisfit) Misfits.Add(new Misfit(isSteady ? [probe] : [probe, longer!]));
        else if (template is not null && Predicted(probe)?.Key() != template.Key())
            clauses.Add(new Clause(State, probe.Shape, template));
    }

    private bool IsEmptyText(Shape constant) =>
        book.Format == DocumentFormat.Xml && book.Values[constant.Symbol].Text.Length == 0;

    // What the clauses so far write for the shape of a probe.
    private Part[]? Predicted(Probe probe) =>
        Array.FindLast(clauses.ForAll(probe.Shape), clause => book.Shapes.Includes(clause.Shape, probe.Shape))?.Output.Fit(probe.Shape)
            .Replace(use => use switch
        {
            EachField when probe.Other is null => [],
            Call call when probe.Shape.At(call.At) is { Kind: ShapeKind.Constant } constant =>
                call.At is not null
                    ? Predicted(new Probe(constant, book, fresh)) ?? [use]
                    : IsEmptyText(constant) ? [] : [new Constant(constant.Symbol)],
            _ => [use],
        });
}
