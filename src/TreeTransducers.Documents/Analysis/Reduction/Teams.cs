namespace TreeTransducers.Documents.Analysis;

/// <summary>Numbers teams: the sets of readers that meet on one node.</summary>
internal sealed class Teams(RankedRules rules)
{
    private readonly SequenceTable teams = new(rules.Book.Budget);

    // The readers of each subtree, which are empty between two letters.
    private readonly List<IntList> called = [];

    public int Count => teams.Count;

    /// <summary>The readers of a team. They are sorted, unless they are axioms.</summary>
    public Slice this[int team] => teams[team];

    public int OfAxioms() => teams.Intern(rules.Axioms);

    /// <summary>What each reader of a team writes for a letter.</summary>
    public Token[][] Outputs(int team, int letter) => Array.ConvertAll(teams[team].ToArray(), reader => rules.Rule(reader, letter).Tokens);

    /// <summary>The team that those outputs call on each subtree.</summary>
    public int[] Below(Token[][] outputs, int rank)
    {
        while (called.Count < rank) called.Add(new IntList());
        foreach (var output in outputs)
        {
            foreach (var token in output)
            {
                if (token.Kind == TokenKind.Call) called[token.Position].Add(token.Symbol);
            }
        }

        var below = new int[rank];
        for (var position = 0; position < rank; position++)
        {
            called[position].SortDistinct();
            below[position] = teams.Intern(called[position]);
            called[position].Clear();
        }

        return below;
    }
}
