namespace TreeTransducers.Terms;

/// <summary>
/// The whole text of the trees in a forest, as <see cref="TermPrinter"/> writes it. The length of each term's text is known
/// first, so each piece goes straight to its place, and a subterm that was written lately is copied.
/// </summary>
internal sealed class FullText
{
    private const int FewRemembered = 1 << 4;
    private const int ManyRemembered = 1 << 14;

    private readonly Forest forest;
    private readonly string?[] symbols;
    private readonly int[] lengths;

    /// <summary>The time is linear in the shared size of the forest.</summary>
    public FullText(Forest forest)
    {
        // The output of a lexicon is a few terms over a huge alphabet, so only as many symbols as terms are remembered.
        (this.forest, lengths) = (forest, new int[forest.Terms.Count]);
        symbols = new string?[Math.Min(forest.Alphabet.Count, lengths.Length)];
        for (var term = 0; term < lengths.Length; term++)
        {
            // Each child brings two characters: the brackets, or a comma and a space.
            long length = Label(term).Length;
            foreach (var child in forest.Terms.Children(term)) length += 2L + lengths[child];
            lengths[term] = (int)Math.Min(length, int.MaxValue);
        }
    }

    /// <summary>The number of characters, or <see cref="int.MaxValue"/> if there are more.</summary>
    public int Length(int term) => lengths[term];

    public string Of(int root)
    {
        var (text, pending) = (new char[lengths[root]], new IntList());
        var written = new (int Term, int End)[text.Length < ManyRemembered ? FewRemembered : ManyRemembered];
        pending.Add(0, root);
        while (pending.Count > 0)
        {
            int term = pending.Pop(), at = pending.Pop();
            ref var earlier = ref written[term & (written.Length - 1)];
            if (earlier.Term == term && earlier.End > 0)
            {
                Array.Copy(text, earlier.End - lengths[term], text, at, lengths[term]);
                continue;
            }

            earlier = (term, at + lengths[term]);
            WriteRoot(text, term, at, pending);
        }

        return new string(text);
    }

    private string Label(int term)
    {
        var symbol = forest.Terms.Symbol(term);
        if (symbol < 0) return forest.Label(term);
        return symbol < symbols.Length ? symbols[symbol] ??= Names.Quote(forest.Alphabet.Name(symbol)) : Names.Quote(forest.Alphabet.Name(symbol));
    }

    // Leaves gaps for the children, and adds each with its place to the pending ones.
    private void WriteRoot(char[] text, int term, int at, IntList pending)
    {
        foreach (var c in Label(term)) text[at++] = c;
        var children = forest.Terms.Children(term);
        for (var i = 0; i < children.Length; i++)
        {
            if (i > 0) text[at++] = ',';
            text[at++] = i > 0 ? ' ' : '(';
            pending.Add(at, children[i]);
            at += lengths[children[i]];
        }

        if (children.Length > 0) text[at] = ')';
    }
}
