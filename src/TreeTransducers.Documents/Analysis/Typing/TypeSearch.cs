namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Looks for a smallest document of one type whose output is outside another. It is exact, and exponential at worst.
/// </summary>
internal sealed class TypeSearch
{
    private readonly TypeRelations relations;
    private readonly Refinement search;

    public TypeSearch(RuleBook book, int axiom, TypeSet? from, TypeSet to)
    {
        List<(int Name, int Key)> keys = from is null ? [] : Mention(from, book);
        var wanted = Mention(to, book);
        var fresh = new Representatives(book);
        int[] naming = [.. ValuesThatBecomeNames(book, to, fresh).Select(book.Values.Intern)];
        if (book.Tag is not null)
        {
            keys.AddRange(wanted.Select(mention => mention.Key).Append(book.TagKey)
                .Select(key => (book.Names.Intern(Name.Object), key)));
        }

        var choices = to.Types.Concat(from?.Types ?? []).SelectMany(type => type.Choices).ToList();
        var options = new EncodingOptions
        {
            Fresh = fresh,
            Keys = [.. keys, .. wanted],
            Tracked = [],
            Names = [.. choices.OfType<NodeChoice>().SelectMany(node => node.Names).Select(book.Names.Find)],
            Values = [.. choices.OfType<ConstantChoice>().Select(constant => book.Values.Find(constant.Value)), .. naming],
        };
        search = new Refinement(book, [axiom], options, rules => from is null ? null : new TypedInputs(from, rules));
        relations = new TypeRelations(to, book);
        Counterexample = Find(relations);
    }

    public RankedRules Rules => search.Rules;

    public EncodedTree? Counterexample { get; }

    /// <summary>Where there is no counterexample, whether any input of the type has an output.</summary>
    public bool HasInputs() => Find(new AnyOutput()) is not null;

    /// <summary>
    /// The node of the counterexample's output to blame, by its name and the application that wrote it: a lowest one
    /// that fits no type, under others that fit none. It is null if all at the top have types, but not those of the start.
    /// </summary>
    public (Name Name, Application Writer)? Misfit()
    {
        var open = new Stack<Level>([new Level(default, null!, relations.Empty)]);
        foreach (var (token, writer) in Transcript.Of(Rules, Rules.Axioms[0], Counterexample!))
        {
            if (token.Opens) open.Push(new Level(token, writer, relations.Empty));
            else if (token.Kind == TokenKind.Close) Close(open.Pop(), open.Peek());
            else open.Peek().Summary = relations.Concat(open.Peek().Summary, relations.Leaf(token));
            if (token.Kind == TokenKind.Name) open.Peek().Name = Rules.Book.Names[token.Symbol];
        }

        return open.Peek().Misfit;
    }

    /// <summary>Adds the constants and names of types to a book, and gives the keys that they list.</summary>
    public static List<(int Name, int Key)> Mention(TypeSet types, RuleBook book)
    {
        var keys = new List<(int Name, int Key)>();
        foreach (var choice in types.Types.SelectMany(type => type.Choices))
        {
            if (choice is ConstantChoice constant) book.Values.Intern(constant.Value);
            if (choice is not NodeChoice node) continue;
            var names = Array.ConvertAll(node.Names, book.Names.Intern);
            foreach (var name in node.IsNegated ? [Shape.AnyName] : names)
                keys.AddRange(node.Fields.Select(field => (name, book.Keys.Intern(field.Key))));
        }

        return keys;
    }

    // Rules cannot turn a value into a name, but the format can: a symbol at the head of a list, or a string under the tag.
    private static IEnumerable<Value> ValuesThatBecomeNames(RuleBook book, TypeSet to, Representatives fresh)
    {
        if (book.Format != DocumentFormat.Sexp && book.Tag is null) return [];
        var names = to.Types.SelectMany(type => type.Choices).OfType<NodeChoice>().SelectMany(node => node.Names)
            .Append(book.Names[fresh.Names[0]]);
        return names.Where(name => name.Kind == NameKind.Plain)
            .Select(name => book.Format == DocumentFormat.Sexp ? Value.Symbol(name.Local) : Value.String(name.Local));
    }

    private EncodedTree? Find(Algebra algebra) =>
        search.Find("searching for an output outside the type", graph => new Summaries(graph, algebra));

    private void Close(Level level, Level parent)
    {
        parent.Summary = relations.Concat(parent.Summary, relations.Wrap(level.Open, level.Summary));
        if (level.Open.Kind == TokenKind.OpenField) parent.Misfit ??= level.Misfit;
        else if (!relations.Fitted(level.Summary).Any()) parent.Misfit ??= level.Misfit ?? (level.Name!, level.Writer);
    }

    private sealed class Level(Token open, Application writer, int summary)
    {
        public Token Open => open;

        public Application Writer => writer;

        public int Summary { get; set; } = summary;

        public Name? Name { get; set; }

        public (Name Name, Application Writer)? Misfit { get; set; }
    }

    private sealed class AnyOutput : Algebra
    {
        public override int Empty => 0;

        public override int Leaf(Token token) => token.Kind == TokenKind.Fail ? Dead : Empty;

        public override int Concat(int left, int right) => Empty;

        public override int Wrap(Token open, int inner) => Empty;

        public override bool IsGoal(int[] outputs) => true;
    }
}
