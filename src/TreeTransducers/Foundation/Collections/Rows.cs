namespace TreeTransducers.Collections;

/// <summary>A list of integer lists in two flat arrays. Read as a graph, row v holds the successors of v.</summary>
internal sealed class Rows
{
    private readonly IntList starts;
    private readonly IntList items;

    public Rows(int rowCapacity = 8, int itemCapacity = 8)
        : this(new IntList(rowCapacity + 1), new IntList(itemCapacity)) => starts.Add(0);

    private Rows(IntList starts, IntList items) => (this.starts, this.items) = (starts, items);

    public int Count => starts.Count - 1;

    public int ItemCount => items.Count;

    public Slice this[int row] => items.Range(starts[row], starts[row + 1] - starts[row]);

    /// <summary>Counting sort: row k lists, in order, the indexes whose key is k. Negative keys are left out.</summary>
    public static Rows GroupIndexes(Slice keys, int keyCount)
    {
        var groups = WithRoomFor(keys, keyCount);
        for (var index = keys.Length - 1; index >= 0; index--) groups.Prepend(keys[index], index);
        return groups;
    }

    /// <summary>The position of a row's first item among all items.</summary>
    public int Start(int row) => starts[row];

    public int At(int position) => items[position];

    /// <inheritdoc cref="IntList.Reserve"/>
    public void Reserve(int rowCount, int itemCount)
    {
        starts.Reserve(rowCount + 1);
        items.Reserve(itemCount);
    }

    /// <summary>Adds to the row being written.</summary>
    public void Add(int item) => items.Add(item);

    public void EndRow() => starts.Add(items.Count);

    public void AddRow(Slice row)
    {
        items.AddRange(row);
        EndRow();
    }

    /// <summary>For each position, its row.</summary>
    public int[] Owners()
    {
        var owners = new int[items.Count];
        for (var row = 0; row < Count; row++)
        {
            for (var position = starts[row]; position < starts[row + 1]; position++) owners[position] = row;
        }

        return owners;
    }

    /// <summary>For each item value, the rows that hold it, once for each time that they do.</summary>
    public Rows Reverse(int valueCount)
    {
        var reverse = WithRoomFor(items, valueCount);
        for (var row = Count - 1; row >= 0; row--)
        {
            for (var position = starts[row + 1] - 1; position >= starts[row]; position--) reverse.Prepend(items[position], row);
        }

        return reverse;
    }

    // Each row starts at its end, until Prepend has filled it.
    private static Rows WithRoomFor(Slice keys, int keyCount)
    {
        var starts = IntList.Filled(keyCount + 1, 0);
        foreach (var key in keys)
        {
            if (key >= 0) starts[key]++;
        }

        for (var key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
        return new Rows(starts, IntList.Filled(starts[keyCount], 0));
    }

    private void Prepend(int row, int item)
    {
        if (row >= 0) items[--starts[row]] = item;
    }
}
