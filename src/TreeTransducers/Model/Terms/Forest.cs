using System.Numerics;

namespace TreeTransducers.Terms;

/// <summary>A frozen term store with the names that give it meaning: what a tree and all its subtrees share.</summary>
internal sealed class Forest
{
    // Exact sizes take time quadratic in their length, and a property cannot be cancelled.
    private const int MaxSizeBits = 50_000;

    private long[]? sizes;
    private int[]? hashes;
    private FullText? text;

    public Forest(TermStore terms, Alphabet alphabet, IReadOnlyList<string>? states = null, IReadOnlyList<string>? guards = null)
    {
        terms.Freeze();
        (Terms, Alphabet, States, Guards) = (terms, alphabet, states ?? [], guards ?? []);
    }

    public TermStore Terms { get; }

    public Alphabet Alphabet { get; }

    public IReadOnlyList<string> States { get; }

    public IReadOnlyList<string> Guards { get; }

    public FullText Text => text ??= new FullText(this);

    /// <summary>A symbol's name, or the text of a call or a variable.</summary>
    public string Label(int term)
    {
        if (Terms.IsSymbol(term)) return Alphabet.Name(Terms.Symbol(term));
        var variable = Names.Variable(Terms.SoleVariable(term));
        if (Terms.IsCall(term)) return $"{Names.Quote(States[Terms.State(term)])}({variable})";
        return Terms.Guard(term) == TermStore.None ? variable : $"{variable}:{Names.Quote(Guards[Terms.Guard(term)])}";
    }

    /// <summary>The number of nodes, or <see cref="long.MaxValue"/> if there are more.</summary>
    public long CappedSize(int term) => (sizes ??= CappedSizes())[term];

    public BigInteger Size(int term)
    {
        if (CappedSize(term) < long.MaxValue) return CappedSize(term);

        // Each size is dropped after its last use: a tall term's sizes together are quadratic in its height.
        var lastParent = new int[term + 1];
        for (var node = term; node >= 0; node--)
        {
            if (node != term && lastParent[node] == 0) continue;
            foreach (var child in Terms.Children(node)) lastParent[child] = Math.Max(lastParent[child], node);
        }

        var (exact, tooMany) = (new BigInteger[term + 1], BigInteger.One << MaxSizeBits);
        for (var node = 0; node <= term; node++)
        {
            if (node != term && lastParent[node] == 0) continue;
            exact[node] = BigInteger.One;
            foreach (var child in Terms.Children(node)) exact[node] += exact[child];
            if (exact[node] > tooMany) throw new LimitExceededException("TreeSize", $"This tree has more than 2^{MaxSizeBits} nodes, which is too many to count.");
            foreach (var child in Terms.Children(node))
            {
                if (lastParent[child] == node) exact[child] = default;
            }
        }

        return exact[term];
    }

    /// <summary>A hash of the term's structure, the same in every forest.</summary>
    public int Hash(int term) => (hashes ??= MemoryGuard.Run("hashing a tree", Hashes))[term];

    private long[] CappedSizes()
    {
        var result = new long[Terms.Count];
        for (var node = 0; node < result.Length; node++)
        {
            var size = 1L;
            foreach (var child in Terms.Children(node)) size = size > long.MaxValue - result[child] ? long.MaxValue : size + result[child];
            result[node] = size;
        }

        return result;
    }

    private int[] Hashes()
    {
        var result = new int[Terms.Count];
        for (var node = 0; node < result.Length; node++)
        {
            var hash = Label(node).GetHashCode();
            foreach (var child in Terms.Children(node)) hash = Hashing.Mix(Hashing.Pair(hash, result[child]));
            result[node] = hash;
        }

        return result;
    }
}
