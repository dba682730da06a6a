using System.Numerics;
using TreeTransducers.Boxes;
using TreeTransducers.Equivalence;
using TreeTransducers.NormalForm;

namespace TreeTransducers.LookAheadRemoval;

/// <summary>
/// Tests whether the <see cref="Positions"/> are a top-down automaton for the domain. They are just if, in each cell, what
/// one child may be does not depend on its siblings: the alternatives fill their hull, and those that allow one
/// look-ahead state for a child accept the same trees there. The time is linear in the cells, but for those comparisons.
/// </summary>
internal sealed class TopDownDomain(Positions positions, SampleTrees samples, Budget budget)
{
    private readonly Domain fine = positions.Fine;
    private readonly DomainComparison comparison = new(samples, samples, budget);
    private readonly Dictionary<int, (int Parent, Cell? Cell, int Child)> origins = [];
    private readonly Queue<int> waiting = new();

    /// <summary>Null if the domain is top-down. The search is breadth first, so all is well on the path to a gap.</summary>
    public Gap? FindGap()
    {
        budget.Stage = "building the domain without the look-ahead";
        var seen = new HashSet<Cell>();
        foreach (var root in positions.Roots.Where(root => root >= 0)) Reach(root, (-1, null, 0));
        while (waiting.Count > 0)
        {
            var position = waiting.Dequeue();
            if (positions.IsSwitch(position))
            {
                foreach (var branch in positions.Branches(position)) Reach(branch.Position, origins[position]);
                continue;
            }

            foreach (var cell in positions.Cells(position).Where(seen.Add))
            {
                if ((MissingTuple(cell) ?? DifferentLanguages(cell)) is var (host, donor, child))
                    return new Gap(PathTo(position), cell.Alternatives[0].Edge, host, donor, child);
                for (var below = 0; below < cell.Rank; below++) Reach(positions.Child(cell, below), (position, cell, below));
            }
        }

        return null;
    }

    private void Reach(int position, (int, Cell?, int) origin)
    {
        if (origins.ContainsKey(position)) return;
        budget.Spend(16);
        origins[position] = origin;
        waiting.Enqueue(position);
    }

    // On the way from a tuple of the domain to one outside it, some step is the first to leave.
    private (int[] Host, int[] Donor, int Child)? MissingTuple(Cell cell)
    {
        var (lookAhead, sets) = (fine.LookAhead, fine.LookAhead.Sets);
        if (cell.Alternatives.Length == 1) return null;
        if (cell.Alternatives.Aggregate(BigInteger.Zero, (sum, part) => sum + sets.Volume(part.Box)) == sets.Volume(cell.Hull)) return null;
        var letters = Array.ConvertAll(cell.Alternatives, part => lookAhead.Narrow(fine.Letter(part.Edge), part.Box));

        // A tuple that differs from the first in one child makes the plainest witness.
        var near = Enumerable.Range(0, cell.Rank).Select(child => Cell.With(sets.Corner(cell.Alternatives[0].Box), child, cell.Hull[child]));
        var missing = sets.Corner(near.Append(cell.Hull).Select(box => lookAhead.Uncovered(box, letters)).First(box => box is not null)!);
        cell = positions.Around(cell, missing);
        var (child, host, _) = Cell.Walk(sets.Corner(cell.Alternatives[0].Box), missing).First(step => cell.Find(step.After) < 0);
        var donor = sets.Corner(cell.Alternatives.First(part => sets.Contains(part.Box[child], missing[child])).Box);
        return (cell.Children(host, samples), cell.Children(Cell.With(donor, child, missing[child]), samples), child);
    }

    private (int[] Host, int[] Donor, int Child)? DifferentLanguages(Cell cell)
    {
        var (sets, readers) = (fine.LookAhead.Sets, positions.Readers);
        var (tree, inUsual) = (TermStore.None, false);
        Func<int, int, int, bool> differ = Differ;
        for (var child = 0; cell.Alternatives.Length > 1 && child < cell.Rank; child++)
        {
            var usual = positions.ReadersOf(cell, child);
            for (var index = 0; index < cell.Alternatives.Length; index++)
            {
                var own = readers.Of(cell.Alternatives[index].Box[child], fine.Children(cell.Alternatives[index].Edge)[child]);
                if (readers.FirstDifference(own, usual, differ) is var state && state == StateSets.Empty) continue;
                var first = Cell.With(cell.Corner, child, state);
                var second = Cell.With(sets.Corner(positions.Around(cell, first).Alternatives[index].Box), child, state);
                var (host, donor) = inUsual ? (second, first) : (first, second);
                return (cell.Children(host, samples), Cell.With(cell.Children(donor, samples), child, tree), child);
            }
        }

        return null;

        bool Differ(int state, int own, int usual)
        {
            if (fine.IsUniversal(usual) && fine.IsUniversal(own)) return false;
            (tree, inUsual) = comparison.Difference([(usual, own)]);
            return tree != TermStore.None;
        }
    }

    private List<Step> PathTo(int position)
    {
        var path = new List<Step>();
        for (; origins[position] is (var parent, { } cell, var child); position = parent) path.Add(cell.StepTo(child, cell.Corner[child]).Step);
        path.Reverse();
        return path;
    }
}

/// <summary>
/// A node at the end of a path, with the symbol of an edge, and two lists of children that the domain allows there.
/// It does not allow the host with one child taken from the donor.
/// </summary>
internal sealed record Gap(List<Step> Path, int Edge, int[] Host, int[] Donor, int Child);
