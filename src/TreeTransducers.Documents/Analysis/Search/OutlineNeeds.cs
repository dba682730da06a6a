namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// For each call, the facts of its <see cref="Outlines"/> that can decide whether the whole output is written. A search that
/// forgets the others need not try all their combinations, which are exponential in the variables of a nested pattern.
/// </summary>
/// <remarks>
/// In XML, <c>a{k: p(x1)}(p(x2))</c> needs to know whether the first call writes a node, and nothing of the second.
/// A call outside all brackets is needed for whatever its caller is. That is a least fixpoint, in linear time.
/// </remarks>
internal sealed class OutlineNeeds
{
    private readonly MeetingGraph graph;
    private readonly Outlines outlines;
    private readonly int[][] ofReaders;
    private readonly Dictionary<TeamRule, int[][]> ofCalls = [];
    private readonly Stack<int> grown = new();

    public OutlineNeeds(MeetingGraph graph)
    {
        (this.graph, outlines) = (graph, new Outlines(graph.Rules.Book));
        ofReaders = [.. Enumerable.Range(0, graph.TeamCount).Select(NoNeeds)];
        foreach (var rule in graph.TeamRules) Spread(rule);
        var rules = graph.TeamRules.ToLookup(rule => rule.Team);
        while (grown.Count > 0)
        {
            foreach (var rule in rules[grown.Pop()]) Spread(rule);
        }
    }

    /// <summary>What a rule needs of each reader of a subtree.</summary>
    public int[] Of(TeamRule rule, int position) => ofCalls[rule][position];

    private int[] NoNeeds(int team) => new int[graph.Readers(team).Length];

    private void Spread(TeamRule rule)
    {
        if (!ofCalls.TryGetValue(rule, out var calls)) ofCalls[rule] = calls = Array.ConvertAll(rule.TeamsBelow, NoNeeds);
        var around = new IntList();
        for (var reader = 0; reader < rule.Outputs.Length; reader++)
        {
            var output = rule.Outputs[reader];
            graph.Rules.Book.Budget.Spend(1 + output.Length);
            around.Add(ofReaders[rule.Team][reader]);
            for (var i = 0; i < output.Length; i++)
            {
                if (output[i].Opens) around.Add(outlines.Needs(output[i], output[i + 1], around.Last));
                else if (output[i].Kind == TokenKind.Close) around.Pop();
                else if (output[i].Kind == TokenKind.Call) calls[output[i].Position][output[i].Symbol] |= around.Last;
            }
        }

        for (var position = 0; position < calls.Length; position++) Raise(rule.TeamsBelow[position], calls[position]);
    }

    private void Raise(int team, int[] needs)
    {
        var (known, isNew) = (ofReaders[team], false);
        for (var reader = 0; reader < needs.Length; reader++)
        {
            isNew |= (needs[reader] & ~known[reader]) != 0;
            known[reader] |= needs[reader];
        }

        if (isNew) grown.Push(team);
    }
}
