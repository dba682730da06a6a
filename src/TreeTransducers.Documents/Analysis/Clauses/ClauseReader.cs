namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Adds rules to a book, with addresses in place of their variables, and without those that an earlier one hides.
/// </summary>
internal sealed class ClauseReader
{
    private readonly RuleBook book;
    private readonly int firstState;
    private readonly List<ClauseIndex> states = [];
    private readonly Dictionary<int, Use> variables = [];

    private ClauseReader(RuleBook book) => (this.book, firstState) = (book, book.StateCount);

    /// <summary>Gives the state of the axiom.</summary>
    public static int Add(RuleSet rules, RuleBook book)
    {
        var reader = new ClauseReader(book);
        foreach (var name in rules.States.Names) reader.states.Add(new ClauseIndex(book[book.AddState(name)]));
        foreach (var rule in rules.Rules)
        {
            reader.variables.Clear();
            var (state, shape) = (reader.firstState + rule.State, reader.Read(rule.Left, null));
            reader.Add(new Clause(state, shape, reader.Read(rule.Right), rule.Line) { Source = rule });
        }

        for (var state = reader.firstState; rules.CopiesOtherwise && state < book.StateCount; state++)
            Array.ForEach(book.Defaults(state), clause => reader.Add(clause with { IsImplied = true }));
        reader.variables[0] = new Call(RuleBook.Copy, RuleBook.Document);
        return book.AddAxiom(reader.Read(rules.Axiom), rules.AxiomLine);
    }

    private void Add(Clause clause)
    {
        var earlier = states[clause.State - firstState];
        if (book.Shapes.Covers(earlier.ForAll(clause.Shape).Select(each => each.Shape), clause.Shape)) return;
        earlier.Add(clause);
        book[clause.State].Add(clause);
    }

    private Shape Read(Pattern pattern, Address? at)
    {
        book.Budget.Spend(16);
        variables[pattern.Variable] = new Call(RuleBook.Copy, at);
        return pattern switch
        {
            ConstantPattern constant => book.Shapes.Constant(book.Values.Intern(constant.Value)),
            NodePattern node => ReadNode(node, at),
            AnyValuePattern => book.Shapes.AnyValue,
            _ => book.Shapes.Any,
        };
    }

    private Shape ReadNode(NodePattern node, Address? at)
    {
        var name = node.Name is null ? Shape.AnyName : book.Names.Intern(node.Name);
        var keys = Array.ConvertAll(node.Fields, field => book.Keys.Intern(field.Key));
        if (node.NameVariable != Pattern.None) variables[node.NameVariable] = new NameOf(at);
        if (node.OtherFields != Pattern.None) variables[node.OtherFields] = new EachField(RuleBook.Copy, at, [.. keys.OrderBy(key => key)]);
        if (node.OtherChildren != Pattern.None) variables[node.OtherChildren] = new EachChild(RuleBook.Copy, at, node.Children.Length);
        var fields = keys.Select((key, index) => (key, Read(node.Fields[index].Value, Address.Append(at, ~key))));
        return book.Shapes.Node(
            name, fields, node.Children.Select((child, index) => Read(child, Address.Append(at, index))), node.IsOpen);
    }

    private Part[] Read(Template[] templates)
    {
        var parts = new Part[templates.Length];
        for (var i = 0; i < parts.Length; i++) parts[i] = Read(templates[i]);
        return parts;
    }

    private Part Read(Template template)
    {
        book.Budget.Spend(16);
        if (template is ConstantTemplate constant) return new Constant(book.Values.Intern(constant.Value));
        if (template is VariableUse use)
            return variables[use.Variable] with { State = use.IsCall ? firstState + use.State : RuleBook.Copy };

        var node = (NodeTemplate)template;
        Part name = node.Name is null ? variables[node.NameVariable] : new FixedName(book.Names.Intern(node.Name));
        var fields = Array.ConvertAll(node.Fields, field => (book.Keys.Intern(field.Key), Read(field.Value)));
        var copied = node.OtherFields is null ? null : (EachField)Read(node.OtherFields);
        return new Build(name, fields, copied, Read(node.Children)) { FieldsAfterCopied = node.FieldsAfterOthers };
    }
}
