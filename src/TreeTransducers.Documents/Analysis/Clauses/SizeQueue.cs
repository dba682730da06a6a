namespace TreeTransducers.Documents.Analysis;

/// <summary>Gives back the smallest first, then those of the lowest rank, and then the earliest. There should be few sizes and ranks.</summary>
internal sealed class SizeQueue<T>
{
    private readonly SortedList<(long Size, long Rank), Queue<T>> buckets = [];

    public bool IsEmpty => buckets.Count == 0;

    /// <summary>The size of the next; the greatest number if there is none.</summary>
    public long Least => IsEmpty ? long.MaxValue : buckets.Keys[0].Size;

    public void Enqueue(long size, T item, long rank = 0)
    {
        if (!buckets.TryGetValue((size, rank), out var bucket)) buckets[(size, rank)] = bucket = [];
        bucket.Enqueue(item);
    }

    public (long Size, T Item) Dequeue()
    {
        var (size, bucket) = (Least, buckets.Values[0]);
        if (bucket.Count == 1) buckets.RemoveAt(0);
        return (size, bucket.Dequeue());
    }
}
