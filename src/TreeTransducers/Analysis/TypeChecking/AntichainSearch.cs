using TreeTransducers.Automata;

namespace TreeTransducers.TypeChecking;

/// <summary>
/// Looks bottom-up for an input with a rejected output, smallest inputs first. At each node of the demand graph a
/// subtree is dropped if the profile of one found before covers it, so the output automaton is never determinised in full.
/// With the identity transducer this is the upward antichain test for inclusion, run in the order of Dijkstra's algorithm.
/// </summary>
/// <remarks>
/// That order must keep small subtrees that larger ones cover, which a yes has no use for. So a long search takes turns with one
/// that tries the smallest profiles first, and drops whatever is covered (Bouajjani, Habermehl, Holík, Touili and Vojnar 2008).
/// Polynomial for plain linear rules and a deterministic output automaton; exponential in general, as inclusion is.
/// </remarks>
internal sealed class AntichainSearch
{
    /// <summary>The steps that the search for a smallest input takes alone.</summary>
    public const long HeadStart = 2_000_000;

    // The rival takes this many steps for each of the first search, up to a fraction of the limit. They come on top of the limit.
    private const int RivalShare = 3;
    private const double RivalAllowance = 0.75;

    private readonly DemandGraph graph;
    private readonly ProfileEvaluator evaluator;
    private readonly SubsetAutomaton subsets;
    private readonly Budget budget;
    private readonly Rows users;
    private readonly bool wantsSmallest;

    // A find is a node followed by a profile. Its best derivation so far is an edge followed by the finds of the children.
    private readonly SequenceTable finds;
    private readonly List<(long Size, int Derivation)> best = [];
    private readonly Rows derivations = new();
    private readonly SortedDictionary<long, IntList> queue = [];
    private readonly IntList?[] kept;
    private readonly IntList key = new();
    private int rejected = -1;

    private AntichainSearch(DemandGraph graph, ProfileEvaluator evaluator, SubsetAutomaton subsets, bool wantsSmallest, Budget budget)
    {
        (this.graph, this.evaluator, this.subsets, this.wantsSmallest, this.budget) = (graph, evaluator, subsets, wantsSmallest, budget);
        (finds, kept) = (new SequenceTable(budget), new IntList?[graph.NodeCount]);
        users = graph.Users();
    }

    /// <summary>A smallest input with a rejected output, and that output in the builder's terms; or null.</summary>
    public static (RankedTree Input, int Output)? FindCounterexample(
        DemandGraph graph, ProfileEvaluator evaluator, SubsetAutomaton subsets, OutputBuilder builder, long headStart, Budget budget)
    {
        budget.Stage = "searching for an output outside the type";
        var search = new AntichainSearch(graph, evaluator, subsets, wantsSmallest: true, budget);
        var (start, rivalSpent, allowance) = (budget.Spent + headStart, 0L, budget.MaxSteps * RivalAllowance);
        AntichainSearch? rival = null;
        IEnumerator<int>? rivalTurns = null;
        foreach (var _ in search.Run())
        {
            while (rivalSpent < allowance && rivalSpent < RivalShare * (budget.Spent - start - rivalSpent))
            {
                var before = budget.Spent;
                rival ??= new AntichainSearch(graph, evaluator, subsets, wantsSmallest: false, budget);
                var hasEnded = !(rivalTurns ??= rival.Run().GetEnumerator()).MoveNext();
                if (hasEnded && rival.rejected < 0) return null;
                rivalSpent += budget.Spent - before;
                budget.Refund(budget.Spent - before);
                if (hasEnded || rivalSpent >= allowance) (rival, rivalTurns, allowance) = (null, null, 0);
            }
        }

        return search.rejected < 0 ? null : search.Replay(search.rejected, builder);
    }

    // Pauses after each tuple, since one find can have more than any limit allows. It ends at the first rejected output, or when there is no more to find.
    private IEnumerable<int> Run()
    {
        foreach (var edge in graph.AllEdges.Where(edge => graph.Children(edge).Length == 0)) Try(edge, [], []);
        while (queue.Count > 0)
        {
            var next = queue.First();
            queue.Remove(next.Key);
            foreach (var find in next.Value)
            {
                if (best[find].Size != next.Key) continue;
                if (finds[find][0] == DemandGraph.Root)
                {
                    rejected = find;
                    yield break;
                }

                if (IsCovered(find)) continue;
                Keep(find);
                foreach (var edge in TryUsers(find)) yield return edge;
            }
        }
    }

    private Profile ProfileOf(int find) => new(finds[find].Skip(1));

