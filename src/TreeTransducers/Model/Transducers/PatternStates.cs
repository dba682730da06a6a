namespace TreeTransducers.Transducers;

/// <summary>The look-ahead states that trees reach: all trees, or those that match a pattern. Wildcards are never expanded.</summary>
/// <remarks>The order of transitions is ignored, so with one there may be a state too many, but never one too few.</remarks>
internal sealed class PatternStates(TransducerParts parts, Budget budget)
{
    private readonly TermStore patterns = parts.Patterns;
    private readonly Dictionary<int, HashSet<int>> known = [];
    private HashSet<int>? reached;
    private Dictionary<int, ILookup<int, Transition>>? transitions;

    public int ReachedCount => Reached.Count;

    private HashSet<int> Reached => reached ??= FindReached();

    /// <summary>Whether some tree passes this guard, which may be none.</summary>
    public bool IsReached(int guard) => guard == TermStore.None ? !parts.HasLookAhead || Reached.Count > 0 : Reached.Contains(guard);

    /// <summary>The states of the trees that match a pattern.</summary>
    public HashSet<int> Of(int pattern)
    {
        var pending = new IntList();
        for (pending.Add(pattern); pending.Count > 0; budget.Spend())
        {
            // A complemented node is one whose children are done.
            var node = pending.Pop();
            if (node < 0)
            {
                known[~node] = Step(~node);
            }
            else if (!known.ContainsKey(node))
            {
                pending.Add(~node);
                pending.AddRange(patterns.Children(node));
            }
        }

        return known[pattern];
    }

    private HashSet<int> Step(int node)
    {
        if (!patterns.IsSymbol(node)) return patterns.Guard(node) == TermStore.None ? Reached : IsReached(patterns.Guard(node)) ? [patterns.Guard(node)] : [];
        transitions ??= parts.Transitions.GroupBy(transition => patterns.Symbol(transition.Pattern))
            .ToDictionary(group => group.Key, group => group.ToLookup(transition => FirstGuard(transition.Pattern)));
        var children = patterns.Children(node);
        var targets = new HashSet<int>();
        if (!transitions.TryGetValue(patterns.Symbol(node), out var byFirstGuard)) return targets;

        // Of the guards and the states of the first child, the fewer are read.
        var hasFewStates = children.Length > 0 && known[children[0]].Count < byFirstGuard.Count;
        foreach (var first in hasFewStates ? known[children[0]].Append(TermStore.None) : byFirstGuard.Select(group => group.Key))
        {
            budget.Spend(16);
            foreach (var transition in byFirstGuard[first])
            {
                if (Applies(patterns.Children(transition.Pattern), children)) targets.Add(transition.Target);
            }
        }

        return targets;
    }

    private int FirstGuard(int pattern) => patterns.Children(pattern) is { Length: > 0 } children ? patterns.Guard(children[0]) : TermStore.None;

    private bool Applies(Slice variables, Slice children)
    {
        budget.Spend(1 + children.Length);
        for (var i = 0; i < children.Length; i++)
        {
            var guard = patterns.Guard(variables[i]);
            if (guard == TermStore.None ? known[children[i]].Count == 0 : !known[children[i]].Contains(guard)) return false;
        }

        return true;
    }

    // Unit propagation: a transition fires when the last child that it waits for is reached.
    private HashSet<int> FindReached()
    {
        var missing = new int[parts.Transitions.Count];
        var waiting = new Dictionary<int, List<int>>();
        var ready = new IntList();
        for (var i = 0; i < missing.Length; i++)
        {
            var children = patterns.Children(parts.Transitions[i].Pattern);
            budget.Spend(1 + children.Length);
            if ((missing[i] = children.Length) == 0) ready.Add(i);
            foreach (var child in children)
            {
                if (waiting.TryGetValue(patterns.Guard(child), out var list)) list.Add(i);
                else waiting[patterns.Guard(child)] = [i];
            }
        }

        var found = new HashSet<int>();
        while (ready.Count > 0)
        {
            var target = parts.Transitions[ready.Pop()].Target;
            if (!found.Add(target)) continue;
            Release(target);
            if (found.Count == 1) Release(TermStore.None);
        }

        return found;

        void Release(int guard)
        {
            if (!waiting.TryGetValue(guard, out var list)) return;
            foreach (var transition in list)
            {
                if (--missing[transition] == 0) ready.Add(transition);
            }
        }
    }
}
