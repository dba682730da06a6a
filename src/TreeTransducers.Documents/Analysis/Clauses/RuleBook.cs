namespace TreeTransducers.Documents.Analysis;

/// <summary>A rule, without variables. Its line is 0 if nobody wrote it.</summary>
internal sealed record Clause(int State, Shape Shape, Part[] Output, int Line = 0)
{
    /// <summary>Whether it is one of those that <c>otherwise: copy</c> stands for.</summary>
    public bool IsImplied { get; init; }

    /// <summary>The written rule that it was read from, for an explanation to quote.</summary>
    public DocumentRule? Source { get; init; }
}

/// <summary>
/// All the rules of one question, over one numbering of states, names, keys and values. An axiom is a state too: its
/// one clause reads a node above the document, whose child 0 is the document.
/// </summary>
/// <remarks>Shapes and parts nest at most <see cref="RuleSet.MaxNesting"/> deep, so code may recurse on them.</remarks>
internal sealed class RuleBook
{
    /// <summary>The state that copies its input.</summary>
    public const int Copy = 0;

    private readonly List<(string Name, List<Clause> Clauses)> states = [];

    public RuleBook(DocumentFormat format, string? tag, Budget budget)
    {
        (Format, Tag, Budget, Shapes) = (format, tag, budget, new ShapeTable(budget));
        TagKey = tag is null ? -1 : Keys.Intern(new Name(tag));
        this[AddState("")].AddRange(Defaults(Copy));
    }

    public static Address Document { get; } = new(0);

    public DocumentFormat Format { get; }

    public string? Tag { get; }

    /// <summary>The key of the tag, which is the first of all keys; -1 if there is no tag.</summary>
    public int TagKey { get; }

    public Budget Budget { get; }

    public ShapeTable Shapes { get; }

    public Numbering<Name> Names { get; } = new();

    public Numbering<Name> Keys { get; } = new();

    public Numbering<Value> Values { get; } = new();

    public int StateCount => states.Count;

    /// <summary>Whether it has an empty XML text, which makes an attribute present and is nothing among children.</summary>
    public bool HasEmptyText => Format == DocumentFormat.Xml && Values.Find(Value.String("")) >= 0;

    public IEnumerable<Clause> AllClauses => states.SelectMany(state => state.Clauses);

    /// <summary>The clauses of a state, of which the first that matches wins.</summary>
    public List<Clause> this[int state] => states[state].Clauses;

    /// <summary>What <c>otherwise: copy</c> writes for the node at an address.</summary>
    public static Build Rebuilt(int state, Address? at) =>
        new(new NameOf(at), [], new EachField(state, at, []), [new EachChild(state, at, 0)]);

    /// <summary>The user's name for a state; empty for an axiom and for <see cref="Copy"/>.</summary>
    public string StateName(int state) => states[state].Name;

    public int AddState(string name)
    {
        states.Add((name, []));
        return states.Count - 1;
    }

    public int AddAxiom(Part[] output, int line = 0)
    {
        var state = AddState("");
        this[state].Add(new Clause(state, Shapes.Node(Shape.AnyName, [], [Shapes.Any], isOpen: false), output, line));
        return state;
    }

    /// <summary>The clauses with which <c>otherwise: copy</c> ends a state.</summary>
    public Clause[] Defaults(int state) =>
        [new(state, Shapes.AnyValue, [new Call(Copy, null)]), new(state, Shapes.AnyNode, [Rebuilt(state, null)])];

    public bool IsDefault(Clause clause) =>
        Array.Exists(
            Defaults(clause.State), other => other.Shape == clause.Shape && other.Output.Key() == clause.Output.Key());

    /// <summary>A clause for a state that is to have no output at all. It has none, as every tree ends.</summary>
    public Clause Failing(int state) =>
        new(state, Shapes.Node(Shape.AnyName, [], [Shapes.Any], isOpen: false), [new Call(state, new Address(0))]);

    /// <summary>The states that an axiom can lead to, itself first.</summary>
    public List<int> Reachable(int axiom)
    {
        var found = new IdList();
        found.Intern(axiom);
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var use in this[found[next]].SelectMany(clause => Part.Uses(clause.Output))) found.Intern(use.State);
        }

        return [.. Enumerable.Range(0, found.Count).Select(index => found[index])];
    }
}
