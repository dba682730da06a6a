using System.Globalization;
using System.Numerics;
using System.Text;

namespace TreeTransducers;

/// <summary>
/// An immutable tree. Equal subtrees are stored once, so it may have far more nodes than memory has bytes.
/// A leaf may be a variable such as <c>x1</c> or a state call such as <c>q(x1)</c>.
/// </summary>
public sealed class RankedTree : IEquatable<RankedTree>
{
    /// <summary>The most characters that <see cref="ToString()"/> gives.</summary>
    internal const int MaxTextLength = 200_000_000;

    private const int PreviewLength = 400;

    // A tree that a program builds is stored only when it must be, so that building it is linear and not quadratic.
    private readonly BuiltNode? built;
    private StoredTree? stored;

    /// <summary>A symbol over its subtrees. Any text is a name, even <c>x1</c>. The time is linear in the number of children.</summary>
    public RankedTree(string label, params RankedTree[] children)
    {
        if (label is null) throw new ArgumentNullException(nameof(label));
        if (children is null || Array.Exists(children, child => child is null)) throw new ArgumentNullException(nameof(children));
        built = new BuiltNode(Names.Normalize(label), children.ToReadOnly(), children.Length == 0 ? 0 : 1 + children.Max(child => child.Height));
    }

    internal RankedTree(Forest forest, int root) => stored = new StoredTree(forest, root);

    /// <summary>The name of the root symbol, or the text of a variable or a call.</summary>
    public string Label => built?.Label ?? Forest.Label(Root);

    /// <summary>The number of children.</summary>
    public int Rank => built?.Children.Count ?? Forest.Terms.Children(Root).Length;

    /// <summary>The number of nodes.</summary>
    /// <exception cref="LimitExceededException">There are more than 2^50000.</exception>
    public BigInteger Size => MemoryGuard.Run("counting the nodes of a tree", () => Forest.Size(Root));

    /// <summary>The number of edges on the longest path: 0 for a leaf.</summary>
    public int Height => built?.Height ?? Forest.Terms.Height(Root);

    /// <summary>The text of the tree, cut short with an ellipsis if it is long.</summary>
    public string Preview => Abbreviate(PreviewLength);

    /// <summary>2 for the leaves <c>x2</c> and <c>q(x2)</c>; null for a symbol.</summary>
    public int? Variable => built is not null || Forest.Terms.IsSymbol(Root) ? null : Forest.Terms.SoleVariable(Root) + 1;

    /// <summary>The state of a call such as <c>q(x2)</c>; null for any other node.</summary>
    public string? State => built is null && Forest.Terms.IsCall(Root) ? Forest.States[Forest.Terms.State(Root)] : null;

    internal Forest Forest => Stored.Forest;

    internal int Root => Stored.Root;

    /// <summary>Equal for two objects that stand for one node, and known without storing the tree.</summary>
    internal (object Home, int Term) Identity => built is null ? (Forest, Root) : (built, 0);

    private StoredTree Stored =>
        stored ?? LazyInitializer.EnsureInitialized(ref stored, () => MemoryGuard.Run("storing a tree", () => TreeAssembly.Of(this)))!;

    /// <summary>The subtrees under the root.</summary>
    public IReadOnlyList<RankedTree> GetChildren() =>
        built?.Children ?? Forest.Terms.Children(Root).ToArray().Select(child => new RankedTree(Forest, child)).ToReadOnly();

    /// <summary>The full text, such as <c>f(a, g(b))</c>.</summary>
    /// <exception cref="LimitExceededException">The text would have more than 200 million characters.</exception>
    public override string ToString() => MemoryGuard.Run("writing a tree as text", () =>
    {
        if (Forest.Text.Length(Root) <= MaxTextLength) return Forest.Text.Of(Root);
        var limit = MaxTextLength.ToString("N0", CultureInfo.InvariantCulture);
        throw new LimitExceededException("TextLength", $"The text of this tree would pass the limit of {limit} characters. Its Preview, Size, Height and children are still available.");
    });

    /// <summary>Whether the two are the same tree. The time is linear in their shared size.</summary>
    public bool Equals(RankedTree? other)
    {
        if (other is null) return false;
        return Forest == other.Forest ? Root == other.Root : MemoryGuard.Run("comparing two trees", () => HasSameNodes(other));
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as RankedTree);

    /// <inheritdoc/>
    public override int GetHashCode() => Forest.Hash(Root);

    internal string Abbreviate(int maxLength)
    {
        var text = new StringBuilder();
        new TermPrinter(Forest).Append(text, Root, maxLength);
        return TermPrinter.Abbreviate(text, maxLength).ToString();
    }

    private bool HasSameNodes(RankedTree other)
    {
        TermStore mine = Forest.Terms, theirs = other.Forest.Terms;
        var pairs = new PairTable(null);
        pairs.Add(Root, other.Root);
        for (var next = 0; next < pairs.Count; next++)
        {
            var (left, right) = pairs[next];
            Slice lefts = mine.Children(left), rights = theirs.Children(right);
            if (mine.IsSymbol(left) != theirs.IsSymbol(right) || lefts.Length != rights.Length) return false;
            if (Forest.Hash(left) != other.Forest.Hash(right) || Forest.Label(left) != other.Forest.Label(right)) return false;
            for (var i = 0; i < lefts.Length; i++) pairs.Add(lefts[i], rights[i]);
        }

        return true;
    }

    private sealed class BuiltNode(string label, IReadOnlyList<RankedTree> children, int height)
    {
        public string Label => label;

        public IReadOnlyList<RankedTree> Children => children;

        public int Height => height;
    }
}
