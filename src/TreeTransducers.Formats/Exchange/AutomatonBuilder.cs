using TreeTransducers.Automata;

namespace TreeTransducers.Formats;

/// <summary>Collects an automaton from a file, and removes its moves that read nothing.</summary>
internal sealed class AutomatonBuilder(SourceText source, ReadOptions? options)
{
    private readonly List<(int From, int To, int Index)> moves = [];

    public AutomatonParts Parts { get; } = new(null) { Name = source.BaseName };

    /// <summary>Says that every tree of one state is a tree of another.</summary>
    public void AddMove(int from, int to, int index) => moves.Add((from, to, index));

    public TreeAutomaton Finish()
    {
        if (moves.Count > 0) EpsilonClosure.WithinLimit(source, source.LineOf(moves[0].Index), options, RemoveMoves);
        return new TreeAutomaton(Parts);
    }

    // Each transition is repeated for the states that its target moves to. Those made here move on in their turn.
    private void RemoveMoves(Budget budget)
    {
        var successors = moves.ToLookup(move => move.From, move => move.To);
        for (var transition = 0; transition < Parts.TransitionCount; transition++)
        {
            foreach (var target in successors[Parts.Target(transition)])
            {
                budget.Spend(12 + Parts.Children(transition).Length);
                Parts.Add(Parts.Symbol(transition), Parts.Children(transition), target);
            }
        }
    }
}
