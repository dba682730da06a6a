using TreeTransducers.NormalForm;

namespace TreeTransducers.Equivalence;

/// <summary>Two terms to compare, the domain states of their variables in the left machine, and the look-ahead states that those may have.</summary>
internal sealed record TermPair(int Left, int Right, int[] Domains, int[] Box);

/// <summary>
/// Compares terms of two earliest machines, whose domains accept the same trees. Earliest terms compute the same function only
/// if they are alike up to equivalent states, so a union-find decides it in almost linear time (Hopcroft and Karp 1971).
/// A switch is resolved for each part of its look-ahead states in turn, one child at a time, so no tuples are listed.
/// </summary>
/// <remarks>What was found to agree is kept for later calls.</remarks>
internal sealed class OutputComparison(Machine left, Machine right, SampleTrees samples, SampleTrees rightSamples, Budget budget)
{
    private readonly Unfolding leftUnfolding = new(left, budget);
    private readonly Unfolding rightUnfolding = new(right, budget);
    private readonly bool hasSwitches = left.Domain.HasSwitches || right.Domain.HasSwitches;
    private readonly Dictionary<(int, int), (int Box, int Edge, int OtherEdge)[]> overlays = [];
    private readonly SequenceTable boxes = new(budget);
    private readonly IntList parents = new();

    // Each goal records the one that it came from, and the edge if that was a pair of calls. A given pair has its index there.
    private readonly BlockList<(int Left, int Right, int Box, int From, int Edge)> goals = new();
    private readonly int[] key = new int[3];
    private SequenceTable met = new(budget);

    /// <summary>For terms of one machine.</summary>
    public OutputComparison(Machine machine, SampleTrees samples, Budget budget)
        : this(machine, machine, samples, samples, budget)
    {
    }

    /// <summary>The index of a pair of terms that differ, and values for its variables that show it; null if all pairs agree.</summary>
    public (int Pair, int[] Values)? Difference(IReadOnlyList<TermPair> pairs)
    {
        goals.Clear();
        for (var pair = 0; pair < pairs.Count; pair++) Require(pairs[pair].Left, pairs[pair].Right, boxes.Intern(pairs[pair].Box), -1, pair);
        for (var goal = 0; goal < goals.Count; goal++)
        {
            if (Unify(goal)) continue;

            // What was assumed on the way may be false.
            parents.Clear();
            met = new SequenceTable(budget);
            return Explain(goal, pairs);
        }

        return null;
    }

    private int Find(int node)
    {
        for (; parents.Count <= node; budget.Spend()) parents.Add(parents.Count);
        while (parents[node] != node) node = parents[node] = parents[parents[node]];
        return node;
    }

    private bool Unify(int goal)
    {
        var (first, second, box, _, _) = goals[goal];
        if (hasSwitches && (left.IsSwitchCall(first) || right.IsSwitchCall(second)))
        {
            Divide(goal);
            return true;
        }

        if (left.Terms.Symbol(first) != right.Terms.Symbol(second)) return false;
        var areCalls = left.Terms.IsCall(first);
        if (areCalls && left.Terms.SoleVariable(first) != right.Terms.SoleVariable(second)) return false;

        // Above a switch, two terms may agree on one box and not on another.
        if ((areCalls || !hasSwitches) && !Union(first, second)) return true;
        if (areCalls)
        {
            Unfold(goal, left.Terms.State(first), right.Terms.State(second));
            return true;
        }

        Slice lefts = left.Terms.Children(first), rights = right.Terms.Children(second);
        budget.Spend(1 + (8L * lefts.Length));
        for (var i = 0; i < lefts.Length; i++) Require(lefts[i], rights[i], box, goal, -1);
        return true;
    }

    private void Require(int first, int second, int box, int from, int edge)
    {
        if (IsOpen(ref first, ref second, hasSwitches ? boxes[box] : default)) goals.Add((first, second, box, from, edge));
    }

    // Takes the switches that the box settles. Most pairs have then been met before, and need no place in the queue.
    private bool IsOpen(ref int first, ref int second, Slice box)
    {
        if (hasSwitches && left.IsSwitchCall(first)) first = leftUnfolding.ResolveCall(first, box[left.Terms.SoleVariable(first)]);
        if (hasSwitches && right.IsSwitchCall(second)) second = rightUnfolding.ResolveCall(second, box[right.Terms.SoleVariable(second)]);
        return LeftClass(first) != RightClass(second) && (!hasSwitches || IsNew(first, second, box));
    }

