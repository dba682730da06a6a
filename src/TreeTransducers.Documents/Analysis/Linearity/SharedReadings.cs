namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Follows each two calls of one right side that read the same subtree, for as long as they stay together. Where they never both
/// write a mark, or never both meet a list, no search for that is needed. The time is the pairs of readers times their letters.
/// </summary>
/// <remarks>
/// <c>q(f(x1)) -> g(l(x1), r(x1))</c> starts the pair of l and r. If l only reads a first child and r only a second, it ends there.
/// </remarks>
internal sealed class SharedReadings
{
    private readonly RankedRules rules;
    private readonly PairTable pairs;

    // A pair of readers, with a sort.
    private readonly PairTable meetings;

    /// <param name="rules">With all their runs.</param>
    /// <param name="axiom">The reader to start from.</param>
    public SharedReadings(RankedRules rules, int axiom)
    {
        (this.rules, pairs, meetings) = (rules, new PairTable(rules.Book.Budget), new PairTable(rules.Book.Budget));
        foreach (var (_, letter, rule) in ReachableRules.Of(rules, axiom))
        {
            MayWriteTwice |= MarksIn(rule.Tokens) is { Count: > 1 } marks && marks.Distinct().Count() < marks.Count;
            AddPairs(letter, rule.Tokens, rule.Tokens, areOneRule: true);
        }

        for (var next = 0; next < meetings.Count && !(MayWriteTwice && MayShareList); next++)
        {
            var (pair, sort) = meetings[next];
            var (first, second) = pairs[pair];
            foreach (var letter in rules.Alphabet.Letters(sort).ToArray())
            {
                rules.Book.Budget.Spend(4);
                Token[] one = rules.Rule(first, letter).Tokens, other = rules.Rule(second, letter).Tokens;
                MayWriteTwice |= MarksIn(one).Exists(MarksIn(other).Contains);
                MayShareList |= first != second && rules.Alphabet[letter].Kind == LetterKind.Block;
                AddPairs(letter, one, other, areOneRule: false);
            }
        }
    }

    /// <summary>False only if no output has one of the <see cref="Marks"/> of its input twice.</summary>
    public bool MayWriteTwice { get; }

    /// <summary>False only if two different readers never meet on a <see cref="LetterKind.Block"/>.</summary>
    public bool MayShareList { get; }

    // Every node has a field for the marked key, but mostly with nothing in it.
    private List<Token> MarksIn(Token[] tokens)
    {
        var marks = new List<Token>();
        for (var i = 0; i < tokens.Length; i++)
        {
            if (Marks.IsMark(tokens[i], rules.Fresh) && !(tokens[i].Opens && tokens[i + 1].Kind == TokenKind.Close)) marks.Add(tokens[i]);
        }

        return marks;
    }

    private void AddPairs(int letter, Token[] one, Token[] other, bool areOneRule)
    {
        for (var i = 0; i < one.Length; i++)
        {
            if (one[i] is not { Kind: TokenKind.Call } call) continue;
            rules.Book.Budget.Spend(1 + (other.Length / 8));
            for (var j = areOneRule ? i + 1 : 0; j < other.Length; j++)
            {
                if (other[j].Kind != TokenKind.Call || other[j].Position != call.Position) continue;
                var pair = pairs.Intern(Math.Min(call.Symbol, other[j].Symbol), Math.Max(call.Symbol, other[j].Symbol));
                meetings.Add(pair, rules.Alphabet.ChildSorts(letter)[call.Position]);
            }
        }
    }
}
