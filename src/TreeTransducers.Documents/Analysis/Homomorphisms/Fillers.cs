namespace TreeTransducers.Documents.Analysis;

/// <summary>An item to put into a probe, with one leaf that nothing else has, and the rules' output for it alone.</summary>
/// <param name="Item">The item.</param>
/// <param name="Leaf">Its fresh <see cref="Value"/> or <see cref="Name"/>.</param>
/// <param name="Output">Null if there is none.</param>
/// <param name="Shows">Whether the output has the leaf, so that each use of the item can be seen.</param>
internal sealed record Filler(Item Item, object Leaf, Item[]? Output, bool Shows);

/// <summary>
/// Supplies fillers, in the simplest form whose leaf the rules keep: a value, an empty node, or a node around a value.
/// </summary>
internal sealed class Fillers
{
    private readonly RuleBook book;
    private readonly Representatives fresh;
    private readonly Func<Item, Item[]?> run;
    private readonly List<(bool IsNode, Func<int, (Item Item, object Leaf)> Make)> forms;
    private readonly Dictionary<(Place Place, int Index), Filler> chosen = [];
    private readonly Dictionary<(int Form, int Index), Filler> made = [];

    public Fillers(RuleBook book, Representatives fresh, Func<Item, Item[]?> run)
    {
        (this.book, this.fresh, this.run) = (book, fresh, run);
        forms = [(false, index => Around(index, value => value))];
        if (fresh.Names.Length > 0) forms.Add((true, index => (new Node(NameAt(index)), NameAt(index))));
        foreach (var name in Enumerable.Reverse(book.Names.Items))
        {
            if (book.Format == DocumentFormat.Json && name.Kind != NameKind.List)
                forms.Add((true, index => Around(index, value => new Node(name, [new(OtherKey, value)], []))));
            else if (name.Kind == NameKind.Plain || book.Format == DocumentFormat.Json)
                forms.Add((true, index => Around(index, value => new Node(name, value))));
        }
    }

    private Name OtherKey => book.Keys[fresh.Keys[1]];

    /// <summary>The filler with an index, of a form that can stand in a place.</summary>
    public Filler For(Place place, int index)
    {
        if (chosen.TryGetValue((place, index), out var known)) return known;
        var isXml = book.Format == DocumentFormat.Xml;
        var needsValue = isXml && place != Place.Child;
        var needsNode = (isXml && place == Place.Child) || (book.Format == DocumentFormat.Penn && place == Place.Head);
        var fitting = Enumerable.Range(0, forms.Count).Where(form => forms[form].IsNode ? !needsValue : !needsNode)
            .Select(form => Make(form, index));
        return chosen[(place, index)] = fitting.FirstOrDefault(filler => filler.Shows)
            ?? fitting.FirstOrDefault(filler => filler.Output is not null) ?? fitting.First();
    }

    private Name NameAt(int index) => fresh.FreshNames().ElementAt(index);

    private (Item, object) Around(int index, Func<Value, Item> wrap)
    {
        var value = fresh.FreshValues().ElementAt(index);
        return (wrap(value), value);
    }

    private Filler Make(int form, int index)
    {
        book.Budget.Spend();
        if (made.TryGetValue((form, index), out var known)) return known;
        var (item, leaf) = forms[form].Make(index);
        var output = run(item);
        return made[(form, index)] = new Filler(
            item, leaf, output, output is not null && Leaves.Of(output, book.Format, book.Budget).Contains(leaf));
    }
}
