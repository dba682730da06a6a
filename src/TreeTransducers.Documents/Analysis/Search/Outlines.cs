namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Sums up an output by what decides whether its format can hold it. Its goal is an input for which two axioms have
/// different fates: a document, output that the format cannot hold, or no output.
/// </summary>
/// <remarks>
/// It refuses only what the writers refuse. They refuse a little more, such as a comment with two hyphens, which the
/// replay of a witness then finds.
/// </remarks>
internal sealed class Outlines(RuleBook book) : Algebra
{
    // These two absorb all else, and the greater wins.
    private const int Unwritable = 1 << 20;
    private const int Failed = 1 << 21;

    // Only the facts that a format cares about are ever set, which keeps the summaries few.
    private const int HasItem = 1;
    private const int HasTwoItems = 1 << 1;
    private const int HasNode = 1 << 2;
    private const int HasFields = 1 << 3;
    private const int StartsWithWord = 1 << 4;
    private const int AllFacts = (1 << 5) - 1;

    // A name says what its node must not have, by the same flags, shifted.
    private const int Forbids = 8;

    public override int Empty => 0;

    public override bool HasOutlines => true;

    public static bool IsDocument(int outline) => outline < Unwritable;

    public override int Leaf(Token token) => token.Kind switch
    {
        TokenKind.Fail => Failed,
        TokenKind.Name => Forbidden(book.Names[token.Symbol].Kind) << Forbids,
        _ => book.Format == DocumentFormat.Penn ? HasItem | StartsWithWord : HasItem,
    };

    public override int Concat(int left, int right)
    {
        if (!IsDocument(left) || !IsDocument(right)) return Math.Max(left, right);
        if ((left & HasItem) == 0) return left | right;
        var two = book.Format == DocumentFormat.Json && (right & HasItem) != 0 ? HasTwoItems : 0;
        return left | (right & ~StartsWithWord) | two;
    }

    public override int Wrap(Token open, int inner)
    {
        if (!IsDocument(inner)) return inner;
        return open.Kind switch
        {
            TokenKind.OpenBlock => Concat(inner, inner),
            TokenKind.OpenField => (inner & (HasTwoItems | HasNode)) != 0 ? Unwritable : inner == Empty ? Empty : HasFields,
            _ => (inner & (inner >> Forbids)) != 0 ? Unwritable : book.Format == DocumentFormat.Xml
                ? HasItem | HasNode
                : HasItem,
        };
    }

    /// <summary>The facts that matter inside a bracket, given its first token and those that matter around it.</summary>
    public int Needs(Token open, Token first, int around)
    {
        if (open.Kind == TokenKind.OpenBlock) return around;
        if (open.Kind == TokenKind.OpenField) return AllFacts;
        var forbidden = first.Kind == TokenKind.Name ? Forbidden(book.Names[first.Symbol].Kind) : AllFacts;

        // A word starts a list only if no item comes before it.
        return (forbidden & StartsWithWord) == 0 ? forbidden : forbidden | HasItem;
    }

    public override int Keep(int summary, int needs) => summary & (needs | ~AllFacts);

    public override bool Fails(int summary) => summary == Failed;

    public override bool IsGoal(int[] outputs) => Fate(outputs[0]) != Fate(outputs[1]);

    private static int Fate(int outline) => IsDocument(outline) ? 0 : outline;

    private int Forbidden(NameKind name) => book.Format switch
    {
        DocumentFormat.Xml => name == NameKind.Plain ? 0 : HasFields | HasNode,
        DocumentFormat.Json => name == NameKind.List ? HasFields : HasItem,
        DocumentFormat.Penn when name == NameKind.List => HasFields | StartsWithWord,
        _ => HasFields,
    };
}
