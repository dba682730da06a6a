namespace TreeTransducers.Documents.Analysis;

/// <summary>Where a subtree of the encoding stands.</summary>
internal enum Place
{
    Document,

    /// <summary>Any item, whether or not it is a document alone.</summary>
    Item,
    Child,

    /// <summary>The first child of a nameless list, which must not read as its name.</summary>
    Head,

    /// <summary>The text of a processing instruction.</summary>
    Instruction,

    /// <summary>The text of a comment.</summary>
    Comment,
    Slot,

    /// <summary>The tag member of a nameless object, which is no string.</summary>
    TagSlot,
    EmptySlot,
    List,

    /// <summary>A list of XML children that does not start with text.</summary>
    ListAfterText,
}

/// <summary>
/// What each format's reader can produce. The encoding has just these inputs, but see <see cref="Letter.IsLoose"/>.
/// </summary>
internal static class Places
{
    // To tell which of n children are text takes the nth Fibonacci number of letters.
    private const int MaxSplitChildren = 4;

    /// <summary>
    /// The numbers of children to tell apart, up to a cap, at which more may follow. None if the format has no such
    /// names.
    /// </summary>
    public static IEnumerable<(int Count, bool HasRest)> ChildCounts(NameKind name, int cap, RuleBook book)
    {
        if (!HasNames(name, book)) return [];
        if (name is NameKind.Comment or NameKind.Instruction)
            return name == NameKind.Comment ? [(0, false), (1, false)] : [(1, false)];
        if (book.Format == DocumentFormat.Json && name != NameKind.List) return [(0, false)];
        if (book.Format != DocumentFormat.Json && name == NameKind.List) cap = Math.Max(cap, 1);
        return Enumerable.Range(0, cap + 1).Select(count => (count, count == cap));
    }

    /// <summary>The letters of a name before any pattern splits them.</summary>
    public static IEnumerable<Letter> Unsplit(RuleBook book, int name, int[] keys, int cap) =>
        ByCount(book, name, keys, cap, _ => true).SelectMany(letter =>
            JoinsText(name, book) ? WithoutAdjacentText(letter with { IsLoose = letter.Count > MaxSplitChildren }, book) : [letter]);

    /// <summary>The same for some numbers of children, and as few as can be: they leave it to the searches to keep texts apart.</summary>
    public static IEnumerable<Letter> Loose(RuleBook book, int name, int[] keys, int cap, Func<int, bool> isWanted) =>
        ByCount(book, name, keys, cap, isWanted)
            .Select(letter => JoinsText(name, book) && letter.Count > 1 ? letter with { IsLoose = true } : letter)
            .SelectMany(letter => JoinsText(name, book) && letter.HasRest ? WithoutAdjacentText(letter, book) : [letter]);

    /// <summary>Adds to a loose letter what costs no further letter: a child beside a known text is a node.</summary>
    public static Letter WithNodesBesideText(Letter letter, ShapeTable shapes)
    {
        for (var child = 0; letter.IsLoose && child < letter.Count; child++)
        {
            var known = letter.Conditions[letter.Position(child)];
            if ((IsText(child - 1) || IsText(child + 1)) && known.Implies(shapes.AnyNode, shapes) is null)
                letter = letter.With(letter.Position(child), known.With(shapes.AnyNode, shapes));
        }

        return letter;

        bool IsText(int child) => child >= 0 && child < letter.Count
            && letter.Conditions[letter.Position(child)].Has!.Kind is ShapeKind.AnyValue or ShapeKind.Constant;
    }

    /// <summary>
    /// The letters of a list that is not empty. In XML they tell text from nodes, as no text follows text.
    /// </summary>
    public static IEnumerable<Letter> Cells(RuleBook book)
    {
        var shapes = book.Shapes;
        Shape[] heads = book.Format == DocumentFormat.Xml ? [shapes.AnyValue, shapes.AnyNode] : [shapes.Any];
        return heads.Select(head => new Letter(LetterKind.Cons, 0, [], 1, [new Condition(head, []), Condition.None]));
    }

    public static bool HasFields(NameKind name, DocumentFormat format) =>
        format is DocumentFormat.Xml or DocumentFormat.Json && name is NameKind.Plain or NameKind.Object;

