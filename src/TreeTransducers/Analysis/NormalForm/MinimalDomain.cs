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
    private readonly Rows letters = new();
    private readonly Rows children = new();
    private readonly Dictionary<int, (int Set, int State)> switches = [];

    private MinimalDomain(MeetingSets sets, LookAhead lookAhead, Budget budget)
    {
        (this.sets, this.lookAhead, this.budget) = (sets, lookAhead, budget);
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

    private (int Set, int State) Live(int state)
    {
        var edges = sets.Letters[state];
        if (lookAhead.Symbol(edges[0]) != LookAhead.Switch) return (lookAhead.Target(edges[0]), state);
        if (switches.TryGetValue(state, out var known)) return known;
        var ways = Enumerable.Range(sets.Letters.Start(state), edges.Length).Select(edge => sets.Children[edge][0]).Where(way => productive[way]).Select(Live).ToList();
        return switches[state] = ways is [var only] ? only : (lookAhead.Sets.Join(ways.Select(way => way.Set).ToArray()), state);
    }

    private void AddLiveEdges(int set)
    {
        var live = new List<(int Letter, int Edge)>();
        for (var edge = sets.Letters.Start(set); edge < sets.Letters.Start(set + 1); edge++)
        {
            var alive = true;
            foreach (var child in sets.Children[edge]) alive &= productive[child];
            if (alive) live.Add((lookAhead.StateCount == 1 ? sets.Letters.At(edge) : Shrunk(edge), edge));
        }

        if (lookAhead.StateCount > 1) live.Sort((left, right) => lookAhead.Compare(left.Letter, right.Letter));
        foreach (var (letter, edge) in live)
        {
            budget.Spend(2 + sets.Children[edge].Length);
            letters.Add(letter);
            foreach (var child in sets.Children[edge]) children.Add(Live(child).State);
            children.EndRow();
        }

        letters.EndRow();

        int Shrunk(int edge)
        {
            var (letter, box) = (sets.Letters.At(edge), Array.ConvertAll(sets.Children[edge].ToArray(), child => Live(child).Set));
            return lookAhead.Box(letter).SameAs(box, 0) ? letter : lookAhead.Symbol(letter) == LookAhead.Switch ? lookAhead.SwitchTo(box[0]) : lookAhead.Narrow(letter, box);
        }
    }

    private Domain Merge()
    {
        var blocks = Blocks();
        IntList numbers = IntList.Filled(letters.Count, -1), representatives = new();
        var roots = Array.ConvertAll(sets.Roots, root => root >= 0 && productive[root] ? Number(Live(root).State) : -1);
        Rows newLetters = new(), newChildren = new();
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
        var (signatures, labels, successors) = (new SequenceTable(budget), new IntList(), new Rows());
        for (var set = 0; set < letters.Count; set++)
        {
            for (var child = children.Start(letters.Start(set)); child < children.Start(letters.Start(set + 1)); child++) successors.Add(children.At(child));
            successors.EndRow();
            labels.Add(signatures.Intern(letters[set]));
        }

        return PartitionRefinement.Coarsest(labels, signatures.Count, successors, budget);
    }
}
