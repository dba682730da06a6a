namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// The mean length of each reader's output on the shallow trees of a sort, under arbitrary weights and modulo 2⁶⁴. Words
/// that are equal on all trees have the same mean, and others hardly ever do. It only guides a proof, and is no part of it.
/// </summary>
internal sealed class MeanLengths
{
    private const int Depth = 3;

    private readonly RankedRules rules;
    private readonly InputAlphabet alphabet;

    // For each sort the root of a lowest tree, or -1 if it has no tree.
    private readonly int[] lowest;
    private readonly Dictionary<(int Reader, int Sort, int Depth), ulong> ofSorts = [];
    private readonly Dictionary<(int Reader, int Letter, int Depth), ulong> ofLetters = [];

    public MeanLengths(RankedRules rules)
    {
        (this.rules, alphabet) = (rules, rules.Alphabet);
        lowest = [.. Enumerable.Repeat(-1, alphabet.SortCount)];
        for (var isGrowing = true; isGrowing;)
        {
            var found = Enumerable.Range(0, lowest.Length)
                .Select(sort => lowest[sort] >= 0 ? lowest[sort] : Letters(sort).DefaultIfEmpty(-1).First()).ToArray();
            isGrowing = !found.SequenceEqual(lowest);
            lowest = found;
        }
    }

    /// <summary>The letters of a sort that some tree has.</summary>
    public IEnumerable<int> Letters(int sort)
    {
        rules.Book.Budget.Spend(4L * alphabet.Letters(sort).Length);
        Predicate<int> hasTree = below => lowest[below] >= 0;
        return alphabet.Letters(sort).ToArray().Where(letter => Array.TrueForAll(alphabet.ChildSorts(letter), hasTree));
    }

    /// <summary>Of one token in a right side for a letter.</summary>
    public ulong Of(Token token, int letter, int depth = Depth) =>
        token.Kind switch
        {
            TokenKind.Call => OfSort(token.Symbol, alphabet.ChildSorts(letter)[token.Position], depth),
            TokenKind.Fail => 0,
            _ => 1,
        };

    // The weights add up to 1. Past the depth only lowest trees count, and they are no higher than patterns nest.
    private ulong OfSort(int reader, int sort, int depth)
    {
        if (ofSorts.TryGetValue((reader, sort, depth), out var mean)) return mean;
        var first = mean = OfLetter(reader, lowest[sort], Math.Max(depth - 1, 0));
        foreach (var letter in depth == 0 ? [] : Letters(sort))
        {
            var weight = ((ulong)(uint)Hashing.Mix(Hashing.Pair(letter, depth)) << 1) | 1;
            mean = unchecked(mean + (weight * (OfLetter(reader, letter, depth - 1) - first)));
        }

        return ofSorts[(reader, sort, depth)] = mean;
    }

    private ulong OfLetter(int reader, int letter, int depth)
    {
        if (ofLetters.TryGetValue((reader, letter, depth), out var sum)) return sum;
        foreach (var token in rules.Rule(reader, letter).Tokens) sum = unchecked(sum + Of(token, letter, depth));
        rules.Book.Budget.Spend(12 + rules.Rule(reader, letter).Tokens.Length);
        return ofLetters[(reader, letter, depth)] = sum;
    }
}