    private int LeftClass(int term) => Find(2 * term);

    private int RightClass(int term) => Find((2 * term) + (left == right ? 0 : 1));

    private bool Union(int first, int second)
    {
        int leftClass = LeftClass(first), rightClass = RightClass(second);
        parents[rightClass] = leftClass;
        return leftClass != rightClass;
    }

    // Terms on one variable depend on one set of the box.
    private bool IsNew(int first, int second, Slice box)
    {
        int variable = left.Terms.SoleVariable(first), other = right.Terms.SoleVariable(second);
        variable = variable == TermStore.Ground || variable == other ? other : other == TermStore.Ground ? variable : TermStore.Mixed;
        (key[0], key[1], key[2]) = (first, second, variable == TermStore.Mixed ? boxes.Intern(box) : variable == TermStore.Ground ? 0 : box[variable]);
        var before = met.Count;
        return met.Intern(key) == before;
    }

    private void Divide(int goal)
    {
        var (first, second, id, _, _) = goals[goal];
        var (box, variable) = (boxes[id].ToArray(), left.IsSwitchCall(first) ? left.Terms.SoleVariable(first) : right.Terms.SoleVariable(second));
        foreach (var part in left.Domain.LookAhead.Sets.Parts(box[variable]))
        {
            budget.Spend(8);
            box[variable] = part;
            var (one, other) = (first, second);
            if (IsOpen(ref one, ref other, box)) goals.Add((one, other, boxes.Intern(box), goal, -1));
        }
    }

    private void Unfold(int goal, int first, int second)
    {
        var domains = (Left: left.StateDomains[first], Right: right.StateDomains[second]);
        if (!overlays.TryGetValue(domains, out var cells))
        {
            var overlay = left.Domain.Overlay(domains.Left, right.Domain, domains.Right);
            overlays[domains] = cells = [.. overlay.Select(cell => (boxes.Intern(left.Domain.LookAhead.Box(cell.Letter)), cell.Edge, cell.OtherEdge))];
        }

        budget.Spend(1 + (8L * cells.Length));
        foreach (var (box, edge, otherEdge) in cells) Require(left.Rule(first, edge), right.Rule(second, otherEdge), box, goal, edge);
    }

    private (int Pair, int[] Values) Explain(int goal, IReadOnlyList<TermPair> pairs)
    {
        // Within one rule, the lowest goal has the narrowest box.
        var (values, box) = (ValuesForClash(goals[goal].Left, goals[goal].Right), goals[goal].Box);
        for (; goals[goal].From >= 0; goal = goals[goal].From)
        {
            var (_, _, _, from, edge) = goals[goal];
            if (edge < 0) continue;
            values = [(left.Terms.SoleVariable(goals[from].Left), samples.Node(edge, Complete(left.Domain.Children(edge), box, values)))];
            box = goals[from].Box;
        }

        var pair = goals[goal].Edge;
        return (pair, Complete(pairs[pair].Domains, box, values));
    }

    // Values under which two terms have different roots.
    private List<(int Variable, int Tree)> ValuesForClash(int first, int second)
    {
        var values = new List<(int, int)>();
        int firstRoot = left.Terms.Symbol(first), secondRoot = right.Terms.Symbol(second);
        if (left.Terms.IsCall(first))
        {
            (var tree, firstRoot) = OutputRoots.Avoid(left, left.Terms.State(first), secondRoot, samples, budget);
            values.Add((left.Terms.SoleVariable(first), tree));
        }

        if (right.Terms.IsCall(second))
            values.Add((right.Terms.SoleVariable(second), OutputRoots.Avoid(right, right.Terms.State(second), firstRoot, rightSamples, budget).Tree));
        return values;
    }

    private int[] Complete(Slice domains, int box, List<(int Variable, int Tree)> values)
    {
        var children = samples.Smallest(domains, boxes[box]);
        foreach (var (variable, tree) in values) children[variable] = tree;
        return children;
    }
}
