using TreeTransducers.Boxes;
using TreeTransducers.Equivalence;
using TreeTransducers.NormalForm;

namespace TreeTransducers.LookAheadRemoval;

/// <summary>The children of a node before and after one of them is exchanged.</summary>
internal sealed record Change(int Child, int[] Before, int[] After);

/// <summary>
/// Finds the children that a hole depends on, given its vector: a term for each alternative of a cell. If two tuples
/// give different outputs, so do two neighbours on the way between them, so no tuples are listed.
/// </summary>
internal sealed class Dependence(Machine machine, NarrowedCalls calls, SampleTrees samples, Budget budget)
{
    private readonly TermStore terms = machine.Terms;
    private readonly StateSets sets = machine.Domain.LookAhead.Sets;
    private readonly TermWalker walker = new(machine.Terms, budget);
    private readonly OutputComparison comparison = new(machine, samples, budget);

    /// <summary>A child that decides the root of what stands at the hole.</summary>
    public int Child(Cell cell, int[] vector) =>
        Array.FindIndex(vector, terms.IsCall) is >= 0 and var index ? terms.SoleVariable(vector[index]) : RootStep(cell, vector).Child;

    /// <summary>A change of <see cref="Child"/> that changes that root.</summary>
    public Change RootChange(Cell cell, int[] vector)
    {
        if (Array.FindIndex(vector, terms.IsCall) is >= 0 and var index) return WithinCall(cell, index, vector[index]);
        var (child, before, after) = RootStep(cell, vector);
        return Exchange(cell, cell.Children(before, samples), child, after);
    }

    /// <summary>A change of another child that changes what stands at the hole; null if that depends on this child alone.</summary>
    public Change? OtherChange(Cell cell, int[] vector, int child)
    {
        if (Array.FindIndex(vector, term => !terms.IsGround(term) && terms.SoleVariable(term) != child) is >= 0 and var mixed)
            return WithinCall(cell, mixed, walker.Leaves(vector[mixed]).ToArray().First(call => terms.SoleVariable(call) != child));
        if (cell.Axes[child].Count == vector.Length || TermZip.AllEqual(vector)) return null;

        var usual = calls.Pending.Of(cell.Along(child, index => vector[index]));
        for (var index = 0; index < vector.Length; index++)
        {
            var own = calls.Pending.Of([(cell.Alternatives[index].Box[child], vector[index])]);
            var state = calls.Pending.FirstDifference(own, usual, (at, left, right) => Difference(index, at, left, right) != TermStore.None);
            if (state == StateSets.Empty) continue;
            return (
                from step in Cell.Walk(Cell.With(cell.Corner, child, state), Cell.With(sets.Corner(cell.Alternatives[index].Box), child, state))
                let before = cell.Find(step.Before)
                let tree = Difference(before, state, calls.Resolve(vector[before], state), calls.Resolve(vector[cell.Find(step.After)], state))
                where tree != TermStore.None
                select Exchange(cell, Cell.With(cell.Children(step.Before, samples), child, tree), step.Child, step.After)).First();
        }

        return null;

        // A tree for the child on which an alternative's pending output differs from another, or none.
        int Difference(int index, int state, int left, int right)
        {
            var reader = machine.Domain.At(Reader(cell, index, child), state);
            return left == right ? TermStore.None : comparison.Difference([new TermPair(left, right, [reader], [state])])?.Values[0] ?? TermStore.None;
        }
    }

    private int Reader(Cell cell, int index, int child) => machine.Domain.Children(cell.Alternatives[index].Edge)[child];

    private (int Child, int[] Before, int[] After) RootStep(Cell cell, int[] vector)
    {
        var other = Array.FindIndex(vector, term => terms.Symbol(term) != terms.Symbol(vector[0]));
        return Cell.Walk(sets.Corner(cell.Alternatives[0].Box), sets.Corner(cell.Alternatives[other].Box))
            .First(step => terms.Symbol(vector[cell.Find(step.After)]) != terms.Symbol(vector[0]));
    }

    private Change Exchange(Cell cell, int[] children, int child, int[] after) =>
        new(child, children, Cell.With(children, child, cell.Children(after, samples)[child]));

    private Change WithinCall(Cell cell, int index, int call)
    {
        var (child, (_, edge, box)) = (terms.SoleVariable(call), cell.Alternatives[index]);
        var children = samples.Smallest(machine.Domain.Children(edge), box);
        var (first, second) = calls.TwoRoots(call, Reader(cell, index, child));
        return new Change(child, Cell.With(children, child, first), Cell.With(children, child, second));
    }
}
