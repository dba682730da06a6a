namespace TreeTransducers.Work;

/// <summary>Work with a small result, whose tables die when it ends. The runtime would let those of the next work pile on top of them.</summary>
internal static class Transient
{
    public static T Run<T>(Func<T> work)
    {
        var before = Heap.Used;
        var result = work();

        // Some of the growth is young garbage, which goes soon anyway.
        Heap.Reclaim((Heap.Used - before) / 2);
        return result;
    }
}
