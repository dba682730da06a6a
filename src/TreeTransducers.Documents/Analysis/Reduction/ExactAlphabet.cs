namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Gives each document one tree, whose letters settle every pattern of every state. The time is the sorts times the letters.
/// </summary>
internal sealed class ExactAlphabet : InputAlphabet
{
    private readonly SequenceTable sorts;
    private readonly int[][] childSorts;

    public ExactAlphabet(RuleBook book, IEnumerable<int> states, KeyClasses keys, Representatives fresh, EncodingOptions options)
        : base(book)
    {
        sorts = new SequenceTable(book.Budget);
        var nodes = new NodeLetters(book, states);

        // Searches prefer early letters, and a witness is clearest with fresh data wherever any data would do.
        var values = fresh.Values.Union(Enumerable.Range(0, book.Values.Count));
        var names = fresh.Names.Union(Enumerable.Range(0, book.Names.Count));
        foreach (var letter in Places.Cells(book).Concat(values.Select(Letter.OfValue)).Concat(names.SelectMany(name => nodes.Of(name, keys[name]))))
            Add(letter);
        if (options.HasBlocks) Add(Letter.Block);

        sorts.Intern(new[] { Root });
        var known = new SequenceTable(book.Budget);
        var sortOfKnown = new IntList();
        childSorts = [.. Enumerable.Range(0, Count).Select(letter =>
            Enumerable.Range(0, this[letter].Rank).Select(position => SortAt(this[letter], position)).ToArray())];

        int SortAt(Letter letter, int position)
        {
            var place = letter.Kind == LetterKind.Root ? options.Document : Places.Of(letter, position, book);
            var condition = letter.Conditions[position];
            var id = known.Intern((int[])[(int)place, .. condition.Key]);
            if (id == sortOfKnown.Count) sortOfKnown.Add(Sort(place, condition));
            return sortOfKnown[id];
        }
    }

    public override int SortCount => sorts.Count;

    public override Slice Letters(int sort) => sorts[sort];

    public override int[] ChildSorts(int letter) => childSorts[letter];

    private int Sort(Place place, Condition condition)
    {
        Book.Budget.Spend(Count);
        var members = new IntList();
        for (var id = 0; id < Count; id++)
        {
            if (Places.Allows(place, this[id], Book) && this[id].Meets(condition, Book)) members.Add(id);
        }

        return sorts.Intern(members);
    }
}
