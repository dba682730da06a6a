using System.Globalization;

namespace TreeTransducers.Collections;

/// <summary>Numbers distinct names from 0. A parser can look up a piece of its text without making a string.</summary>
internal sealed class NameTable
{
    private static readonly int Seed = Guid.NewGuid().GetHashCode();

    private readonly IdTable index = new();
    private readonly List<string> names = [];

    public int Count => names.Count;

    public IReadOnlyList<string> Names => names;

    public string this[int id] => names[id];

    /// <summary>The id of the name, or -1.</summary>
    public int Find(string name) => Find(name, 0, name.Length);

    public int Find(string text, int start, int length) => Find(text, start, length, Hash(text, start, length), out _);

    public int Intern(string name) => Intern(name, 0, name.Length);

    public int Intern(string text, int start, int length)
    {
        var hash = Hash(text, start, length);
        var id = Find(text, start, length, hash, out var probe);
        if (id >= 0) return id;
        index.Insert(hash, probe, Count);
        names.Add(text.Substring(start, length));
        return Count - 1;
    }

    /// <summary>Adds a name that is neither here nor <paramref name="taken"/>: the one wanted, or that with a suffix.</summary>
    public int AddFresh(string wanted, Func<string, bool>? taken = null)
    {
        var name = wanted;
        for (var suffix = Count; Find(name) >= 0 || taken?.Invoke(name) == true; suffix++)
            name = wanted + "_" + suffix.ToString(CultureInfo.InvariantCulture);
        return Intern(name);
    }

    private static int Hash(string text, int start, int length)
    {
        var hash = (ulong)Seed;
        for (var i = start; i < start + length; i++) hash = ((hash >> 29) ^ hash ^ text[i]) * Hashing.Multiplier;
        return (int)(hash >> 32);
    }

    private int Find(string text, int start, int length, int hash, out int probe)
    {
        probe = hash;
        int id;
        while ((id = index.Next(hash, ref probe)) >= 0)
        {
            if (names[id].Length == length && string.CompareOrdinal(names[id], 0, text, start, length) == 0) break;
        }

        return id;
    }
}
