using TreeTransducers.NormalForm;

namespace TreeTransducers.Linearity;

/// <summary>
/// The graph of pairs of states that read the same node, built only as far as it is searched. The search is the
/// on-the-fly component search of Couvreur (1999), so all searches together are linear in the pairs and their edges,
/// and one that succeeds stops early. The graph is symmetric, so the search takes a pair and its mirror image as one.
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

    private readonly PairTable pairs = new(budget, (calls.Machine.StateCount, calls.Machine.StateCount));

    // A pair under search has its place in the list of open pairs as its status.
    private readonly IntList status = new();
    private readonly IntList open = new();
    private readonly Stack<(int Place, bool EntryWrites)> roots = new();
    private readonly Stack<(int Pair, int FirstArc)> path = new();
    private readonly List<Arc> leaving = [];

    // The arcs still to follow can outnumber the pairs, so each is just its target, complemented if it writes.
    private readonly IntList arcs = new();
    private int onLoop;

    public (int First, int Second) this[int pair] => pairs[pair];

    /// <summary>After a search for a loop has succeeded: whether this is the pair found on it, or its mirror image.</summary>
    public bool IsOnLoop(int pair) => Sorted(pair) == onLoop;

    public bool IsSwitch(int pair) => calls.Machine.IsSwitch(pairs[pair].First);

    public bool WasSearched(int pair) => Sorted(pair) is >= 0 and var sorted && status[sorted] != Unseen;

    /// <summary>Whether a goal can be reached from the pair.</summary>
    public bool Search(int first, int second)
    {
        if (!matters(first, second)) return false;
        var start = Intern(Math.Min(first, second), Math.Max(first, second));
        if (status[start] != Unseen) return status[start] == ReachesGoal;
        var found = Enter(start, entryWrites: false);
        while (!found && path.Count > 0)
        {
            if (arcs.Count == path.Peek().FirstArc)
            {
                Leave();
                continue;
            }

            var arc = arcs.Pop();
            var target = arc < 0 ? ~arc : arc;
            found = status[target] switch
            {
                Unseen => Enter(target, arc < 0),
                Fruitless => false,
                ReachesGoal => true,
                _ => CloseLoop(target, arc < 0),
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
                list.Add(new Arc(calls.Callee(call), calls.Callee(other), step, calls.Writes(first, step) || calls.Writes(second, step)));
            }
        }
    }

    public int Intern(int first, int second)
    {
        var pair = pairs.Intern(first, second);
        if (pair == status.Count) status.Add(Unseen);
        return pair;
    }

    private int Sorted(int pair) => pairs.Find(Math.Min(pairs[pair].First, pairs[pair].Second), Math.Max(pairs[pair].First, pairs[pair].Second));

    private bool Enter(int pair, bool entryWrites)
    {
        budget.Spend(12);
        status[pair] = open.Count;
        roots.Push((open.Count, entryWrites));
        open.Add(pair);
        if (isGoal?.Invoke(pairs[pair].First, pairs[pair].Second) == true) return true;
        path.Push((pair, arcs.Count));
        leaving.Clear();
        AddArcs(pair, leaving);
        foreach (var (first, second, _, writes) in leaving)
        {
            var target = Intern(Math.Min(first, second), Math.Max(first, second));
            arcs.Add(writes ? ~target : target);
        }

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
    private bool CloseLoop(int target, bool writes)
    {
        while (roots.Peek().Place > status[target]) writes |= roots.Pop().EntryWrites;
        onLoop = target;
        return isGoal is null && writes;
    }

    /// <summary>An edge to a pair. It writes if the rule of either state does.</summary>
    internal readonly record struct Arc(int First, int Second, Step Step, bool Writes);
}
