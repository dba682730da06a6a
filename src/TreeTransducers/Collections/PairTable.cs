namespace TreeTransducers.Collections;

/// <summary>Numbers distinct pairs of integers from 0, in the order first seen. It doubles as a work queue.</summary>
internal sealed class PairTable(Budget? budget)
{
    private readonly IdTable index = new();
    private readonly IntList items = new();

    public int Count => items.Count / 2;

    public (int First, int Second) this[int id] => (items[2 * id], items[(2 * id) + 1]);

    /// <summary>The id of the pair, or -1.</summary>
    public int Find(int first, int second) => Find(first, second, Hashing.Mix(Hashing.Pair(first, second)), out _);

    public int Intern(int first, int second)
    {
        var hash = Hashing.Mix(Hashing.Pair(first, second));
        var id = Find(first, second, hash, out var probe);
        budget?.Spend(id < 0 ? 10 : 1);
        if (id >= 0) return id;
        index.Insert(hash, probe, Count);
        items.Add(first, second);
        return Count - 1;
    }

    /// <summary>Whether the pair is new.</summary>
    public bool Add(int first, int second)
    {
        var before = Count;
        return Intern(first, second) == before;
    }

    private int Find(int first, int second, int hash, out int probe)
    {
        probe = hash;
        int id;
        while ((id = index.Next(hash, ref probe)) >= 0)
        {
            if (items[2 * id] == first && items[(2 * id) + 1] == second) break;
        }

        return id;
    }
}
