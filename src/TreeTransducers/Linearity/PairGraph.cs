using TreeTransducers.NormalForm;

namespace TreeTransducers.Linearity;

/// <summary>
/// The graph of pairs of states that read the same node, built only as far as it is searched. The search is the
/// on-the-fly component search of Couvreur (1999), so all searches together are linear in the pairs and their edges,
/// and one that succeeds stops early.
/// </summary>
/// <param name="calls">The machine's calls.</param>
/// <param name="matters">Leaves out the pairs that cannot lead to a goal.</param>
/// <param name="isGoal">The pairs to look for; or null to look for a loop that writes.</param>
/// <param name="budget">Pays for each pair and edge.</param>
internal sealed class PairGraph(CallGraph calls, Func<int, int, bool> matters, Func<int, int, bool>? isGoal, Budget budget)
{
    private const int Unseen = -1;
    private const int Fruitless = -2;
    private const int ReachesGoal = -3;

    private readonly PairTable pairs = new(budget);

    // A pair under search has its place in the list of open pairs as its status.
    private readonly IntList status = new();
    private readonly IntList open = new();
    private readonly Stack<(int Place, bool EntryWrites)> roots = new();
    private readonly Stack<(int Pair, int FirstArc)> path = new();
    private readonly List<Arc> arcs = [];

    /// <summary>After a search for a loop has succeeded: a pair on it.</summary>
    public int OnLoop { get; private set; }

    public (int First, int Second) this[int pair] => pairs[pair];

    public int Find(int first, int second) => pairs.Find(first, second);

    public bool WasSearched(int pair) => status[pair] != Unseen;

    /// <summary>Whether a goal can be reached from the pair.</summary>
    public bool Search(int first, int second)
    {
        if (!matters(first, second)) return false;
        var start = Intern(first, second);
        if (status[start] != Unseen) return status[start] == ReachesGoal;
        var found = Enter(new Arc(start, default, false));
        while (!found && path.Count > 0)
        {
            if (arcs.Count == path.Peek().FirstArc)
            {
                Leave();
                continue;
            }

            var arc = arcs[arcs.Count - 1];
            arcs.RemoveAt(arcs.Count - 1);
            found = status[arc.Target] switch
            {
                Unseen => Enter(arc),
                Fruitless => false,
                ReachesGoal => true,
                _ => CloseLoop(arc),
            };
        }

        // Each open pair reaches the current path, and so the goal.
        while (open.Count > 0) status[open.Pop()] = ReachesGoal;
        roots.Clear();
        path.Clear();
        arcs.Clear();
        return found;
    }

    /// <summary>Appends the edges that leave a pair.</summary>
    public void AddArcs(int pair, List<Arc> list)
    {
        var (first, second) = pairs[pair];
        for (var (call, end) = calls.Calls(first); call < end; call++)
        {
            var step = calls.StepOf(call);
            budget.Spend();
            for (var (other, last) = calls.Calls(second, step); other < last; other++)
            {
                budget.Spend();
                if (!matters(calls.Callee(call), calls.Callee(other))) continue;
                list.Add(new Arc(Intern(calls.Callee(call), calls.Callee(other)), step, calls.Writes(first, step) || calls.Writes(second, step)));
            }
        }
    }

    private int Intern(int first, int second)
    {
        var pair = pairs.Intern(first, second);
        if (pair == status.Count) status.Add(Unseen);
        return pair;
    }

    private bool Enter(Arc entry)
    {
        budget.Spend(12);
        status[entry.Target] = open.Count;
        roots.Push((open.Count, entry.Writes));
        open.Add(entry.Target);
        if (isGoal?.Invoke(pairs[entry.Target].First, pairs[entry.Target].Second) == true) return true;
        path.Push((entry.Target, arcs.Count));
        AddArcs(entry.Target, arcs);
        return false;
    }

    private void Leave()
    {
        var place = status[path.Pop().Pair];
        if (roots.Peek().Place != place) return;
        roots.Pop();
        while (open.Count > place) status[open.Pop()] = Fruitless;
    }

    // The arc goes back to an open pair, so it and the entries of the later components lie on one loop.
    private bool CloseLoop(Arc arc)
    {
        var writes = arc.Writes;
        while (roots.Peek().Place > status[arc.Target]) writes |= roots.Pop().EntryWrites;
        OnLoop = arc.Target;
        return isGoal is null && writes;
    }

    /// <summary>An edge to a pair. It writes if the rule of either state does.</summary>
    internal readonly record struct Arc(int Target, Step Step, bool Writes);
}
