namespace TreeTransducers.Documents.Analysis;

/// <summary>What a team of readers writes for a letter.</summary>
/// <param name="team">The team.</param>
/// <param name="outputs">For each of its readers the right side, in which a call gives its reader's index in the team
/// below.</param>
/// <param name="teamsBelow">For each subtree, the team that reads it.</param>
internal sealed class TeamRule(int team, Token[][] outputs, int[] teamsBelow)
{
    public int Team => team;

    public Token[][] Outputs => outputs;

    public int[] TeamsBelow => teamsBelow;
}

/// <summary>
/// A team at a production, with the meeting at each subtree, and the meetings at which it may stand itself.
/// </summary>
internal sealed record Reading(int Letter, TeamRule Rule, int[] Below, List<int> Meetings);

/// <summary>
/// The runs of ranked rules on the trees of a grammar, explored from the root. A team is a set of readers that meet on
/// one node, and a meeting is a team at a nonterminal. Without copying, each team has at most one reader of each axiom.
/// </summary>
internal sealed class MeetingGraph
{
    /// <summary>The meeting of the axioms, and also their team.</summary>
    public const int Root = 0;

    private readonly Teams teams;
    private readonly PairTable meetings;
    private readonly Dictionary<(int Team, int Letter), TeamRule> teamRules = [];

    /// <param name="rules">What is run.</param>
    /// <param name="grammar">The inputs; null for all documents.</param>
    public MeetingGraph(RankedRules rules, InputGrammar? grammar = null)
    {
        var budget = rules.Book.Budget;
        budget.Stage = "following the rules over the documents";
        (Rules, teams, meetings) = (rules, new Teams(rules), new PairTable(budget));
        grammar ??= new InputGrammar(rules.Alphabet);
        IsAimed = grammar.IsAimed;
        meetings.Add(teams.OfAxioms(), InputAlphabet.Root);
        var known = new Dictionary<(int Team, Production Production), Reading>();
        for (var meeting = 0; meeting < meetings.Count; meeting++)
        {
            var (team, nonterminal) = meetings[meeting];
            foreach (var production in grammar.Productions(nonterminal))
            {
                budget.Spend(3);
                if (!known.TryGetValue((team, production), out var reading))
                {
                    budget.Spend(48 + (16 * production.Children.Length));
                    var rule = RuleOf(team, production.Letter);
                    int[] below = [.. rule.TeamsBelow.Zip(production.Children, meetings.Intern)];
                    Readings.Add(known[(team, production)] = reading = new Reading(production.Letter, rule, below, []));
                }

                reading.Meetings.Add(meeting);
            }
        }
    }

    public RankedRules Rules { get; }

    /// <summary>See <see cref="InputGrammar.IsAimed"/>.</summary>
    public bool IsAimed { get; }

    public List<Reading> Readings { get; } = [];

    public int MeetingCount => meetings.Count;

    public int TeamCount => teams.Count;

    public IEnumerable<TeamRule> TeamRules => teamRules.Values;

    /// <summary>The readers of a team. Those of the root are the axioms, in their order.</summary>
    public Slice Readers(int team) => teams[team];

    public Slice ReadersAt(int meeting)
    {
        var (team, _) = meetings[meeting];
        return teams[team];
    }

    private TeamRule RuleOf(int team, int letter)
    {
        if (teamRules.TryGetValue((team, letter), out var known)) return known;
        var outputs = teams.Outputs(team, letter);
        Rules.Book.Budget.Spend(outputs.Sum(output => 8 + (4L * output.Length)));
        var below = teams.Below(outputs, Rules.Alphabet[letter].Rank);
        return teamRules[(team, letter)] =
            new TeamRule(team, Array.ConvertAll(outputs, output => Array.ConvertAll(output, Indexed)), below);

        Token Indexed(Token token) =>
            token.Kind == TokenKind.Call
                ? token with { Symbol = teams[below[token.Position]].SortedIndexOf(token.Symbol) }
                : token;
    }
}
