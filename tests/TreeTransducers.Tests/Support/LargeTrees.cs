using TreeTransducers.Terms;

namespace TreeTransducers.Tests.Support;

/// <summary>Trees that are too large to write out.</summary>
public static class LargeTrees
{
    /// <summary>The tree of this height in which each inner node is f with equal children, and each leaf is a.</summary>
    public static RankedTree Full(int rank, int height)
    {
        var (terms, alphabet) = (new TermStore(null), new Alphabet());
        int root = terms.Leaf(alphabet.Intern("a", 0)), inner = alphabet.Intern("f", rank);
        for (var level = 0; level < height; level++) root = terms.Make(inner, Enumerable.Repeat(root, rank).ToArray());
        return new RankedTree(new Forest(terms, alphabet), root);
    }
}
