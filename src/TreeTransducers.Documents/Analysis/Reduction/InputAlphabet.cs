namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// The ranked trees that encode documents. Each subtree of a letter has a sort: the set of letters that may stand at its
/// root. A letter's claims about its children are thus checked from the top, and need no look-ahead.
/// </summary>
internal abstract class InputAlphabet
{
    /// <summary>The letter above the document, and also the sort that has only that letter.</summary>
    public const int Root = 0;

    public const int Nothing = 1;

    /// <summary>In the exact alphabet of XML, the cell of a list that starts with text.</summary>
    public const int TextCell = 2;

    /// <summary>There, the cell of a list that starts with a node.</summary>
    public const int NodeCell = 3;

    private readonly List<Letter> letters = [];

    protected InputAlphabet(RuleBook book)
    {
        (Book = book).Budget.Stage = "sorting the documents by the patterns that they match";
        Add(new Letter(LetterKind.Root, Shape.AnyName, [], 1, [new Condition(book.Shapes.Any, [])]));
        Add(new Letter(LetterKind.Nothing, 0, [], 0, []));
    }

    public int Count => letters.Count;

    public bool HasLooseLetters { get; private set; }

    public abstract int SortCount { get; }

    protected RuleBook Book { get; }

    public Letter this[int letter] => letters[letter];

    /// <summary>
    /// Whether a <see cref="TightGrammar"/> makes one list of its children. Beside loose letters the narrow ones get one too,
    /// as look-ahead over so many sorts is costly in each further subtree.
    /// </summary>
    public bool HasList(int letter) => HasLooseLetters && letters[letter] is { Kind: LetterKind.Node, Count: > 1 };

    public abstract Slice Letters(int sort);

    public abstract int[] ChildSorts(int letter);

    /// <summary>The document that a tree encodes, with each block repeated.</summary>
    public Item Decode(EncodedTree tree, int rounds = 1)
    {
        var occurs = tree.Terms.SubtermsOf(tree.Root);
        var decoded = new Item[tree.Root + 1][];
        for (var term = 0; term <= tree.Root; term++)
        {
            if (!occurs[term]) continue;
            var letter = letters[tree.Terms.Symbol(term)];
            var parts = Array.ConvertAll(tree.Terms.Children(term).ToArray(), child => decoded[child]);
            Item[] children = [.. parts.Skip(letter.Keys.Length).SelectMany(part => part)];
            Book.Budget.Spend(16 + children.Length);
            var fields = letter.Keys.Select((key, slot) => Field.Of(Book.Keys[key], parts[slot])).OfType<Field>();
            decoded[term] = letter.Kind switch
            {
                LetterKind.Value => [Book.Values[letter.Symbol]],
                LetterKind.Node => [new Node(Book.Names[letter.Symbol], [.. fields], children)],
                LetterKind.Block => [.. Enumerable.Repeat(children, rounds).SelectMany(round => round)],
                _ => children,
            };
        }

        return decoded[tree.Root][0];
    }

    protected int Add(Letter letter)
    {
        HasLooseLetters |= letter.IsLoose;
        letters.Add(letter);
        return letters.Count - 1;
    }
}

/// <summary>A tree whose symbols are the letters of an <see cref="InputAlphabet"/>, from its root letter down.</summary>
internal sealed record EncodedTree(TermStore Terms, int Root);
