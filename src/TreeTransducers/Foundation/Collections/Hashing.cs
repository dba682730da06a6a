namespace TreeTransducers.Collections;

internal static class Hashing
{
    /// <summary>2^64 divided by the golden ratio, as in Fibonacci hashing.</summary>
    public const ulong Multiplier = 0x9E3779B97F4A7C15;

    public static int Mix(long key) => (int)((((ulong)key ^ ((ulong)key >> 31)) * Multiplier) >> 32);

    /// <summary>The hash of a sequence with one more item. Its high bits are the best mixed.</summary>
    public static ulong Append(ulong hash, uint item) => ((hash >> 29) ^ hash ^ item) * Multiplier;

    public static long Pair(int high, int low) => ((long)high << 32) | (uint)low;
}
