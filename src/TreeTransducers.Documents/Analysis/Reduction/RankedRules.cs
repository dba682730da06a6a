namespace TreeTransducers.Documents.Analysis;

/// <summary>What a reader writes for a letter, and the clause that it chose, if it is a state of the user's.</summary>
internal sealed record RankedRule(Token[] Tokens, Clause? Clause)
{
    public static RankedRule None { get; } = new([new Token(TokenKind.Fail)], null);
}

/// <summary>
/// The rules of a book as a top-down transducer on the letters of an <see cref="InputAlphabet"/>, made on demand. Its
/// states are called readers. A reader is a <see cref="Use"/>: it walks down its address, and then runs its state.
/// </summary>
/// <remarks>
/// For <c>q(f(g(x1), x2...)) -> h(p(x1), x2...)</c> and the letter f(g, _, …), the reader q writes an h with three calls:
/// "p at child 0" on the first subtree, and the copying state on the second child and on the list of the rest.
/// </remarks>
internal sealed class RankedRules
{
    private readonly KeyClasses keys;
    private readonly Numbering<(Use Use, bool InAttribute)> readers = new();
    private readonly Dictionary<(int Reader, int Letter), RankedRule> rules = [];
    private readonly Dictionary<int, ClauseIndex> clauses = [];
    private readonly List<Token> tokens = [];
    private readonly Lazy<HashSet<int>[]> sides;

    // Only with an empty XML text does it matter whether a call stands in an attribute.
    private readonly bool hasEmptyText;
    private readonly bool keepsIdleTexts;

    public RankedRules(RuleBook book, int[] axioms, EncodingOptions? options = null)
    {
        options ??= new EncodingOptions();
        (Book, Fresh) = (book, options.Fresh ?? new Representatives(book));
        keys = new KeyClasses(book, options.Keys.Concat(Fresh.Keys.Select(key => (Shape.AnyName, key))));
        if (keys.Mentions(book.TagKey)) Fresh.AddNumbers();
        (hasEmptyText, keepsIdleTexts) = (book.HasEmptyText, options.KeepsIdleTexts);
        Axioms = [.. axioms.Select(axiom => Reader(new Call(axiom, null), inAttribute: false))];
        sides = new(() => Array.ConvertAll(axioms, axiom => new HashSet<int>(book.Reachable(axiom))));
        Alphabet = options.Tracked is null
            ? new ExactAlphabet(book, axioms.SelectMany(axiom => book.Reachable(axiom).Skip(1)).Distinct(), keys, Fresh, options)
            : new SketchAlphabet(this, keys, options);
    }

    public RuleBook Book { get; }

    public Representatives Fresh { get; }

    public InputAlphabet Alphabet { get; }

    /// <summary>The readers of the root letter.</summary>
    public int[] Axioms { get; }

    /// <summary>Whether a reader writes one field, and not items.</summary>
    public bool WritesField(int reader) => readers[reader].Use is OneField;

    /// <summary>Whether a reader runs a state where it stands, and has no address left to walk.</summary>
    public bool IsCall(int reader) => readers[reader].Use is Call { At: null };

    public bool IsCopy(int reader) => readers[reader].Use is Call { State: RuleBook.Copy };

    /// <summary>The index of the axiom that leads to a reader which is no copy. Axioms share no other state.</summary>
    public int SideOf(int reader) => Array.FindIndex(sides.Value, states => states.Contains(readers[reader].Use.State));

    /// <summary>The clauses of the state that a reader runs where it stands; null if it runs none there.</summary>
    public ClauseIndex? ClausesOf(int reader)
    {
        if (readers[reader].Use is not Call { At: null, State: var state }) return null;
        return clauses.TryGetValue(state, out var known) ? known : clauses[state] = new ClauseIndex(Book[state]);
    }

    /// <summary>The rule of a reader for a letter that it can meet.</summary>
    public RankedRule Rule(int reader, int letter)
    {
        if (rules.TryGetValue((reader, letter), out var known)) return known;
        var (use, inAttribute) = readers[reader];
        Clause? clause = null;
        tokens.Clear();
        if (use is Call { At: null } && Alphabet[letter].Kind is LetterKind.Root or LetterKind.Value or LetterKind.Node)
        {
            clause = Alphabet[letter].FirstOf(ClausesOf(reader)!, Book);
            if (clause is null) return rules[(reader, letter)] = RankedRule.None;
            foreach (var part in clause.Output) Write(part, Alphabet[letter], inAttribute);
        }
        else
        {
            Write(use, Alphabet[letter], inAttribute);
        }

        Book.Budget.Spend(24 + (3L * tokens.Count));
        return rules[(reader, letter)] = new RankedRule([.. tokens], clause);
    }

    private int Reader(Use use, bool inAttribute) => readers.Intern((use, inAttribute));