    public static Place Of(Letter letter, int position, RuleBook book)
    {
        var child = position - letter.Keys.Length;
        if (child == letter.Count)
        {
            var followsText = letter.Kind == LetterKind.Block
                || (child > 0 && letter.Conditions[position - 1].Has!.Kind != ShapeKind.Node);
            return book.Format == DocumentFormat.Xml && followsText ? Place.ListAfterText : Place.List;
        }

        if (letter.Kind != LetterKind.Node) return Place.Child;
        var kind = book.Names[letter.Symbol].Kind;
        if (child >= 0) return OfChild(kind, child);
        if (!HasFields(kind, book.Format)) return Place.EmptySlot;
        return letter.Keys[position] != book.TagKey
            ? Place.Slot
            : kind == NameKind.Object ? Place.TagSlot : Place.EmptySlot;
    }

    /// <summary>Where a child of a node with such a name stands.</summary>
    public static Place OfChild(NameKind name, int child) => name switch
    {
        NameKind.Comment => Place.Comment,
        NameKind.Instruction => Place.Instruction,
        _ => child == 0 && name == NameKind.List ? Place.Head : Place.Child,
    };

    public static bool Allows(Place place, Letter letter, RuleBook book) => letter.Kind switch
    {
        LetterKind.Nothing => place >= Place.Slot,
        LetterKind.Block => place == Place.List,
        LetterKind.Cons =>
            place == Place.List || (place == Place.ListAfterText && letter.Conditions[0].Has!.Kind == ShapeKind.Node),
        LetterKind.Value => AllowsValue(place, book.Values[letter.Symbol], book.Format),
        LetterKind.Node => AllowsName(place, letter.Symbol, book),
        _ => false,
    };

    public static bool AllowsName(Place place, int name, RuleBook book) => place switch
    {
        Place.Document => book.Format != DocumentFormat.Xml || book.Names[name].Kind == NameKind.Plain,
        Place.Slot => book.Format != DocumentFormat.Xml,
        _ => place is Place.Item or Place.Child or Place.Head or Place.TagSlot,
    };

    private static bool JoinsText(int name, RuleBook book) => book.Format == DocumentFormat.Xml && book.Names[name].Kind == NameKind.Plain;

    private static IEnumerable<Letter> ByCount(RuleBook book, int name, int[] keys, int cap, Func<int, bool> isWanted)
    {
        return ChildCounts(book.Names[name].Kind, cap, book).Where(children => isWanted(children.Count))
            .Select(children => Make(children.Count, children.HasRest));

        Letter Make(int count, bool hasRest)
        {
            book.Budget.Spend(2L * (keys.Length + count));
            var children = Enumerable.Repeat(new Condition(book.Shapes.Any, []), count);
            Condition[] conditions = [.. keys.Select(_ => Condition.None), .. children,
                .. hasRest ? [Condition.None] : Array.Empty<Condition>()];
            return new Letter(LetterKind.Node, name, keys, count, conditions);
        }
    }

    private static bool HasNames(NameKind kind, RuleBook book) => kind switch
    {
        NameKind.Plain => book.Format != DocumentFormat.Json || book.Tag is not null,
        NameKind.Object => book.Format == DocumentFormat.Json,
        NameKind.List => book.Format != DocumentFormat.Xml,
        _ => book.Format == DocumentFormat.Xml,
    };

    private static bool AllowsValue(Place place, Value value, DocumentFormat format) => place switch
    {
        _ when format == DocumentFormat.Penn && !BracketScanner.IsAtom(value.Text, isLisp: false) => false,
        Place.Item or Place.Slot => true,
        Place.Document => format is DocumentFormat.Json or DocumentFormat.Sexp,
        Place.Child or Place.Instruction => format != DocumentFormat.Xml || value.Text.Length > 0,
        Place.Comment => value.Text is [.., not '-'] && !value.Text.Contains("--"),
        Place.Head => format == DocumentFormat.Json || (format == DocumentFormat.Sexp && value.Kind != ValueKind.Symbol),
        Place.TagSlot => value.Kind != ValueKind.Text,
        _ => false,
    };

    private static List<Letter> WithoutAdjacentText(Letter unsplit, RuleBook book)
    {
        Condition text = new(book.Shapes.AnyValue, []), node = new(book.Shapes.AnyNode, []);
        List<Letter> letters = [unsplit];

        // Even a loose letter tells its last child, which decides how the rest may start.
        var first = unsplit.IsLoose ? unsplit.Count - 1 : 0;
        for (var child = first; child < unsplit.Count; child++)
        {
            var (position, isFirst) = (unsplit.Position(child), child == first);
            book.Budget.Spend(letters.Count * (40L + (4 * unsplit.Rank)));
            var beforeText = letters.Where(letter => isFirst || letter.Conditions[position - 1] == node);
            letters = [.. letters.Select(letter => letter.With(position, node)),
                .. beforeText.Select(letter => WithNodesBesideText(letter.With(position, text), book.Shapes))];
        }

        return letters;
    }
}
