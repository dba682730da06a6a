namespace TreeTransducers.Documents;

/// <summary>
/// A <see cref="Value"/> or a <see cref="Node"/>. Items never change and do not know their parents, so copying one is
/// sharing it. <see cref="ItemEquality"/> compares them.
/// </summary>
internal abstract class Item
{
    /// <summary>The number of items in the unshared tree, or <see cref="MaxSize"/> if that is less.</summary>
    public abstract long Size { get; }

    /// <summary>The <see cref="Name.Bit"/> of each node in the tree. A name whose bit is clear does not occur.</summary>
    public virtual ulong NameBits => 0;

    public const long MaxSize = long.MaxValue / 4;

    public static long SizeOf(Item[] items)
    {
        long size = 0;
        foreach (var item in items) size = Math.Min(size + item.Size, MaxSize);
        return size;
    }
}