    private void Write(Part part, Letter letter, bool inAttribute)
    {
        switch (part)
        {
            case Constant constant:
                WriteValue(constant.Value, inAttribute);
                break;
            case FixedName name:
                tokens.Add(new Token(TokenKind.Name, name.Name));
                break;
            case Build build:
                WriteNode(build, letter);
                break;
            case Use { At: { } address } use:
                WriteCall(use with { At = address.Rest }, letter.Position(address.Step), inAttribute);
                break;
            case NameOf:
                tokens.Add(new Token(TokenKind.Name, letter.Symbol));
                break;
            case OneField field:
                WriteField(field.Key, [new Call(field.State, new Address(~field.Key))], letter);
                break;
            case EachChild each:
                WriteCalls(each.State, letter.Position(each.From), letter, inAttribute);
                break;
            case Call when letter.Kind == LetterKind.Value:
                WriteValue(letter.Symbol, inAttribute);
                break;
            case Call when letter.Kind == LetterKind.Node:
                // A rule may use the whole item that it matched only to copy it.
                WriteNode(RuleBook.Rebuilt(RuleBook.Copy, null), letter);
                break;
            case Call call:
                if (letter.Kind == LetterKind.Block) tokens.Add(new Token(TokenKind.OpenBlock));
                WriteCalls(call.State, 0, letter, inAttribute);
                if (letter.Kind == LetterKind.Block) tokens.Add(new Token(TokenKind.Close));
                break;
        }
    }

    private void WriteCall(Use use, int position, bool inAttribute) =>
        tokens.Add(new Token(TokenKind.Call, Reader(use, inAttribute), position));

    private void WriteCalls(int state, int from, Letter letter, bool inAttribute)
    {
        for (var position = from; position < letter.Rank; position++)
            WriteCall(new Call(state, null), position, inAttribute);
    }

    private void WriteValue(int value, bool inAttribute)
    {
        var text = Book.Values[value].Text;
        if (Book.Format != DocumentFormat.Xml)
        {
            tokens.Add(new Token(TokenKind.Value, value));
            return;
        }

        // An empty text only keeps its attribute present, which any text beside it does as well.
        if (FollowsText() && Book.Values[tokens[tokens.Count - 1].Symbol].Text.Length == 0) tokens.RemoveAt(tokens.Count - 1);
        if (text.Length == 0 && inAttribute && !FollowsText()) tokens.Add(new Token(TokenKind.Value, value));
        foreach (var character in text) WriteCharacter(character);

        bool FollowsText() => !keepsIdleTexts && tokens is [.., { Kind: TokenKind.Value }];
    }

    private void WriteCharacter(char character) =>
        tokens.Add(new Token(TokenKind.Value, Book.Values.Intern(Value.String(character.ToString()))));

    private void WriteNode(Build build, Letter letter)
    {
        tokens.Add(new Token(TokenKind.OpenNode));
        Write(build.Name, letter, inAttribute: false);

        // A name from below the letter is in one class with all names, so with the letter's own.
        foreach (var key in build.Name is FixedName name ? keys[name.Name] : keys[letter.Symbol])
        {
            var written = build.Written(key);
            if (written is null && build.Copied is { } copied && Array.IndexOf(copied.Except, key) < 0)
                Write(new OneField(copied.State, copied.At, key), letter, inAttribute: false);
            else WriteField(key, written ?? [], letter);
        }

        foreach (var child in build.Children) Write(child, letter, inAttribute: false);
        tokens.Add(new Token(TokenKind.Close));
    }

    private void WriteField(int key, Part[] parts, Letter letter)
    {
        tokens.Add(new Token(TokenKind.OpenField, key));
        foreach (var part in parts) Write(part, letter, hasEmptyText);
        tokens.Add(new Token(TokenKind.Close));
    }
}

/// <summary>What a question needs of the encoding, beyond its rules.</summary>
internal sealed record EncodingOptions
{
    /// <summary>The representatives, if they have been added already.</summary>
    public Representatives? Fresh { get; init; }

    /// <summary>Further keys that need slots, each with its name or <see cref="Shape.AnyName"/>.</summary>
    public IEnumerable<(int Name, int Key)> Keys { get; init; } = [];

    /// <summary>For a <see cref="SketchAlphabet"/>, the shapes whose failure its letters spell out. Null asks for the exact alphabet.</summary>
    public HashSet<Shape>? Tracked { get; init; }

    /// <summary>The names that a sketch must have everywhere, because something other than the rules tells them apart.</summary>
    public int[] Names { get; init; } = [];

    /// <summary>The same for values.</summary>
    public int[] Values { get; init; } = [];

    public Place Document { get; init; } = Place.Document;

    public bool HasBlocks { get; init; }

    /// <summary>Whether an empty XML text in an attribute has a token even beside another text, as it has beside a call.</summary>
    public bool KeepsIdleTexts { get; init; }
}
