namespace TreeTransducers.Documents.Analysis;

/// <summary>The patterns of the two rule sets in a book, which tell where a comparison should look first.</summary>
internal sealed class Sides(RuleBook book, int[] axioms)
{
    private readonly int[][] states = Array.ConvertAll(axioms, axiom => book.Reachable(axiom).Skip(1).ToArray());

    /// <summary>The patterns that only one side has.</summary>
    public IEnumerable<Shape> Unshared => Shapes(0).Except(Shapes(1)).Concat(Shapes(1).Except(Shapes(0)));

    /// <summary>Removes the clauses that no input with at most this many items can match.</summary>
    public void RemoveLargerThan(long size)
    {
        foreach (var state in states.SelectMany(side => side)) book[state].RemoveAll(clause => clause.Shape.Size > size);
    }

    private IEnumerable<Shape> Shapes(int side) => states[side].SelectMany(state => book[state]).Select(clause => clause.Shape);
}
