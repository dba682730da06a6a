using TreeTransducers.Graphs;

namespace TreeTransducers.NormalForm;

/// <summary>Builds small input trees from a domain automaton, as shared terms over the input symbols.</summary>
internal sealed class SampleTrees(Domain domain, TermStore inputs, Budget budget)
{
    public Domain Domain => domain;

    public TermStore Inputs => inputs;

    /// <summary>The trees that the look-ahead reads, in the same store.</summary>
    public SampleTrees Everything => field ??= new SampleTrees(Domain.Everything(domain.LookAhead, budget), inputs, budget);

    private (long Size, int Tree)[] Found => field ??= FindSmallest();

    /// <summary>A smallest tree that the state accepts.</summary>
    public int Smallest(int state) => Found[state].Tree;

    /// <summary>A smallest tree for each state.</summary>
    public int[] Smallest(Slice states) => Array.ConvertAll(states.ToArray(), Smallest);

    /// <summary>A smallest tree for each state, among those with a look-ahead state in the box.</summary>
    public int[] Smallest(Slice states, Slice box) => [.. states.ToArray().Select((state, child) => SmallestAmong(box[child], member => domain.At(state, member)))];

    /// <summary>A smallest tree with a look-ahead state in each set of the box, whether the domain accepts it or not.</summary>
    public int[] Any(Slice box) => Array.ConvertAll(box.ToArray(), set => Everything.SmallestAmong(set, member => member));

    /// <summary>The edge's symbol over these children. A switch adds no node.</summary>
    public int Node(int edge, int[] children) => domain.IsSwitchEdge(edge) ? children[0] : inputs.Make(domain.Symbol(edge), children);

    /// <summary>A smallest tree that starts with the edge.</summary>
    public int Node(int edge) => Node(edge, Smallest(domain.Children(edge)));

    /// <summary>A tree with the given subtree at the end of the path, and smallest trees beside the path.</summary>
    public int Plug(IReadOnlyList<Step> path, int subtree)
    {
        for (var level = path.Count - 1; level >= 0; level--)
        {
            var (edge, child, within) = path[level];
            var children = within < 0 ? Smallest(domain.Children(edge)) : Smallest(domain.Children(edge), domain.LookAhead.Box(within));
            budget.Spend(1 + children.Length);
            children[child] = subtree;
            subtree = Node(edge, children);
        }

        return subtree;
    }

    /// <summary>A tree that has a look-ahead state of a restricted state, and that the state rejects.</summary>
    public int Rejected(int state)
    {
        var lookAhead = domain.LookAhead;
        var (_, path, end) = ShortestPath.Find([state], domain.Steps, at => !domain.IsSwitch(at) && !lookAhead.AreAll(domain.Set(at), domain.Letters(at)), budget, domain.IsSwitch)!.Value;
        var letter = domain.Overlay(end, Everything.Domain, domain.Set(end)).First(cell => cell.Edge < 0).Letter;
        return Plug([.. path.Select(level => level.Edge)], inputs.Make(lookAhead.Symbol(letter), Any(lookAhead.Box(letter))));
    }

    private int SmallestAmong(int set, Func<int, int> stateOf)
    {
        budget.Spend(domain.LookAhead.Sets[set].Length);
        return domain.LookAhead.Sets[set].ToArray().Min(member => Found[stateOf(member)]).Tree;
    }

    // Knuth's generalisation of Dijkstra's algorithm (1977), in O(m log m).
    private (long Size, int Tree)[] FindSmallest()
    {
        const long Huge = long.MaxValue / 2;
        var trees = Enumerable.Repeat((Size: 0L, Tree: TermStore.None), domain.StateCount).ToArray();
        var (owners, uses) = (domain.Owners(), domain.Uses());
        int[] missing = [.. Enumerable.Range(0, domain.EdgeCount).Select(edge => domain.Children(edge).Length)];
        var sizes = new long[missing.Length];
        var ready = new SortedSet<(long Size, int Edge)>(Enumerable.Range(0, missing.Length).Where(edge => missing[edge] == 0).Select(edge => (1L, edge)));
        while (ready.Count > 0)
        {
            budget.Spend(16);
            var (size, edge) = ready.Min;
            ready.Remove((size, edge));
            if (trees[owners[edge]].Tree != TermStore.None) continue;
            trees[owners[edge]] = (size, Node(edge, Array.ConvertAll(domain.Children(edge).ToArray(), child => trees[child].Tree)));
            foreach (var user in uses[owners[edge]])
            {
                sizes[user] = Math.Min(sizes[user] + size, Huge - 1);
                if (--missing[user] == 0 && trees[owners[user]].Tree == TermStore.None)
                    ready.Add((sizes[user] + (domain.IsSwitchEdge(user) ? 0 : 1), user));
            }
        }

        return trees;
    }
}
