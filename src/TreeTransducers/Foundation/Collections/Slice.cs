namespace TreeTransducers.Collections;

/// <summary>A read-only run of an integer array: the span that netstandard2.0 lacks.</summary>
internal readonly struct Slice(int[] items, int start, int length)
{
    public int Length => length;

    public int this[int index] => items[start + index];

    public static implicit operator Slice(int[] items) => new(items, 0, items.Length);

    public Slice Range(int from, int count) => new(items, start + from, count);

    public Slice Skip(int count) => new(items, start + count, length - count);

    public int[] ToArray()
    {
        var copy = new int[length];
        for (var i = 0; i < length; i++) copy[i] = items[start + i];
        return copy;
    }

    /// <summary>In a sorted slice, the index of the first item that is not below the value.</summary>
    public int LowerBound(int value)
    {
        if (length == 0) return 0;
        var low = start;
        for (var rest = length; rest > 1; rest -= rest / 2) low += (rest / 2) & Branchless.IfLess(items[low + (rest / 2) - 1], value);
        return low - start + (1 & Branchless.IfLess(items[low], value));
    }

    /// <summary>In a sorted slice, the first index of the value, or -1.</summary>
    public int SortedIndexOf(int value)
    {
        var index = LowerBound(value);
        return index < length && items[start + index] == value ? index : -1;
    }

    /// <summary>The largest item of a slice that has some.</summary>
    public int Max()
    {
        var max = items[start];
        for (var i = 1; i < length; i++) max = Branchless.Max(max, items[start + i]);
        return max;
    }

    public bool SameAs(int[] other, int from)
    {
        for (var i = 0; i < length; i++)
        {
            if (items[start + i] != other[from + i]) return false;
        }

        return true;
    }

    public int Hash(int seed)
    {
        var hash = (uint)seed * Hashing.Multiplier;
        for (var i = 0; i < length; i++) hash = Hashing.Append(hash, (uint)items[start + i]);
        return (int)(hash >> 32);
    }

    public Enumerator GetEnumerator() => new(items, start - 1, start + length);

    internal struct Enumerator(int[] items, int index, int end)
    {
        public readonly int Current => items[index];

        public bool MoveNext() => ++index < end;
    }
}
