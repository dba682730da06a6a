using TreeTransducers.Annotation;
using TreeTransducers.Graphs;

namespace TreeTransducers.NormalForm;

/// <summary>
/// The top-down automaton for a deterministic transducer's domain (Engelfriet, Maneth and Seidl 2009): the
/// <see cref="MeetingSets"/>, trimmed, with the states merged that have the same letters and equivalent children.
/// That makes it minimal, except that one language may be cut into boxes in two ways.
/// </summary>
internal sealed class MinimalDomain
{
    private const long HeadStart = 2_000_000;

    private readonly MeetingSets sets;
    private readonly LookAhead lookAhead;
    private readonly Budget budget;
    private readonly bool[] productive;

    // The edges that some tree takes. A switch with one way left is skipped, and a box has only what its switches allow.
    private readonly Rows letters;
    private readonly Rows children;
    private readonly (int Set, int State)?[] switches;

    // Room to work in.
    private readonly List<(int Letter, int Edge)> live = [];
    private readonly Comparison<(int Letter, int Edge)> byLetter;
    private readonly IntList box = new();
    private readonly IntList ways = new();

    private MinimalDomain(MeetingSets sets, LookAhead lookAhead, Budget budget)
    {
        (this.sets, this.lookAhead, this.budget) = (sets, lookAhead, budget);
        (letters, children) = (RoomFor(sets.Letters), RoomFor(sets.Children));
        switches = new (int, int)?[lookAhead.StateCount == 1 ? 0 : sets.Letters.Count];
        byLetter = (left, right) => lookAhead.Compare(left.Letter, right.Letter);
        productive = Fixpoints.Productive(sets.Letters.Count, sets.Letters.Owners(), sets.Children, budget);
        for (var set = 0; set < sets.Letters.Count; set++) AddLiveEdges(set);
    }

    /// <summary>States are numbered by a fixed traversal. Where the transducer has a choice, its first rule counts.</summary>
    /// <param name="transducer">Whose domain.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <param name="splitting">How fine the letters are.</param>
    /// <param name="rules">For each child of each of these rules, a further root accepts what the rule needs there.</param>
    public static Domain Of(AnnotatedTransducer transducer, Budget budget, Splitting splitting = Splitting.Local, int[]? rules = null)
    {
        budget.Stage = "building the domain";
        var total = new TotalStates(transducer, budget);
        var sets = new MeetingSets(transducer, total, splitting, rules ?? [], budget);

        // Either way of splitting can be exponential where the other is small, so after a head start they take turns.
        var (start, rivalSpent) = (budget.Spent + HeadStart, 0L);
        MeetingSets? rival = null;
        while (sets.Advance())
        {
            while (sets.TotalStatesMeet && 4 * rivalSpent < budget.Spent - start)
            {
                var before = budget.Spent;
                rival ??= new MeetingSets(transducer, total, Splitting.Global, rules ?? [], budget);
                if (!rival.Advance()) return new MinimalDomain(rival, transducer.LookAhead, budget).Merge();
                rivalSpent += budget.Spent - before;
            }
        }

        return new MinimalDomain(sets, transducer.LookAhead, budget).Merge();
    }

    private static Rows RoomFor(Rows rows) => new(rows.Count, rows.ItemCount);

    private (int Set, int State) Live(int state)
    {
        var edges = sets.Letters[state];
        if (lookAhead.Symbol(edges[0]) != LookAhead.Switch) return (lookAhead.Target(edges[0]), state);
        if (switches[state] is { } known) return known;
        var (start, last) = (ways.Count, default((int Set, int State)));
        for (var edge = sets.Letters.Start(state); edge < sets.Letters.Start(state + 1); edge++)
        {
            if (productive[sets.Children[edge][0]]) ways.Add((last = Live(sets.Children[edge][0])).Set);
        }

        switches[state] = known = ways.Count == start + 1 ? last : (lookAhead.Sets.Join(ways.Skip(start)), state);
        ways.Truncate(start);
        return known;
    }

    private void AddLiveEdges(int set)
    {
        live.Clear();
        for (var edge = sets.Letters.Start(set); edge < sets.Letters.Start(set + 1); edge++)
        {
            var alive = true;
            foreach (var child in sets.Children[edge]) alive &= productive[child];
            if (alive) live.Add((lookAhead.StateCount == 1 ? sets.Letters.At(edge) : Shrunk(edge), edge));
        }

        if (lookAhead.StateCount > 1) live.Sort(byLetter);
        foreach (var (letter, edge) in live)
        {
            budget.Spend(2 + sets.Children[edge].Length);
            letters.Add(letter);
            foreach (var child in sets.Children[edge]) children.Add(Live(child).State);
            children.EndRow();
        }

        letters.EndRow();
    }

    private int Shrunk(int edge)
    {
        box.Clear();
        foreach (var child in sets.Children[edge]) box.Add(Live(child).Set);
        var letter = sets.Letters.At(edge);
        return box.HasAt(0, lookAhead.Box(letter)) ? letter : lookAhead.Symbol(letter) == LookAhead.Switch ? lookAhead.SwitchTo(box[0]) : lookAhead.Narrow(letter, box);
    }

    private Domain Merge()
    {
        var blocks = Blocks();
        IntList numbers = IntList.Filled(letters.Count, -1), representatives = new();
        var roots = Array.ConvertAll(sets.Roots, root => root >= 0 && productive[root] ? Number(Live(root).State) : -1);
        Rows newLetters = RoomFor(letters), newChildren = RoomFor(children);
        for (var state = 0; state < representatives.Count; state++)
        {
            for (var edge = letters.Start(representatives[state]); edge < letters.Start(representatives[state] + 1); edge++)
            {
                newLetters.Add(letters.At(edge));
                foreach (var child in children[edge]) newChildren.Add(Number(child));
                newChildren.EndRow();
            }

            newLetters.EndRow();
        }

        return new Domain(lookAhead, roots, newLetters, newChildren, budget);

        int Number(int set)
        {
            if (numbers[blocks[set]] >= 0) return numbers[blocks[set]];
            representatives.Add(set);
            return numbers[blocks[set]] = representatives.Count - 1;
        }
    }

    private int[] Blocks()
    {
        var (signatures, labels, successors) = (new SequenceTable(budget), new IntList(letters.Count), new Rows(letters.Count, children.ItemCount));
        for (var set = 0; set < letters.Count; set++)
        {
            for (var child = children.Start(letters.Start(set)); child < children.Start(letters.Start(set + 1)); child++) successors.Add(children.At(child));
            successors.EndRow();
            labels.Add(signatures.Intern(letters[set]));
        }

        return PartitionRefinement.Coarsest(labels, signatures.Count, successors, budget);
    }
}
