namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Knows of a subtree the summary of each reader's output. Of a letter with only its first subtrees, it knows the right
/// sides, with all that is complete folded into summaries.
/// </summary>
/// <remarks>
/// With the summary "how many items", <c>a(p(x1), "k", p(x2)), "m"</c> starts as <c>a(p(x1), 1, p(x2)), 1</c>. A first
/// subtree with 2 items makes that <c>a(3, p(x2)), 1</c>, and any second one makes it 2.
/// </remarks>
internal sealed class Summaries(MeetingGraph graph, Algebra algebra) : IKnowledge<int>
{
    // A word has a summary as itself, and any other token as the complement of its number. Each reader's part has an End.
    private const int End = int.MinValue;

    private readonly Budget budget = graph.Rules.Book.Budget;
    private readonly Numbering<Token> tokens = new();
    private readonly SequenceTable words = new(graph.Rules.Book.Budget);
    private readonly PairTable seen = new(graph.Rules.Book.Budget);
    private readonly Dictionary<int, IntList> kept = [];
    private readonly IntList word = new();
    private readonly OutlineNeeds? needs = algebra.HasOutlines ? new OutlineNeeds(graph) : null;

    public bool TryStart(TeamRule rule, out int partial)
    {
        word.Clear();
        partial = -1;
        foreach (var output in rule.Outputs)
        {
            word.Add(algebra.Empty);
            foreach (var token in output)
            {
                var isLeaf = token.Kind is TokenKind.Value or TokenKind.Name or TokenKind.Fail;
                if (!(isLeaf ? AddSummary(algebra.Leaf(token)) : Add(~tokens.Intern(token)))) return false;
                if (token.Opens) word.Add(algebra.Empty);
            }

            word.Add(End);
        }

        return TryFinish(rule, 0, out partial);
    }

    public bool TryAdd(TeamRule rule, int position, int partial, int subtree, out int result)
    {
        word.Clear();
        result = -1;
        var needed = needs?.Of(rule, position);
        foreach (var entry in words[partial])
        {
            var isFilled = entry is < 0 and not End && tokens[~entry] is { Kind: TokenKind.Call } call
                && call.Position == position;
            if (!Add(isFilled ? Filling(tokens[~entry].Symbol) : entry)) return false;
        }

        return TryFinish(rule, position + 1, out result);

        int Filling(int reader) => needed is null ? Output(subtree, reader) : algebra.Keep(Output(subtree, reader), needed[reader]);
    }

    public bool Admit(int place, int knowledge)
    {
        if (!seen.Add(place, knowledge)) return false;
        if (!algebra.IsOrdered) return true;
        if (!kept.TryGetValue(place, out var earlier)) kept[place] = earlier = new IntList();
        foreach (var other in earlier)
        {
            if (Covers(words[other], words[knowledge])) return false;
        }

        earlier.Add(knowledge);
        return true;
    }

    public bool IsGoal(int root) => algebra.IsGoal(Outputs(root));

    /// <summary>For a whole tree, the summary of each reader's output.</summary>
    public int[] Outputs(int tree) =>
        [.. Enumerable.Range(0, words[tree].Length / 2).Select(reader => Output(tree, reader))];

    /// <summary>All the summaries in what is known, whether of a whole tree or of its first subtrees.</summary>
    public int[] Known(int knowledge) => Array.FindAll(words[knowledge].ToArray(), entry => entry >= 0);

    private int Output(int tree, int reader) => words[tree][2 * reader];

    private bool AddSummary(int summary)
    {
        if (summary != Algebra.Dead && word.Count > 0 && word.Last >= 0) summary = algebra.Concat(word.Pop(), summary);
        word.Add(summary);
        return summary != Algebra.Dead;
    }

    private bool Add(int entry)
    {
        if (entry >= 0) return AddSummary(entry);
        var closesSummary = entry != End && tokens[~entry].Kind == TokenKind.Close && word.Last >= 0
            && tokens[~word[word.Count - 2]].Opens;
        if (closesSummary)
        {
            var inner = word.Pop();
            return AddSummary(algebra.Wrap(tokens[~word.Pop()], inner));
        }

        word.Add(entry);
        return true;
    }

    private bool TryFinish(TeamRule rule, int subtrees, out int result)
    {
        var readers = graph.Readers(rule.Team);
        result = -1;
        if (AllFail(readers)) return false;
        result = words.Intern(word);
        for (var i = 0; subtrees == rule.TeamsBelow.Length && i < readers.Length; i++)
        {
            if (!algebra.Allows(readers[i], word[2 * i])) return false;
        }

        return true;
    }

    // Without this, every choice of the variables of a pattern on which a call fails would be kept.
    private bool AllFail(Slice readers)
    {
        var (reader, failing) = (0, 0);
        foreach (var entry in word)
        {
            if (entry == End) reader++;
            else if (entry >= 0 && algebra.Fails(entry)) failing |= 1 << graph.Rules.SideOf(readers[reader]);
        }

        return failing == (1 << graph.Rules.Axioms.Length) - 1;
    }

    // Words at one place differ only in their summaries.
    private bool Covers(Slice first, Slice second)
    {
        budget.Spend(first.Length);
        for (var i = 0; i < first.Length; i++)
        {
            if (first[i] != second[i] && !algebra.Covers(first[i], second[i])) return false;
        }

        return true;
    }
}
