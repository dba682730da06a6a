namespace TreeTransducers.Terms;

/// <summary>A ranked alphabet, numbered from 0. It must not change once a tree or a transducer holds it.</summary>
internal sealed class Alphabet
{
    private readonly PairTable symbols = new(null);
    private readonly IntList lastOfName = new();

    /// <summary>The names in use. A parser may intern a name here before it knows the rank.</summary>
    public NameTable Names { get; } = new();

    /// <summary>The symbols that a file spelt in quotes, in a format where that matters. Only that format's writer looks.</summary>
    public HashSet<int> Quoted { get; } = [];

    public int Count => symbols.Count;

    /// <summary>Whether there is any tree at all.</summary>
    public bool HasLeaf => Enumerable.Range(0, Count).Any(symbol => Rank(symbol) == 0);

    public Symbol this[int symbol] => new(Name(symbol), Rank(symbol));

    public string Name(int symbol) => Names[symbols[symbol].First];

    public int Rank(int symbol) => symbols[symbol].Second;

    public int Intern(string name, int rank) => Intern(Names.Intern(name), rank);

    public int Intern(int name, int rank)
    {
        // Most names have one rank, so the last symbol of each spares the hashing.
        while (lastOfName.Count <= name) lastOfName.Add(-1);
        ref var last = ref lastOfName[name];
        return last >= 0 && Rank(last) == rank ? last : last = symbols.Intern(name, rank);
    }

    /// <summary>The id of the symbol, or -1.</summary>
    public int Find(string name, int rank) => symbols.Find(Names.Find(name), rank);

    /// <summary>For each symbol here, its id in <paramref name="other"/>, or -1.</summary>
    public int[] FindIn(Alphabet other) => [.. Enumerable.Range(0, Count).Select(s => other.Find(Name(s), Rank(s)))];

    /// <summary>Adds each symbol here to <paramref name="other"/>, and gives its id there.</summary>
    public int[] AddTo(Alphabet other) => [.. Enumerable.Range(0, Count).Select(s => other.Intern(Name(s), Rank(s)))];

    /// <summary>The ids by ordinal name and then rank: the order that canonical forms use.</summary>
    public int[] Sorted() => [.. Enumerable.Range(0, Count).OrderBy(Name, StringComparer.Ordinal).ThenBy(Rank)];
}
