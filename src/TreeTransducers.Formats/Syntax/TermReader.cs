namespace TreeTransducers.Formats.Syntax;

/// <summary>
/// The grammar of terms, read straight into a store with an explicit stack. Trees, left sides and right sides differ
/// only in what their leaves may be, which subclasses decide.
/// </summary>
/// <param name="scanner">Where the text comes from.</param>
/// <param name="terms">Where the terms go.</param>
/// <param name="names">Where the names of symbols go.</param>
/// <param name="readsCalls">Whether a name applied to a variable is a state call.</param>
internal abstract class TermReader(TermScanner scanner, TermStore terms, NameTable names, bool readsCalls)
{
    // For each open bracket: the name before it, that name's place, and where its children start.
    private readonly IntList open = new();
    private readonly IntList children = new();

    protected TermScanner Scanner => scanner;

    protected TermStore Terms => terms;

    /// <summary>Reads one term. <paramref name="wanted"/> is what an error says is missing.</summary>
    public int Read(string wanted)
    {
        while (true)
        {
            RequireMore();
            var term = Begin(scanner.ReadWord(open.Count == 0 ? wanted : "a child"));
            for (; term != TermStore.None; term = Continue(term))
            {
                if (open.Count == 0) return term;
            }
        }
    }

    /// <summary>The symbol with this name and rank. For a leaf, <paramref name="isBare"/> tells that it was not in quotes.</summary>
    protected abstract int Symbol(int name, int rank, int at, bool isBare);

    /// <summary>The term for a variable, <c>_</c> or <c>$name</c>. It may read on, for a guard.</summary>
    protected abstract int Leaf(Word word);

    /// <summary>The term for a state call. It is asked only of a reader that reads calls.</summary>
    protected virtual int Call(Word state, Word variable) => throw new InvalidOperationException("This reader has no calls.");

    /// <summary>Fails if the text ends inside a bracket.</summary>
    protected void RequireMore()
    {
        if (open.Count > 0 && scanner.AtEnd) throw scanner.Unclosed(open[open.Count - 2]);
    }

    // Gives the term that the word starts, or none if its children come next.
    private int Begin(Word word)
    {
        if (!word.IsName)
        {
            if (scanner.Peek() != '(') return Leaf(word);
            throw scanner.SyntaxError(word.At, $"{word.Shown} is not a name, so it cannot have children.", word.QuotingAdvice);
        }

        if (!scanner.Take('(') || scanner.Take(')')) return terms.Leaf(Symbol(word.InternIn(names), 0, word.At, word.Kind == WordKind.Name));
        if (readsCalls && scanner.TakeSoleVariable(out var variable)) return Call(word, variable);
        open.Add(word.InternIn(names), word.At);
        open.Add(children.Count);
        FormatLimits.TermNodes.Check(terms.Count + (open.Count / 3), scanner.Source, word.At);
        return TermStore.None;
    }

    // Takes a finished child. Gives its parent if that is finished too, or none if a sibling comes next.
    private int Continue(int child)
    {
        children.Add(child);
        FormatLimits.Rank.Check(children.Count - open.Last, scanner.Source, open[open.Count - 2]);
        if (scanner.Take(',')) return TermStore.None;
        int first = open.Pop(), at = open.Pop(), name = open.Pop(), rank = children.Count - first;
        if (!scanner.Take(')')) throw scanner.Unclosed(at);
        var term = terms.Make(Symbol(name, rank, at, isBare: false), children.Skip(first));
        children.Truncate(first);
        return term;
    }
}
