namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// The inputs on which the runs of two axioms depart from each other. Two words of tokens and calls are expanded for a letter,
/// and paired off from both ends: a token with its like, and a call with a call on the same subtree. If something is left, they
/// depart there. Runs that never do write the same or both fail, so each difference is among these inputs.
/// </summary>
/// <remarks>
/// Let one side have <c>p(g(x1)) -> a()</c>, the other <c>p(g(x1)) -> b()</c>, and both <c>q(f(x1, x2)) -> h(p(x1), q(x2))</c>.
/// An input for the two q is an f with a g on the left, or with such an input on the right. Its other child is free.
/// </remarks>
internal sealed class Departures : InputGrammar
{
    // In place of an equation: the nonterminal has all trees of its sort.
    private const int Free = -1;

    // Past these, words are taken to depart, which only makes the grammar less aimed.
    private const int MaxWord = 500;
    private const int MaxEquationsForEachSort = 2;

    private readonly RankedRules rules;
    private readonly Equations equations;
    private readonly Numbering<(int Sort, int Equation)> nonterminals = new();
    private readonly Dictionary<(int Letter, int Equation), Production[]> productions = [];

    public Departures(RankedRules rules)
        : base(rules.Alphabet)
    {
        (this.rules, equations) = (rules, new Equations(rules));
        nonterminals.Intern((InputAlphabet.Root, equations.OfAxioms()));
    }

    public override bool IsAimed => true;

    public override IEnumerable<Production> Productions(int nonterminal)
    {
        var (sort, equation) = nonterminals[nonterminal];
        return rules.Alphabet.Letters(sort).ToArray().SelectMany(letter =>
            productions.TryGetValue((letter, equation), out var known) ? known : productions[(letter, equation)] = Productions(letter, equation));
    }

    private static bool ArePaired(Token one, Token other) =>
        one == other || (one.Kind == TokenKind.Call && one with { Symbol = other.Symbol } == other);

    private Production[] Productions(int letter, int equation)
    {
        var sorts = rules.Alphabet.ChildSorts(letter);
        var free = Array.ConvertAll(sorts, sort => nonterminals.Intern((sort, Free)));
        rules.Book.Budget.Spend(16 + (4 * sorts.Length));
        if (equation == Free || Below(letter, equation) is not { } below) return [new Production(letter, free)];
        return [.. below.Distinct().Select(part =>
        {
            int[] children = [.. free];
            children[part.Position] = nonterminals.Intern((sorts[part.Position], part.Equation));
            return new Production(letter, children);
        })];
    }

    // Equations on subtrees, which together imply this one; null if the words depart.
    private List<(int Position, int Equation)>? Below(int letter, int equation)
    {
        var (left, right) = equations.Expand(equation, letter);
        var (start, end, shorter) = (0, 0, Math.Min(left.Count, right.Count));
        var below = new List<(int Position, int Equation)>();
        while (start < shorter && Pair(left[start], right[start])) start++;
        while (start + end < shorter && Pair(left[left.Count - 1 - end], right[right.Count - 1 - end])) end++;

        (left, right) = (left.GetRange(start, left.Count - start - end), right.GetRange(start, right.Count - start - end));
        if (left.Count + right.Count == 0) return below;
        return NestedPattern(letter, left, right) is { } position ? [.. below, (position, equations.Intern(left, right))] : null;

        bool Pair(Token one, Token other)
        {
            if (!ArePaired(one, other)) return false;
            if (one != other) below.Add((one.Position, equations.Intern(one, other)));
            return true;
        }
    }

    // A rule with a nested pattern writes at once what others write further down. So what is left may follow the pattern.
    private int? NestedPattern(int letter, List<Token> left, List<Token> right)
    {
        var isSmall = left.Count + right.Count <= MaxWord && equations.Count < MaxEquationsForEachSort * rules.Alphabet.SortCount;
        var startsApart = left is [{ Kind: not TokenKind.Call }, ..] && right is [{ Kind: not TokenKind.Call }, ..];
        return isSmall && !startsApart && Equations.OnlySubtree(left, right) is { } position
            && rules.Alphabet[letter].Conditions[position].Has is { Kind: ShapeKind.Node } shape && shape != rules.Book.Shapes.AnyNode ? position : null;
    }
}
