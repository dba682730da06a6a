namespace TreeTransducers.NormalForm;

/// <summary>
/// Sorts the holes of each state's prefix into classes, without listing the holes: a shared prefix can have
/// exponentially many. Variable i of a prefix marks the holes of class i. Two holes stay in one class while each rule
/// puts the same term at both, so they always hold the same output.
/// </summary>
/// <remarks>
/// With the prefix <c>f(x1, x1)</c>, the rule <c>f(a, a)</c> changes nothing, and <c>f(a, q(x1))</c> splits it to <c>f(x1, x2)</c>.
/// </remarks>
internal sealed class HoleClasses(TermStore terms, TermStore patterns, int[] prefixes, Budget budget)
{
    private const int ShortestShortcut = 16;

    // A place in a right side is a subterm and None; a place inside the prefix of a call is that call and a sub-pattern.
    private readonly Stack<(Move Move, int Pattern, int Term, int Inner)> pending = new();
    private readonly IntList results = new();
    private readonly NodeMemo memo = new();
    private readonly Spines spines = new(patterns, budget);

    private enum Move
    {
        Visit,
        Build,
        Graft,
    }

    /// <summary>After <see cref="Align"/>: for each class, the place that the rule puts there.</summary>
    public List<(int Term, int Inner)> Fillers { get; } = [];

    /// <summary>Splits classes until every rule agrees with them.</summary>
    public void Refine(Machine machine)
    {
        var holes = new int[patterns.Count];
        for (var node = 0; node < holes.Length; node++)
        {
            holes[node] = patterns.IsVariable(node) ? 1 : 0;
            foreach (var child in patterns.Children(node)) holes[node] = Math.Min(2, holes[node] + holes[child]);
        }

        var several = Array.ConvertAll(prefixes, prefix => holes[prefix] > 1);
        if (Array.IndexOf(several, true) < 0) return;
        RuleWorklist.Run(machine, Split, (state, _) => several[state], budget);

        bool Split(int state, int rule)
        {
            var before = prefixes[state];
            return several[state] && (prefixes[state] = Align(before, rule)) != before;
        }
    }

    /// <summary>For each state, the number of its classes.</summary>
    public int[] Counts()
    {
        var counts = new int[patterns.Count];
        for (var node = 0; node < counts.Length; node++)
        {
            counts[node] = patterns.IsVariable(node) ? patterns.SoleVariable(node) + 1 : 0;
            foreach (var child in patterns.Children(node)) counts[node] = Math.Max(counts[node], counts[child]);
        }

        return Array.ConvertAll(prefixes, prefix => counts[prefix]);
    }

    /// <summary>Lays a prefix over a right side of its state, and gives the prefix with the classes that this rule tells apart.</summary>
    public int Align(int prefix, int rule)
    {
        Fillers.Clear();
        memo.Clear();
        pending.Push((Move.Visit, prefix, rule, TermStore.None));
        while (pending.Count > 0)
        {
            budget.Spend();
            var (move, pattern, term, inner) = pending.Pop();
            if (move == Move.Build) Finish(pattern, term, inner, Build(pattern));
            else if (move == Move.Graft) Finish(pattern, term, inner, spines.Graft(pattern, results.Pop()));
            else if (patterns.IsGround(pattern)) results.Add(pattern);
            else if (memo.TryGet(pattern, Hashing.Pair(term, inner), out var known)) results.Add(known);
            else Visit(pattern, term, inner);
        }

        return results.Pop();
    }

    private void Visit(int pattern, int term, int inner)
    {
        if (patterns.IsVariable(pattern))
        {
            Fillers.Add((term, inner));
            Finish(pattern, term, inner, patterns.Variable(Fillers.Count - 1));
            return;
        }

        var inside = inner == TermStore.None && terms.IsCall(term) ? prefixes[terms.State(term)] : inner;
        if (inside != TermStore.None && patterns.Height(pattern) >= ShortestShortcut && patterns.OnlyOpenChild(pattern) != TermStore.None)
        {
            var end = spines.End(pattern, inside);
            pending.Push((Move.Graft, pattern, term, inner));
            pending.Push((Move.Visit, end.Pattern, term, end.Other));
            return;
        }

        pending.Push((Move.Build, pattern, term, inner));
        Slice children = patterns.Children(pattern), below = inside == TermStore.None ? terms.Children(term) : patterns.Children(inside);
        for (var i = children.Length - 1; i >= 0; i--)
        {
            pending.Push(inside == TermStore.None ? (Move.Visit, children[i], below[i], TermStore.None) : (Move.Visit, children[i], term, below[i]));
        }
    }

    private int Build(int like)
    {
        var first = results.Count - patterns.Children(like).Length;
        var built = patterns.Make(patterns.Symbol(like), results.Skip(first));
        results.Truncate(first);
        return built;
    }

    private void Finish(int pattern, int term, int inner, int result)
    {
        memo.Set(pattern, Hashing.Pair(term, inner), result);
        results.Add(result);
    }
}
