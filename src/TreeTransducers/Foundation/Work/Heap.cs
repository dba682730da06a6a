using System.Reflection;
using System.Runtime;

namespace TreeTransducers.Work;

/// <summary>How much managed memory the process may have and has, and the means to return it to the system.</summary>
internal static class Heap
{
    /// <summary>The rest is for the host's other threads, which would not survive a failed allocation.</summary>
    private const double UsableShare = 0.85;

    /// <summary>After a collection this much of the usable part must be free, or the work would do little but collect.</summary>
    private const double FreeShare = 0.1;

    private const long LeastToReclaim = 32 << 20;

    // .NET Standard 2.0 names neither of these, and the runtimes that PowerShell 7 uses have both.
    private static readonly MethodInfo? GetInfo = typeof(GC).GetMethod("GetGCMemoryInfo", Type.EmptyTypes);
    private static readonly GCCollectionMode? Aggressive = Enum.TryParse("Aggressive", out GCCollectionMode mode) ? mode : null;

    private static readonly Lazy<long?> KnownLimit = new(AskForLimit, LazyThreadSafetyMode.PublicationOnly);

    /// <summary>In bytes: the configured heap limit, the runtime's share of a container, or the machine's memory. Null if unknown.</summary>
    public static long? Limit => KnownLimit.Value;

    /// <summary>In bytes, with the garbage that is not yet collected.</summary>
    public static long Used => GC.GetTotalMemory(forceFullCollection: false);

    /// <summary>Whether live data leaves too little room to go on. Near the limit, finding out takes a collection.</summary>
    public static bool IsNearlyFull()
    {
        if (Limit * UsableShare is not { } usable || Used < usable) return false;
        GC.Collect();
        return Used > usable * (1 - FreeShare);
    }

    /// <summary>
    /// Lets the next work reuse the room of large arrays that have just died, which the runtime would keep much longer.
    /// It does nothing where they are few, or a small part of the heap, so its cost stays below that of filling them.
    /// </summary>
    public static void Reclaim(long bytes)
    {
        if (bytes >= Math.Max(LeastToReclaim, Used / 16)) GC.Collect();
    }

    /// <summary>Collects all garbage, and returns its pages. An ordinary collection would keep them for later.</summary>
    public static void Release()
    {
        GCSettings.LargeObjectHeapCompactionMode = GCLargeObjectHeapCompactionMode.CompactOnce;
        GC.Collect(GC.MaxGeneration, Aggressive ?? GCCollectionMode.Forced, blocking: true, compacting: true);
    }

    private static long? AskForLimit()
    {
        var info = GetInfo?.Invoke(null, null);
        return info?.GetType().GetProperty("TotalAvailableMemoryBytes")?.GetValue(info) is long bytes and > 0 ? bytes : null;
    }
}
