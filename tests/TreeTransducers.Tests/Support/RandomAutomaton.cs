using TreeTransducers.Formats;

namespace TreeTransducers.Tests.Support;

/// <summary>A small random automaton, with membership by its definition.</summary>
public sealed class RandomAutomaton
{
    private readonly List<(string Symbol, int[] Children, int Target)> transitions = [];
    private readonly int[] finals;

    /// <summary>Each left side gets about <paramref name="density"/> targets.</summary>
    public RandomAutomaton(Random random, IEnumerable<Symbol> alphabet, double density)
    {
        int[] states = [.. Enumerable.Range(0, random.Next(1, 5))];
        finals = [.. states.Where(state => state == 0 || random.Next(2) == 0)];
        foreach (var symbol in alphabet)
        {
            IEnumerable<int[]> tuples = [[]];
            for (var i = 0; i < symbol.Rank; i++) tuples = [.. tuples.SelectMany(tuple => states.Select(state => (int[])[.. tuple, state]))];
            foreach (var tuple in tuples)
            {
                for (var left = density; random.NextDouble() < left; left--) transitions.Add((symbol.Name, tuple, random.Next(states.Length)));
            }
        }

        Automaton = TimbukReader.Read(SourceText.FromString(ToString()))[0];
    }

    public TreeAutomaton Automaton { get; }

    public bool Accepts(Tree tree) => States(tree).Overlaps(finals);

    public override string ToString() => $"Automaton A Final States {string.Join(" ", finals)} Transitions\n"
        + string.Concat(transitions.Select(move => $"{move.Symbol}({string.Join(",", move.Children)}) -> {move.Target}\n"));

    private HashSet<int> States(Tree tree)
    {
        var children = tree.Children.Select(States).ToList();
        return
        [
            .. from move in transitions
               where move.Symbol == tree.Label && move.Children.Length == children.Count && move.Children.Zip(children).All(pair => pair.Second.Contains(pair.First))
               select move.Target,
        ];
    }
}
