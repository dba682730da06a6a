namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// An alphabet that has a run for every document, and some runs that no document has. It is built from the root down, and
/// each sort belongs to one team, the readers that meet there. A letter says which clause each of the team's states takes,
/// and forgets why the earlier ones failed, unless their shapes are <see cref="EncodingOptions.Tracked"/>.
/// </summary>
/// <remarks>
/// <c>q(f(a(), x1))</c> and <c>q(f(x1, b()))</c> give f of two children the letters f(a, _) and f(_, b), and the second forgets
/// that its first child is no a. So a team of one state has a letter for each clause, where the <see cref="ExactAlphabet"/> has one for
/// each outcome of all tests. A name or a value that no chosen clause asks for is left to the representatives, which behave the same.
/// </remarks>
internal sealed class SketchAlphabet(RuleBook book, KeyClasses keys, Representatives fresh, EncodingOptions options) : InputAlphabet(book)
{
    private const long StepsForAnySketch = 1_000_000;
    private const long StepsForEachRule = 100_000;

    private readonly SequenceTable teams = new(book.Budget);
    private readonly SequenceTable sortKeys = new(book.Budget);
    private readonly List<(int Team, Place Place, Condition Condition)> sorts = [];
    private readonly List<int[]> members = [];
    private readonly List<int[]> childSorts = [[], []];

    // Sorts of one team share the letters of a name on which their conditions agree.
    private readonly SequenceTable groupKeys = new(book.Budget);
    private readonly List<int[]> groups = [];
    private readonly Dictionary<int, int> valueLetters = [];
    private readonly Queue<(int Letter, int Team)> unread = new();

    // These stand wherever they can. A format treats a special name or an empty text unlike any representative.
    private readonly HashSet<int> commonNames =
        [.. fresh.Names, .. options.Names, .. Enumerable.Range(0, book.Names.Count).Where(name => book.Names[name].Kind != NameKind.Plain)];
    private readonly int[] commonValues =
        [.. fresh.Values, .. fresh.Numbers, .. options.Values, .. Enumerable.Range(0, book.Values.Count).Where(value => book.Values[value].Text.Length == 0)];

    public override int SortCount => sorts.Count;

    /// <summary>Whether <see cref="Explore"/> had steps enough. If not, the alphabet is of no use.</summary>
    public bool IsComplete => unread.Count == 0;

    /// <summary>
    /// The steps that a sketch is worth. Rules that copy can have very many teams. A sketch needs them all, also those that
    /// only a false run or an input outside the type leads to, and the exact alphabet needs none.
    /// </summary>
    public static long StepsFor(int rules) => StepsForAnySketch + (StepsForEachRule * rules);

    public override Slice Letters(int sort) => members[sort];

    public override int[] ChildSorts(int letter) => childSorts[letter];

    /// <summary>Follows the axioms of the rules that have this alphabet.</summary>
    public void Explore(RankedRules rules)
    {
        var end = Book.Budget.Spent + StepsFor(Book.AllClauses.Count());
        unread.Enqueue((Root, teams.Intern(rules.Axioms)));

        // The first sort is the root's.
        Sort(0, Place.Document, Condition.None);
        members.Add([Root]);
        while (!IsComplete && Book.Budget.Spent < end)
        {
            var (letter, team) = unread.Dequeue();
            childSorts[letter] = SortsBelow(rules, letter, team);
            while (members.Count < sorts.Count) members.Add(Members(rules, sorts[members.Count]));
        }
    }

    // Searches prefer early letters, and a witness is clearest with fresh data wherever any data would do.
    private static IEnumerable<int> FreshFirst(int[] fresh, IEnumerable<int> all) => fresh.Union(all.OrderBy(symbol => symbol));

    private int[] SortsBelow(RankedRules rules, int id, int team)
    {
        var (letter, readers) = (this[id], new IntList());
        var outputs = Array.ConvertAll(teams[team].ToArray(), reader => rules.Rule(reader, id).Tokens);
        var calls = outputs.SelectMany(output => output).Where(token => token.Kind == TokenKind.Call).ToLookup(call => call.Position);
        var below = new int[letter.Rank];
        for (var position = 0; position < below.Length; position++)
        {
            readers.Clear();
            foreach (var call in calls[position]) readers.Add(call.Symbol);
            readers.SortDistinct();
            var place = id == Root ? options.Document : Places.Of(letter, position, Book);
            below[position] = Sort(teams.Intern(readers), place, letter.Conditions[position]);
        }

        return below;
    }

    private int Sort(int team, Place place, Condition condition)
    {
        var sort = sortKeys.Intern((int[])[team, (int)place, .. condition.Key]);
        if (sort == sorts.Count) sorts.Add((team, place, condition));
        return sort;
    }

    private int[] Members(RankedRules rules, (int Team, Place Place, Condition Condition) sort)
    {
        var (team, place, condition) = sort;
        if (place >= Place.List)
        {
            var cells = Group([team], team, () => Places.Cells(Book).Concat(options.HasBlocks ? [Letter.Block] : []));
            return [Nothing, .. cells.Where(cell => Places.Allows(place, this[cell], Book))];
        }

        ClauseIndex[] states = [.. teams[team].ToArray().Select(rules.ClausesOf).OfType<ClauseIndex>().Distinct()];
        var choices = new ClauseChoices(Book, options.Tracked!, states);
        var leaves = Symbols(ShapeKind.Constant, fresh.Values, commonValues).Select(ValueLetter).Prepend(Nothing);
        return
        [
            .. leaves.Where(leaf => Places.Allows(place, this[leaf], Book) && this[leaf].Meets(condition, Book)),
            .. Symbols(ShapeKind.Node, fresh.Names, commonNames).Where(name => Places.AllowsName(place, name, Book)).SelectMany(NodeLetters),
        ];

        IEnumerable<int> Symbols(ShapeKind kind, int[] representatives, IEnumerable<int> common)
        {
            if (condition.Has is { Kind: not ShapeKind.Any } has && (has.Kind == ShapeKind.Node) != (kind == ShapeKind.Node)) return [];
            if (condition.Has is { HasSymbol: true } named) return [named.Symbol];
            return FreshFirst(representatives, common.Concat(states.SelectMany(state => state.Symbols(kind))));
        }

        int[] NodeLetters(int name)
        {
            var has = condition.Has is { Kind: ShapeKind.Node } node ? node : Book.Shapes.AnyNode;
            var own = new Condition(has, Array.FindAll(condition.Lacks, lacked => lacked.Kind == ShapeKind.Any || lacked.AllowsName(name)));
            var group = Group([team, name, .. own.Key], team, () =>
                choices.Of(name, keys[name], own).Where(choice => choice.NeedsName || commonNames.Contains(name)).Select(choice => choice.Letter));
            Book.Budget.Spend(group.Length + condition.Lacks.Length);
            return group;
        }
    }

    private int ValueLetter(int value)
    {
        Book.Budget.Spend(2);
        return valueLetters.TryGetValue(value, out var known) ? known : valueLetters[value] = Add(Letter.OfValue(value), team: 0);
    }

    private int[] Group(int[] key, int team, Func<IEnumerable<Letter>> letters)
    {
        var group = groupKeys.Intern(key);
        if (group == groups.Count) groups.Add([.. letters().Select(letter => Add(letter, team))]);
        return groups[group];
    }

    private int Add(Letter letter, int team)
    {
        Book.Budget.Spend(16 + (2 * letter.Rank));
        childSorts.Add([]);
        var id = Add(letter);
        if (letter.Rank > 0) unread.Enqueue((id, team));
        return id;
    }
}
