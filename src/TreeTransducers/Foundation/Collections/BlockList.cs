namespace TreeTransducers.Collections;

/// <summary>A list for millions of items. It grows by blocks, where a <see cref="List{T}"/> would leave copies as large as itself behind.</summary>
internal sealed class BlockList<T>
{
    private const int BlockSize = 1 << 14;

    // The first block starts small, and doubles.
    private T[][] blocks = [new T[16]];

    public int Count { get; private set; }

    public ref T this[int index] => ref blocks[(uint)index / BlockSize][(uint)index % BlockSize];

    public void Add(T item)
    {
        var block = Count / BlockSize;
        if (block == blocks.Length) Array.Resize(ref blocks, 2 * block);
        if (block > 0) blocks[block] ??= new T[BlockSize];
        else if (Count == blocks[0].Length) Array.Resize(ref blocks[0], 2 * Count);
        this[Count] = item;
        Count = checked(Count + 1);
    }

    public void Clear() => Count = 0;
}
