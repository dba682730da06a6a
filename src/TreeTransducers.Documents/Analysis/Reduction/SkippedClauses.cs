namespace TreeTransducers.Documents.Analysis;

/// <summary>Checks the run on a tree of a <see cref="SketchAlphabet"/> against the document that the tree stands for.</summary>
internal sealed class SkippedClauses(RankedRules rules, EncodedTree input)
{
    private readonly RuleBook book = rules.Book;

    /// <summary>The shapes of the clauses that match a node, and come before the one that the run takes. With none, it is the true run.</summary>
    public HashSet<Shape> Find()
    {
        var (skipped, calls) = (new HashSet<Shape>(), new PairTable(book.Budget));
        foreach (var axiom in rules.Axioms) calls.Add(axiom, input.Root);
        for (var next = 0; next < calls.Count; next++)
        {
            var (reader, term) = calls[next];
            var rule = rules.Rule(reader, input.Terms.Symbol(term));
            foreach (var call in rule.Tokens.Where(token => token.Kind == TokenKind.Call))
                calls.Add(call.Symbol, input.Terms.Children(term)[call.Position]);
            if (LetterOf(term).Kind != LetterKind.Node || rules.ClausesOf(reader) is not { } clauses) continue;
            var earlier = clauses.ForSome(LetterOf(term).Symbol).TakeWhile(clause => !ReferenceEquals(clause, rule.Clause));
            skipped.UnionWith(earlier.Select(clause => clause.Shape).Where(shape => MayHave(term, shape)));
        }

        return skipped;
    }

    private Letter LetterOf(int term) => rules.Alphabet[input.Terms.Symbol(term)];

    // A block stands for any number of rounds, so a shape that reaches into one may hold.
    private bool MayHave(int term, Shape shape)
    {
        book.Budget.Spend();
        var letter = LetterOf(term);
        if (letter.Kind != LetterKind.Node || !shape.AllowsName(letter.Symbol)) return letter.Has(shape, book.Shapes);

        var subtrees = input.Terms.Children(term).ToArray();
        var children = subtrees.Skip(letter.Keys.Length).Take(letter.Count).ToList();
        var rest = letter.HasRest ? subtrees[letter.Rank - 1] : term;
        for (; children.Count <= shape.Children.Length && LetterOf(rest).Kind == LetterKind.Cons; rest = input.Terms.Children(rest)[1])
            children.Add(input.Terms.Children(rest)[0]);
        var mayGrow = LetterOf(rest).Kind == LetterKind.Block && children.Count < shape.Children.Length;
        return (mayGrow || shape.AllowsCount(children.Count)) && children.Zip(shape.Children, MayHave).All(holds => holds)
            && Array.TrueForAll(shape.Fields, field => MayHave(subtrees[letter.Position(~field.Key)], field.Shape));
    }
}
