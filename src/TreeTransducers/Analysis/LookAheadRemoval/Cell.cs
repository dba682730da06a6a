using TreeTransducers.Boxes;
using TreeTransducers.NormalForm;

namespace TreeTransducers.LookAheadRemoval;

/// <summary>A fine edge of one class, and the part of its box that lies in a <see cref="Cell"/>.</summary>
internal sealed record Alternative(int Class, int Edge, int[] Box);

/// <summary>
/// A letter of the look-ahead that is kept, with the fine edges that a node with that letter may take. Their boxes are
/// disjoint, and each has a part in every tuple of the kept letter.
/// </summary>
internal sealed class Cell
{
    private readonly Domain fine;
    private readonly StateSets sets;
    private readonly Budget budget;

    public Cell(Domain fine, int letter, Alternative[] alternatives, Budget budget)
    {
        (this.fine, sets, Letter, Alternatives, this.budget) = (fine, fine.LookAhead.Sets, letter, alternatives, budget);
        budget.Spend(32 + (alternatives.Length * (4L + (4 * alternatives[0].Box.Length))));
        Hull = [.. alternatives[0].Box.Select((_, child) => sets.Union(Array.ConvertAll(alternatives, alternative => alternative.Box[child])))];
        Corner = sets.Corner(Hull);
    }

    public int Letter { get; }

    public Alternative[] Alternatives { get; }

    /// <summary>The smallest box around the alternatives. If the domain is top-down, they fill it.</summary>
    public int[] Hull { get; }

    /// <summary>The first tuple of the hull. Whatever is said of one child is said with its siblings as they are here.</summary>
    public int[] Corner { get; }

    public int Rank => Hull.Length;

    public static int[] With(int[] tuple, int child, int value)
    {
        var changed = (int[])tuple.Clone();
        changed[child] = value;
        return changed;
    }

    /// <summary>The way from one tuple to another, changing one child at a time.</summary>
    public static IEnumerable<(int Child, int[] Before, int[] After)> Walk(int[] from, int[] to)
    {
        for (var child = 0; child < from.Length; child++)
        {
            if (from[child] != to[child]) yield return (child, from, from = With(from, child, to[child]));
        }
    }

    /// <summary>The index of the alternative that holds a tuple, or -1.</summary>
    public int Find(int[] tuple)
    {
        budget.Spend(Alternatives.Length * (1L + Rank));
        return Array.FindIndex(Alternatives, alternative => Enumerable.Range(0, Rank).All(child => sets.Contains(alternative.Box[child], tuple[child])));
    }

    /// <summary>For each child, the indexes of the alternatives that hold the corner at all other children.</summary>
    public List<int>[] Axes => field ??= FindAxes();

    /// <summary>The sets that the alternatives on a child's axis have for it, each with a value for that alternative's index.</summary>
    public List<(int Set, int Value)> Along(int child, Func<int, int> valueOf) => Axes[child].ConvertAll(index => (Alternatives[index].Box[child], valueOf(index)));

    /// <summary>The step to a child with this look-ahead state, and the class of its parent.</summary>
    public (Step Step, int Class) StepTo(int child, int state)
    {
        var tuple = With(Corner, child, state);
        var (owner, edge, _) = Alternatives[Find(tuple)];
        return (new Step(edge, child, fine.LookAhead.Narrow(fine.Letter(edge), tuple)), owner);
    }

    /// <summary>Smallest children that the domain accepts, with these look-ahead states.</summary>
    public int[] Children(int[] tuple, SampleTrees samples) => samples.Smallest(fine.Children(Alternatives[Find(tuple)].Edge), tuple);

    private List<int>[] FindAxes()
    {
        var axes = Array.ConvertAll(Hull, _ => new List<int>());
        for (var index = 0; index < Alternatives.Length; index++)
        {
            var (outside, last) = (0, 0);
            for (var child = 0; child < Rank; child++)
            {
                if (!sets.Contains(Alternatives[index].Box[child], Corner[child])) (outside, last) = (outside + 1, child);
            }

            if (outside == 1) axes[last].Add(index);
            for (var child = 0; outside == 0 && child < Rank; child++) axes[child].Add(index);
        }

        return axes;
    }
}
