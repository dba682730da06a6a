namespace TreeTransducers.Collections;

/// <summary>A list or stack of integers whose content can be read as a <see cref="Slice"/> without copying.</summary>
internal sealed class IntList(int capacity = 8)
{
    private int[] items = new int[Math.Max(capacity, 4)];

    public int Count { get; private set; }

    public ref int Last => ref items[Count - 1];

    public ref int this[int index] => ref items[index];

    public static implicit operator Slice(IntList list) => new(list.items, 0, list.Count);

    public static IntList Filled(int count, int value)
    {
        var list = new IntList(count) { Count = count };
        for (var i = 0; value != 0 && i < count; i++) list.items[i] = value;
        return list;
    }

    public void Add(int item)
    {
        if (Count == items.Length) Grow();
        items[Count++] = item;
    }

    public void Add(int first, int second)
    {
        Add(first);
        Add(second);
    }

    public void AddRange(Slice range)
    {
        foreach (var item in range) Add(item);
    }

    /// <summary>Makes room for this many items in all, which saves the garbage of growing in steps.</summary>
    public void Reserve(int capacity)
    {
        if (capacity > items.Length) Array.Resize(ref items, capacity);
    }

    public int Pop() => items[--Count];

    public void Truncate(int count) => Count = count;

    public void Clear() => Count = 0;

    public Slice Range(int from, int count) => new(items, from, count);

    public Slice Skip(int count) => new(items, count, Count - count);

    public bool HasAt(int from, Slice range) => range.SameAs(items, from);

    /// <summary>Turns the list into a sorted set.</summary>
    public void SortDistinct()
    {
        if (Count < 2) return;
        Array.Sort(items, 0, Count);
        var kept = 1;
        for (var i = 1; i < Count; i++)
        {
            if (items[i] != items[kept - 1]) items[kept++] = items[i];
        }

        Count = kept;
    }

    public void Reverse(int from = 0) => Array.Reverse(items, from, Count - from);

    public int[] ToArray()
    {
        var copy = new int[Count];
        Array.Copy(items, copy, Count);
        return copy;
    }

    public Slice.Enumerator GetEnumerator() => new(items, -1, Count);

    private void Grow() => Array.Resize(ref items, checked(items.Length * 2));
}
