namespace TreeTransducers.Collections;

/// <summary>Numbers distinct pairs of integers from 0, in the order first seen. It doubles as a work queue.</summary>
/// <param name="budget">Pays for each pair.</param>
/// <param name="bounds">As for <see cref="PairMap"/>.</param>
internal sealed class PairTable(Budget? budget, (int First, int Second)? bounds = null)
{
    private readonly IntList items = new();
    private readonly PairMap ids = new(bounds);

    public int Count => items.Count / 2;

    public (int First, int Second) this[int id] => (items[2 * id], items[(2 * id) + 1]);

    /// <summary>The id of the pair, or -1.</summary>
    public int Find(int first, int second) => ids.Find(first, second);

    public int Intern(int first, int second)
    {
        var id = Find(first, second);
        budget?.Spend(id < 0 ? 14 : 1);
        if (id >= 0) return id;
        ids.Add(first, second, Count);
        items.Add(first, second);
        return Count - 1;
    }

    /// <summary>Whether the pair is new.</summary>
    public bool Add(int first, int second)
    {
        var before = Count;
        return Intern(first, second) == before;
    }
}
