namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Tries to prove two axioms equal by induction on the input, whatever they copy. A claim is that two words of tokens and
/// calls are equal on every tree of a sort on which no call fails. For each letter, both are expanded by one step and cut
/// wherever they seem to be equally long. Each pair of pieces must read at most one subtree, and is a claim about that.
/// </summary>
/// <remarks>
/// Let <c>q(f(x1)) -> ("k", q(x1), q(x1))</c>, <c>l(f(x1)) -> ("k", l(x1))</c> and
/// <c>r(f(x1)) -> (r(x1), l(x1), r(x1))</c>. The claim q = l r becomes k q q = k l r l r, whose pieces are k = k and,
/// twice, the claim itself.
/// </remarks>
internal sealed class WordEquations
{
    private const int MaxPiece = 500;
    private const int MaxClaimsForEachSort = 100;

    private readonly RankedRules rules;
    private readonly MeanLengths lengths;
    private readonly Equations equations;

    // Pairs of an equation and a sort, and of an equation and a letter.
    private readonly PairTable claims;
    private readonly PairTable steps;

    public WordEquations(RankedRules rules)
    {
        var budget = rules.Book.Budget;
        budget.Stage = "comparing the rules step by step";
        (this.rules, lengths, equations) = (rules, new MeanLengths(rules), new Equations(rules));
        (claims, steps) = (new PairTable(budget), new PairTable(budget));
    }

    /// <summary>Whether a proof has passed over inputs on which a call has no rule.</summary>
    public bool MetFailure { get; private set; }

    /// <summary>True only if the two axioms write the same wherever both have an output. False says nothing.</summary>
    public bool Prove()
    {
        claims.Add(equations.OfAxioms(), InputAlphabet.Root);
        for (var next = 0; next < claims.Count; next++)
        {
            var (equation, sort) = claims[next];
            if (next > MaxClaimsForEachSort * rules.Alphabet.SortCount) return false;
            if (!lengths.Letters(sort).All(letter => !steps.Add(equation, letter) || Step(equation, letter))) return false;
        }

        return true;
    }

    private bool Step(int equation, int letter)
    {
        var (left, right) = equations.Expand(equation, letter);
        if (left.Concat(right).Any(token => token.Kind == TokenKind.Fail)) return MetFailure = true;

        // Words of one form are paired off as they stand. A call that writes only far down would seem silent below.
        return left.Count == right.Count && left.Zip(right, AreAlike).All(holds => holds)
            ? left.Zip(right, Pair).All(holds => holds)
            : Cut(left, right, letter);

        bool AreAlike(Token one, Token other) =>
            one.Kind == other.Kind && one.Position == other.Position && lengths.Of(one, letter) == lengths.Of(other, letter);

        bool Pair(Token one, Token other)
        {
            if (one == other || one.Kind != TokenKind.Call) return one == other;
            claims.Add(equations.Intern(one, other), rules.Alphabet.ChildSorts(letter)[one.Position]);
            return true;
        }
    }

    private bool Cut(List<Token> left, List<Token> right, int letter)
    {
        // A call that seems to write nothing is a claim of its own, and then stands in the way of no cut.
        Predicate<Token> isSilent = token => lengths.Of(token, letter) == 0;
        foreach (var call in left.Concat(right).Where(isSilent.Invoke)) Piece([call], [], letter);
        left.RemoveAll(isSilent);
        right.RemoveAll(isSilent);

        var (mine, theirs) = (Offsets(left, letter), Offsets(right, letter));
        var cuts = Enumerable.Range(0, theirs.Length).ToLookup(index => theirs[index]);
        var (leftStart, rightStart) = (0, 0);
        for (var leftEnd = 1; leftEnd <= left.Count; leftEnd++)
        {
            var rightEnd = cuts[mine[leftEnd]].Where(cut => cut > rightStart).DefaultIfEmpty(-1).First();
            if (rightEnd < 0) continue;
            if (!Piece(
                left.GetRange(leftStart, leftEnd - leftStart), right.GetRange(rightStart, rightEnd - rightStart), letter))
            {
                return false;
            }

            (leftStart, rightStart) = (leftEnd, rightEnd);
        }

        return Piece([.. left.Skip(leftStart)], [.. right.Skip(rightStart)], letter);
    }

    private ulong[] Offsets(List<Token> word, int letter)
    {
        var offsets = new ulong[word.Count + 1];
        for (var i = 0; i < word.Count; i++) offsets[i + 1] = unchecked(offsets[i] + lengths.Of(word[i], letter));
        return offsets;
    }

    private bool Piece(List<Token> left, List<Token> right, int letter)
    {
        if (left.SequenceEqual(right)) return true;
        if (left.Count + right.Count > MaxPiece || Equations.OnlySubtree(left, right) is not { } position) return false;
        claims.Add(equations.Intern(left, right), rules.Alphabet.ChildSorts(letter)[position]);
        return true;
    }
}
