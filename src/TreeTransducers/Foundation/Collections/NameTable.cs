using System.Globalization;

namespace TreeTransducers.Collections;

/// <summary>Numbers distinct names from 0. A parser can look up a piece of its text without making a string.</summary>
internal sealed class NameTable
{
    private static readonly int Seed = Guid.NewGuid().GetHashCode();

    private readonly List<string> names = [];

    // Open addressing. A short name is its own key, so that finding it touches one slot and no string.
    private Slot[] slots = new Slot[8];

    public int Count => names.Count;

    public IReadOnlyList<string> Names => names;

    public string this[int id] => names[id];

    /// <summary>The id of the name, or -1.</summary>
    public int Find(string name) => Find(name, 0, name.Length);

    public int Find(string text, int start, int length) => slots[Probe(text, start, length, Key(text, start, length))].Number - 1;

    public int Intern(string name) => Intern(name, 0, name.Length);

    public int Intern(string text, int start, int length)
    {
        var key = Key(text, start, length);
        ref var slot = ref slots[Probe(text, start, length, key)];
        if (slot.Number > 0) return slot.Number - 1;
        names.Add(text.Substring(start, length));
        slot = new Slot(key, Count);
        if (Count > slots.Length / 8 * 5) Grow();
        return Count - 1;
    }

    /// <summary>Adds a name that is neither here nor <paramref name="taken"/>: the one wanted, or that with a suffix.</summary>
    public int AddFresh(string wanted, Func<string, bool>? taken = null)
    {
        var (name, id) = (wanted, Count);
        for (var suffix = id; taken?.Invoke(name) == true || Intern(name) < id; suffix++)
            name = wanted + "_" + suffix.ToString(CultureInfo.InvariantCulture);
        return id;
    }

    // Up to nine ASCII characters, packed; for any other name, a negative hash.
    private static long Key(string text, int start, int length)
    {
        var (packed, end) = (0L, start);
        while (length <= 9 && end < start + length && text[end] is > '\0' and < '\u0080') packed = (packed << 7) | text[end++];
        if (end == start + length) return packed;
        var hash = (ulong)Seed;
        for (var i = start; i < start + length; i++) hash = Hashing.Append(hash, text[i]);
        return (long)hash | long.MinValue;
    }

    private int Home(long key) => Hashing.Mix((long)((ulong)(key ^ Seed) * Hashing.Multiplier)) & (slots.Length - 1);

    // The slot that holds the name, or the free one where it belongs.
    private int Probe(string text, int start, int length, long key)
    {
        for (var probe = Home(key); ; probe = (probe + 1) & (slots.Length - 1))
        {
            var (known, number) = slots[probe];
            if (number == 0 || (known == key && (key >= 0 || IsName(number - 1, text, start, length)))) return probe;
        }
    }

    private bool IsName(int id, string text, int start, int length) => names[id].Length == length && string.CompareOrdinal(names[id], 0, text, start, length) == 0;

    private void Grow()
    {
        var old = slots;
        slots = new Slot[checked(old.Length * 2)];
        foreach (var slot in old)
        {
            if (slot.Number == 0) continue;
            var probe = Home(slot.Key);
            while (slots[probe].Number != 0) probe = (probe + 1) & (slots.Length - 1);
            slots[probe] = slot;
        }
    }

    /// <summary>A name's key, and its id plus one.</summary>
    private readonly record struct Slot(long Key, int Number);
}
