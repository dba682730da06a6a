namespace TreeTransducers.Documents.Analysis;

/// <summary>A letter, and a nonterminal for each of its subtrees.</summary>
internal sealed class Production(int letter, int[] children)
{
    public int Letter => letter;

    public int[] Children => children;
}

/// <summary>
/// The inputs that a search looks among, as a tree grammar that starts at nonterminal 0. This one has all documents.
/// </summary>
internal class InputGrammar(InputAlphabet alphabet)
{
    private readonly Production[] productions =
        [.. Enumerable.Range(0, alphabet.Count).Select(letter => new Production(letter, alphabet.ChildSorts(letter)))];

    /// <summary>Whether a goal is likely to be among its smallest trees, so that a search gains from their <see cref="Surroundings"/>.</summary>
    public virtual bool IsAimed => false;

    /// <summary>Nonterminals should give the same object for the same production, as its work is then shared.</summary>
    public virtual IEnumerable<Production> Productions(int nonterminal) =>
        alphabet.Letters(nonterminal).ToArray().Select(letter => productions[letter]);
}
