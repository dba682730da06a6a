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
/// Letters are read in the order of a lower bound on the documents that have them (Dijkstra's algorithm), so an unfinished sketch
/// has the runs of all small documents.
/// </remarks>
internal sealed class SketchAlphabet : InputAlphabet
{
    private const long StepsForAnySketch = 1_000_000;
    private const long StepsForEachRule = 100_000;

    private readonly RankedRules rules;
    private readonly KeyClasses keys;
    private readonly Representatives fresh;
    private readonly EncodingOptions options;
    private readonly Teams teams;
    private readonly SequenceTable sortKeys;
    private readonly List<(int Team, Place Place, Condition Condition)> sorts = [];
    private readonly List<int[]> members = [];
    private readonly List<int[]> childSorts = [[], []];

    // Sorts of one team share the letters of a name on which their conditions agree.
    private readonly SequenceTable groupKeys;
    private readonly List<int[]> groups = [];
    private readonly Dictionary<int, int> valueLetters = [];

    // For each letter its team, and the least size at which it waits to be read.
    private readonly List<(int Team, long Size)> waiting = [default, default];
    private readonly SizeQueue<int> unread = new();

    // These stand wherever they can. A format treats a special name or an empty text unlike any representative.
    private readonly HashSet<int> commonNames;
    private readonly int[] commonValues;

    /// <summary>Only the root letter, which is unread. The rules must have their axioms and representatives.</summary>
    public SketchAlphabet(RankedRules rules, KeyClasses keys, EncodingOptions options)
        : base(rules.Book)
    {
        (this.rules, this.keys, this.options, fresh) = (rules, keys, options, rules.Fresh);
        (teams, sortKeys, groupKeys) = (new Teams(rules), new SequenceTable(Book.Budget), new SequenceTable(Book.Budget));
        var specialNames = Enumerable.Range(0, Book.Names.Count).Where(name => Book.Names[name].Kind != NameKind.Plain);
        var emptyValues = Enumerable.Range(0, Book.Values.Count).Where(value => Book.Values[value].Text.Length == 0);
        commonNames = [.. fresh.Names, .. options.Names, .. specialNames];
        commonValues = [.. fresh.Values, .. fresh.Numbers, .. options.Values, .. emptyValues];

        // The first sort is the root's.
        waiting[Root] = (teams.OfAxioms(), long.MaxValue);
        Sort(0, Place.Document, Condition.None);
        AddMembers([Root], around: 0);
    }

    public override int SortCount => sorts.Count;

    /// <summary>Whether <see cref="Explore"/> has had steps enough. If not, the sorts lack the letters that are still unread.</summary>
    public bool IsComplete => unread.IsEmpty;

    /// <summary>It has the runs of all documents with fewer items than this.</summary>
    public long Reach => unread.Least;

    /// <summary>
    /// The steps that a sketch is worth. Rules that copy can have very many teams. A sketch needs them all, also those that
    /// only a false run or an input outside the type leads to, and the exact alphabet needs none.
    /// </summary>
    public static long StepsFor(int rules) => StepsForAnySketch + (StepsForEachRule * rules);

    public override Slice Letters(int sort) => IsComplete ? members[sort] : Array.FindAll(members[sort], IsRead);

    public override int[] ChildSorts(int letter) => childSorts[letter];

    /// <summary>Follows the axioms for some steps, from where the last call stopped.</summary>
    public void Explore(long steps)
    {
        for (var end = Book.Budget.Spent + steps; !IsComplete && Book.Budget.Spent < end;)
        {
            var (size, letter) = unread.Dequeue();
            if (IsRead(letter)) continue;
            childSorts[letter] = SortsBelow(letter, waiting[letter].Team);
            while (members.Count < sorts.Count && sorts[members.Count] is var sort) AddMembers(Members(sort), size - sort.Condition.LeastSize);
        }
    }

    // Searches prefer early letters, and a witness is clearest with fresh data wherever any data would do.
    private static IEnumerable<int> FreshFirst(int[] fresh, IEnumerable<int> all) => fresh.Union(all.OrderBy(symbol => symbol));

    private bool IsRead(int letter) => childSorts[letter].Length == this[letter].Rank;

    // A document has at least so many items around an item of the new sort.
    private void AddMembers(int[] letters, long around)
    {
        members.Add(letters);
        foreach (var letter in letters)
        {
            if (IsRead(letter)) continue;
            var size = around + this[letter].Size + this[letter].Conditions.Sum(condition => condition.LeastSize);
            if (size >= waiting[letter].Size) continue;
            waiting[letter] = (waiting[letter].Team, size);
            unread.Enqueue(size, letter);
        }
    }

    private int[] SortsBelow(int id, int team)
    {
        var letter = this[id];
        var below = teams.Below(teams.Outputs(team, id), letter.Rank);
        for (var position = 0; position < below.Length; position++)
        {
            var place = id == Root ? options.Document : Places.Of(letter, position, Book);
            below[position] = Sort(below[position], place, letter.Conditions[position]);
        }

        return below;
    }

    private int Sort(int team, Place place, Condition condition)
    {
        var sort = sortKeys.Intern((int[])[team, (int)place, .. condition.Key]);
        if (sort == sorts.Count) sorts.Add((team, place, condition));
        return sort;
    }

    private int[] Members((int Team, Place Place, Condition Condition) sort)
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
        waiting.Add((team, long.MaxValue));
        return Add(letter);
    }
}
