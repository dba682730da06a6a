using TreeTransducers.Annotation;
using TreeTransducers.Boxes;
using TreeTransducers.NormalForm;

namespace TreeTransducers.LookAheadRemoval;

/// <summary>
/// A domain as seen with a coarser look-ahead, or none. What is then known of a node is its <em>position</em>: the fine
/// states that may read it, one for each fine look-ahead state; call them its classes. There can be exponentially many
/// positions, and each is made when it is asked for. One whose classes differ in the kept look-ahead is a switch.
/// </summary>
internal sealed class Positions
{
    private readonly StateSets sets;
    private readonly Budget budget;
    private readonly Func<int, int> project;
    private readonly Func<int, int> fibre;

    // The classes of each position, in the order of their look-ahead states.
    private readonly SequenceTable positions;
    private readonly IntList keptSets = new();

    // Most positions have the same edges for a symbol, and most children the same readers, so both are worked out once.
    private readonly SequenceTable edgeLists;
    private readonly List<Cell[]> cells = [];
    private readonly Func<int, int> positionOf;
    private readonly int[] owners;

    public Positions(Domain fine, LookAhead kept, Budget budget)
    {
        (Fine, Kept, sets, this.budget, owners) = (fine, kept, fine.LookAhead.Sets, budget, fine.Owners());
        (positions, edgeLists, Readers) = (new(budget), new(budget), new StateMaps(sets, fine.At, budget));
        positionOf = Memo.Of(map => Intern(Readers.Values(map)));
        int[] images = [.. Enumerable.Range(0, sets.StateCount).Select(state => fine.LookAhead.ProjectState(state, kept))];
        var preimages = Rows.GroupIndexes(images, kept.StateCount);
        project = Memo.Of(set => sets.IsSingle(set) ? images[set] : kept.Sets.Union(Array.ConvertAll(sets.Parts(set).ToArray(), part => project!(part))));
        fibre = kept.Sets.Images(sets, state => preimages[state]);
        var finals = fine.FinalStates.ToLookup(state => images[state], fine.Root);
        Roots = [.. Enumerable.Range(0, kept.StateCount).Select(state => finals.Contains(state) ? Intern(finals[state]) : -1)];
    }

    public Domain Fine { get; }

    public LookAhead Kept { get; }

    /// <summary>Maps from fine look-ahead states to the states that read such a node.</summary>
    public StateMaps Readers { get; }

    /// <summary>For each kept look-ahead state, the position of such a root, or -1.</summary>
    public int[] Roots { get; }

    public int Count => positions.Count;

    public Slice Classes(int position) => positions[position];

    public bool IsSwitch(int position) => !Kept.Sets.IsSingle(keptSets[position]);

    /// <summary>The index of the class with this fine look-ahead state.</summary>
    public int IndexOf(int position, int state)
    {
        var classes = Classes(position);
        int low = 0, high = classes.Length - 1;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = Fine.Set(classes[middle]) < state ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    /// <summary>The edges of a switch: each letter, with the position that it leads to.</summary>
    public IEnumerable<(int Letter, int Position)> Branches(int position) =>
        Classes(position).ToArray().GroupBy(member => project(Fine.Set(member))).OrderBy(part => part.Key)
            .Select(part => (Kept.SwitchTo(part.Key), Intern(part)));

    /// <summary>The edges of any other position, in the order of their symbols.</summary>
    public IEnumerable<Cell> Cells(int position)
    {
        var edges = Classes(position).ToArray().SelectMany(member => Fine.Edges(member).Indexes());
        foreach (var rivals in edges.GroupBy(Fine.Symbol).OrderBy(rivals => Kept.Place(rivals.Key)))
        {
            var list = edgeLists.Intern(rivals.ToArray());
            if (list == cells.Count) cells.Add(Cut(rivals.Key, keptSets[position], [.. rivals]));
            foreach (var cell in cells[list]) yield return cell;
        }
    }

    /// <summary>The position of a child, in a cell whose alternatives fill its hull.</summary>
    public int Child(Cell cell, int child) => positionOf(ReadersOf(cell, child));

    /// <summary>The same, as one of the <see cref="Readers"/>.</summary>
    public int ReadersOf(Cell cell, int child) => Readers.Of(cell.Along(child, index => Fine.Children(cell.Alternatives[index].Edge)[child]));

    /// <summary>The part of a cell within a box of the kept look-ahead.</summary>
    public Cell Narrow(Cell cell, int[] box) => Within(Kept.Narrow(cell.Letter, box), cell.Alternatives);

    /// <summary>The part of a cell in which the children have the same kept states as in a fine tuple.</summary>
    public Cell Around(Cell cell, int[] tuple) => Narrow(cell, Array.ConvertAll(tuple, state => project(state)));

    private int Intern(IEnumerable<int> classes)
    {
        var position = positions.Intern(classes.ToArray());
        if (position == keptSets.Count) keptSets.Add(project(sets.Of(Classes(position).ToArray().Select(Fine.Set))));
        return position;
    }

    // Cuts the kept tuples just so far that the same fine edges meet all tuples of a cell.
    private Cell[] Cut(int symbol, int target, int[] edges)
    {
        var byLetter = edges.Select(edge => new Alternative(owners[edge], edge, Fine.Box(edge).ToArray()))
            .ToLookup(alternative => Kept.Letter(symbol, target, Array.ConvertAll(alternative.Box, set => project(set))));
        if (byLetter.Count == 1) return [new Cell(Fine, byLetter.First().Key, [.. byLetter.First()], budget)];
        var root = Kept.Index.Root(byLetter.Select(group => group.Key).OrderBy(letter => letter).ToArray());
        Cell[] parts =
        [
            .. from part in Kept.Index.Split(Kept.Sets.Wildcards(Kept.Alphabet.Rank(symbol)), [root], needAll: true)
               select Within(Kept.Letter(symbol, target, part.Box), Kept.Index.Entries(part.Nodes[0]).ToArray().SelectMany(letter => byLetter[letter])),
        ];
        Array.Sort(parts, (left, right) => Kept.Compare(left.Letter, right.Letter));
        return parts;
    }

    private Cell Within(int letter, IEnumerable<Alternative> alternatives)
    {
        var box = Kept.Box(letter);
        var parts = alternatives.Select(whole => whole with { Box = [.. whole.Box.Select((set, child) => sets.Intersect(set, fibre(box[child])))] });
        return new Cell(Fine, letter, [.. parts], budget);
    }
}
