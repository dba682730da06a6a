namespace TreeTransducers.Documents.Analysis;

/// <summary>Numbers pairs of words of tokens and calls, in which all calls read one tree.</summary>
internal sealed class Equations(RankedRules rules)
{
    private readonly Numbering<Token> tokens = new();
    private readonly SequenceTable words = new(rules.Book.Budget);
    private readonly PairTable pairs = new(rules.Book.Budget);

    public int Count => pairs.Count;

    /// <summary>The subtree that all calls of two words read; null if they read none, or several.</summary>
    public static int? OnlySubtree(List<Token> left, List<Token> right)
    {
        int? only = null;
        foreach (var token in left.Concat(right))
        {
            if (token.Kind == TokenKind.Call && (only ??= token.Position) != token.Position) return null;
        }

        return only;
    }

    public int OfAxioms() => Intern(new Token(TokenKind.Call, rules.Axioms[0]), new Token(TokenKind.Call, rules.Axioms[1]));

    public int Intern(Token left, Token right) => pairs.Intern(Word(left), Word(right));

    public int Intern(List<Token> left, List<Token> right) => pairs.Intern(Word(left), Word(right));

    /// <summary>Both words, with each call replaced by its right side for a letter.</summary>
    public (List<Token> Left, List<Token> Right) Expand(int equation, int letter) =>
        (ExpandWord(pairs[equation].First, letter), ExpandWord(pairs[equation].Second, letter));

    private List<Token> ExpandWord(int id, int letter)
    {
        var expanded = new List<Token>();
        foreach (var entry in words[id])
        {
            if (tokens[entry].Kind == TokenKind.Call) expanded.AddRange(rules.Rule(tokens[entry].Symbol, letter).Tokens);
            else expanded.Add(tokens[entry]);
        }

        rules.Book.Budget.Spend(16L * expanded.Count);
        return expanded;
    }

    private int Number(Token token) => tokens.Intern(token with { Position = 0 });

    private int Word(Token token) => words.Intern(new[] { Number(token) });

    private int Word(List<Token> word) => words.Intern(word.ConvertAll(Number).ToArray());
}