    private bool IsCovered(int find)
    {
        var profile = ProfileOf(find);
        foreach (var earlier in kept[finds[find][0]] ??= new IntList())
        {
            budget.Spend(1 + profile.Count);
            if (ProfileOf(earlier).Covers(profile, subsets)) return true;
        }

        return false;
    }

    private void Keep(int find)
    {
        var node = finds[find][0];
        if (!wantsSmallest) DropCovered(kept[node]!, ProfileOf(find));
        kept[node]!.Add(find);
        budget.Spend(16);
    }

    private void DropCovered(IntList chain, Profile profile)
    {
        var count = 0;
        foreach (var earlier in chain)
        {
            budget.Spend(1 + profile.Count);
            if (!profile.Covers(ProfileOf(earlier), subsets)) chain[count++] = earlier;
        }

        chain.Truncate(count);
    }

    // At each position of each edge, the tuples in which the newest find occurs first there, so that each is tried once.
    private IEnumerable<int> TryUsers(int newest)
    {
        var (node, previous) = (finds[newest][0], -1);
        foreach (var edge in users[node])
        {
            var children = graph.Children(edge);
            for (var position = 0; edge != previous && position < children.Length; position++)
            {
                if (children[position] != node || Choices(children, position) is not { } sizes) continue;
                int[] digits = new int[children.Length], tuple = new int[children.Length];
                var profiles = new Profile[children.Length];
                do
                {
                    for (var i = 0; i < tuple.Length; i++) profiles[i] = ProfileOf(tuple[i] = i == position ? newest : kept[children[i]]![digits[i]]);
                    Try(edge, tuple, profiles);
                    yield return edge;
                }
                while (Odometer.Advance(digits, sizes));
            }

            previous = edge;
        }
    }

    // How many finds each child of those tuples can be; null if one has none.
    private int[]? Choices(Slice children, int position)
    {
        for (var i = 0; i < children.Length; i++)
        {
            budget.Spend();
            if (Count(i) == 0) return null;
        }

        var sizes = new int[children.Length];
        for (var i = 0; i < sizes.Length; i++) sizes[i] = Count(i);
        return sizes;

        int Count(int i) => i == position ? 1 : (kept[children[i]]?.Count ?? 0) - (i < position && children[i] == children[position] ? 1 : 0);
    }

    private void Try(int edge, int[] tuple, Profile[] profiles)
    {
        budget.Spend(1 + tuple.Length);
        if (!evaluator.TryEvaluate(edge, profiles, out var profile)) return;

        // At the root the sets hold only final states, and the empty set leaves no other in an antichain.
        var node = graph.Owner(edge);
        if (node == DemandGraph.Root && profile.Set(0) != SubsetAutomaton.Empty) return;
        var size = node == DemandGraph.Root ? 0L : 1L;
        for (var i = 0; wantsSmallest && i < tuple.Length; i++) size = Math.Min(size + best[tuple[i]].Size, long.MaxValue / 2);
        for (var i = 0; !wantsSmallest && i < profile.Count; i++) size += subsets[profile.Set(i)].Length;

        key.Clear();
        key.Add(node);
        key.AddRange(profile.Items);
        var find = finds.Intern(key);
        if (find == best.Count) best.Add((long.MaxValue, -1));
        if (best[find].Size <= size) return;
        budget.Spend(8 + tuple.Length);
        best[find] = (size, derivations.Count);
        derivations.Add(edge);
        derivations.AddRow(tuple);
        if (!queue.TryGetValue(size, out var bucket)) queue[size] = bucket = new IntList();
        bucket.Add(find);
    }

    // A derivation is recorded after those of its children, so that is the order in which to build.
    private (RankedTree Input, int Output) Replay(int goal, OutputBuilder builder)
    {
        var needed = new List<int> { goal };
        var seen = new HashSet<int>();
        for (var i = 0; i < needed.Count; i++) needed.AddRange(derivations[best[needed[i]].Derivation].Skip(1).ToArray().Where(seen.Add));

        evaluator.Builder = builder;
        var inputs = new TermStore(budget);
        var built = new Dictionary<int, (int Input, Profile Profile)>();
        foreach (var find in needed.OrderBy(find => best[find].Derivation))
        {
            var derivation = derivations[best[find].Derivation];
            var children = Array.ConvertAll(derivation.Skip(1).ToArray(), child => built[child]);
            evaluator.TryEvaluate(derivation[0], Array.ConvertAll(children, child => child.Profile), out var profile);
            var input = find == goal ? children[0].Input : inputs.Make(graph.Symbol(derivation[0]), Array.ConvertAll(children, child => child.Input));
            built[find] = (input, new Profile(profile.Items.ToArray()));
        }

        return (new RankedTree(new Forest(inputs, graph.Transducer.LookAhead.Alphabet), built[goal].Input), built[goal].Profile.Output(0));
    }
}
