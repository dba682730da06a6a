namespace TreeTransducers.Documents;

/// <summary>Packs the items that a reader has finished, holds them until their parent ends, and keeps the limits.</summary>
/// <param name="fault">Makes the error for a limit, at the reader's position.</param>
/// <param name="cancellation">Stops the reading.</param>
internal sealed class ItemBuilder(Func<FormatLimit, TransducerException> fault, CancellationToken cancellation)
{
    private const int LongestShared = 40;
    private const int MostShared = 8192;
    private const int RowsToEndAPack = 256;

    private readonly Dictionary<string, Value> shared = [];
    private readonly IntList starts = new();
    private PackedItems items = new();
    private int total;

    /// <summary>The number of open nodes.</summary>
    public int Depth => starts.Count;

    /// <summary>The number of items in the innermost open node, or at the top. A field counts twice.</summary>
    public int Count => items.Height - Start;

    private int Start => starts.Count == 0 ? 0 : starts.Last;

    public void Open()
    {
        if (Depth == DocumentLimits.DocumentNesting.Value) throw fault(DocumentLimits.DocumentNesting);
        starts.Add(items.Height);
        Spend();
    }

    public void Add(Item item)
    {
        if (item is Node { Pack: null } node) items.Push(node.Name, node.Fields, node.Children);
        else items.Push(item);
        if (item is Value) Spend();
    }

    /// <summary>Gives the innermost open node a field. It has no children yet, and ends with <see cref="Close(Name, int)"/>.</summary>
    public void Add(Field field) => items.Push(field);

    /// <summary>A value without layout. Documents repeat their short texts, such as indentation, so recent ones are stored once.</summary>
    public Value Share(ValueKind kind, string text)
    {
        if (text.Length > LongestShared) return new Value(kind, text);
        if (shared.TryGetValue(text, out var known) && known.Kind == kind) return known;
        if (shared.Count == MostShared) shared.Clear();
        return shared[text] = new Value(kind, text);
    }

    /// <summary>Counts an item, such as an attribute, that is kept elsewhere.</summary>
    public void Spend()
    {
        if (++total > DocumentLimits.DocumentItems.Value) throw fault(DocumentLimits.DocumentItems);
        if (total % 4096 == 1) cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Takes the items of the innermost open node, which ends; or if there is none, those at the top.</summary>
    public Item[] Close()
    {
        Item[] taken = Count == 0 ? [] : new Item[Count];
        for (var i = taken.Length - 1; i >= 0; i--) taken[i] = items.Pop();

        // A document keeps its pack alive, so only small neighbours share one.
        if (Depth > 0) starts.Truncate(Depth - 1);
        else if (items.RowCount >= RowsToEndAPack) items = new PackedItems();
        return taken;
    }

    /// <summary>Ends the innermost open node, which becomes an item of its parent.</summary>
    public void Close(Name name, int fieldCount) => items.Close(name, starts.Pop(), fieldCount);
}
