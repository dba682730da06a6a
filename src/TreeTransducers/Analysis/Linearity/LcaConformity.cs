using TreeTransducers.NormalForm;

namespace TreeTransducers.Linearity;

/// <summary>
/// The paper's second condition: no call on one node lies under the lowest common ancestor of two calls on another.
/// Either one rule breaks it, or a triple of calls on one node does, whose first two go on to one child and whose third
/// to another. The third may be one of the first two, which covers the paper's case of pairs.
/// </summary>
/// <remarks>
/// The worst case is cubic in the states. But a triple is followed only while its third state can still part from
/// each of the others, which is decided on pairs. A call of a switch counts only where it is one of the <see cref="OpenCalls"/>.
/// </remarks>
internal sealed class LcaConformity
{
    private readonly CallGraph calls;
    private readonly Machine machine;
    private readonly TermStore terms;
    private readonly Budget budget;
    private readonly TermWalker walker;
    private readonly OpenCalls open;
    private readonly PairGraph partings;
    private readonly int[] key = new int[3];

    // A triple comes from an earlier one by a step, or, as a complemented index, from the calls of one rule.
    private readonly List<(int Origin, Step Step)> origins = [];
    private readonly List<(Site Site, int First, int Second, int Third)> sources = [];
    private SequenceTable triples;
    private int expanded;

    public LcaConformity(CallGraph calls, Budget budget)
    {
        (this.calls, machine, terms, this.budget) = (calls, calls.Machine, calls.Machine.Terms, budget);
        (walker, open) = (new TermWalker(terms, budget), new OpenCalls(machine, budget));
        partings = Partings.Of(calls, budget);
        triples = new SequenceTable(budget);
    }

    private bool MustPart { get; init; }

    /// <summary>Null if the canonical earliest machine is lca-conform.</summary>
    public static Interleaving? Violation(CallGraph calls, Budget budget)
    {
        budget.Stage = "following triples of states";
        var test = new LcaConformity(calls, budget);
        return test.InOneRule() ?? test.AcrossRules();
    }

    /// <summary>Whether the condition fails under two calls on one child of an edge, given the subterm at their lowest common ancestor.</summary>
    public bool FailsUnder(int edge, int first, int second, int ancestor)
    {
        var child = terms.SoleVariable(first);
        if (open.Parting(new Step(edge, child), terms.State(first), terms.State(second), ancestor) is not null) return true;
        foreach (var third in walker.Leaves(ancestor))
        {
            if (terms.SoleVariable(third) == child) Add(terms.State(first), terms.State(second), terms.State(third), -1, default);
        }

        if (Search() is null) return false;

        // A known triple is taken to be harmless, which no longer holds.
        (triples, expanded) = (new SequenceTable(budget), 0);
        origins.Clear();
        return true;
    }

    /// <summary>The same where the first two calls must be able to part. No call may be closed, as among infinite calls.</summary>
    public static Interleaving? ViolationThatParts(CallGraph calls, Budget budget)
    {
        budget.Stage = "following triples of states";
        return new LcaConformity(calls, budget) { MustPart = true }.AcrossRules();
    }

    private Interleaving? InOneRule()
    {
        var cut = new LcaCut(terms, budget);
        foreach (var site in machine.Sites())
        {
            if (cut.Conflict(site.Term) is null || open.TupleWithConflict(site) is not { } tuple) continue;
            var trail = new Trail(calls, site, budget);
            var rule = open.Resolve(site.Term, tuple);
            trail.Branch(rule, cut.Conflict(rule)!);
            return new Interleaving(trail, site.Edge, tuple);
        }

        return null;
    }

    private Interleaving? AcrossRules()
    {
        var (under, done) = (new PartingCalls(calls, partings, budget), new bool[terms.Count]);
        foreach (var site in machine.Sites())
        {
            if (!walker.IsLinear(site.Term) && AddSources(site, under, done) is { } inRule) return inRule;
            if (Search() is { } explain) return explain();
        }

        return null;
    }

    // Expands the triples up to one that parts.
    private Func<Interleaving>? Search()
    {
        for (; expanded < triples.Count; expanded++)
        {
            if (Expand(expanded) is { } explain) return explain;
        }

        return null;
    }

    private bool CanPart(int call, int other) => partings.Search(terms.State(call), terms.State(other));

    // Where the first two must part, this also finds the violations within one rule.
    private Interleaving? AddSources(Site site, PartingCalls under, bool[] done)
    {
        foreach (var node in under.Start(site.Term) ? walker.BottomUp(site.Term) : [])
        {
            // Two calls on one child meet at a node with several variables only if some call there may vanish.
            if (terms.IsCall(node) || (terms.SoleVariable(node) == TermStore.Mixed && !machine.Domain.HasSwitches && !MustPart)) continue;
            under.Gather(node);

            // The triples that a subterm starts are the same in each rule that has it.
            if (!done[node] && AddSources(site, node, under) is { } inRule) return inRule;
            done[node] = true;
        }

        return null;
    }

    // The triples whose first two calls lie under different children of a node.
    private Interleaving? AddSources(Site site, int node, PartingCalls under)
    {
        var (all, earlier) = (under[node], 0);
        foreach (var child in terms.Children(node))
        {
            budget.Spend((1L + (earlier * (long)all.Length)) * under[child].Length);
            foreach (var first in all.Range(0, earlier))
            {
                foreach (var second in under[child])
                {
                    if (terms.SoleVariable(first) != terms.SoleVariable(second)) continue;
                    if (MustPart && terms.SoleVariable(node) == TermStore.Mixed && CanPart(first, second)) return InRule(site, node, first, second);
                    foreach (var third in all)
                    {
                        if (terms.SoleVariable(third) != terms.SoleVariable(first)) continue;
                        if (Add(terms.State(first), terms.State(second), terms.State(third), ~sources.Count, default)) sources.Add((site, first, second, third));
                    }
                }
            }

            // The calls under the earlier children come first.
            foreach (var call in under[child]) earlier += earlier < all.Length && all[earlier] == call ? 1 : 0;
        }

        return null;
    }

    private Interleaving InRule(Site site, int fork, int first, int second)
    {
        var third = walker.Leaves(fork).ToArray().First(call => terms.SoleVariable(call) != terms.SoleVariable(first));
        var trail = new Trail(calls, site, budget);
        trail.Fork(site, first, second, third, count: 3);
        trail.Steps.RemoveAt(trail.Steps.Count - 1);
        return new Interleaving(trail, site.Edge, []) { Calls = [first, second, third] };
    }

    private bool Add(int first, int second, int third, int origin, Step step)
    {
        budget.Spend();
        if (!partings.Search(first, third) || !partings.Search(second, third) || (MustPart && !partings.Search(first, second))) return false;
        (key[0], key[1], key[2]) = (first, second, third);
        if (triples.Intern(key) < origins.Count) return false;
        origins.Add((origin, step));
        return true;
    }

    private Func<Interleaving>? Expand(int triple)
    {
        int first = triples[triple][0], second = triples[triple][1], third = triples[triple][2];
        for (var (call, end) = calls.Calls(first); call < end; call++)
        {
            var step = calls.StepOf(call);
            var thirdRule = machine.Rule(third, step.Edge);
            budget.Spend();
            for (var (other, last) = calls.Calls(second, step); other < last; other++)
            {
                var thirdLeaves = Partings.AreApart(step.Child, terms.SoleVariable(thirdRule));
                if (thirdLeaves && Parting(triple, step, calls.Callee(call), calls.Callee(other), thirdRule) is { } explain) return explain;
                for (var (between, stop) = calls.Calls(third, step); between < stop; between++) Add(calls.Callee(call), calls.Callee(other), calls.Callee(between), triple, step);
            }
        }

        return null;
    }

    // The explanation is put off, since the triples of FailsUnder have no trail.
    private Func<Interleaving>? Parting(int triple, Step step, int first, int second, int thirdRule)
    {
        if (MustPart) return partings.Search(first, second) ? () => Explain(triple, step, first, second) : null;
        return open.Parting(step, first, second, thirdRule) is var (tuple, child) ? () => Explain(triple, step, tuple, child) : null;
    }

    private Interleaving Explain(int triple, Step last, int[] tuple, int otherChild)
    {
        var trail = TrailTo(triple);
        trail.Split(state => open.Resolve(machine.Rule(state, last.Edge), tuple), [last.Child, last.Child, otherChild]);
        return new Interleaving(trail, last.Edge, tuple);
    }

    private Interleaving Explain(int triple, Step last, int first, int second)
    {
        var trail = TrailTo(triple);
        int[] ends =
        [
            CallOf(0, call => terms.SoleVariable(call) == last.Child && terms.State(call) == first),
            CallOf(1, call => terms.SoleVariable(call) == last.Child && terms.State(call) == second),
            CallOf(2, call => terms.SoleVariable(call) != last.Child),
        ];
        for (var i = 0; i < ends.Length; i++) trail.Places[i].AddRange(walker.PathTo(RuleOf(i), ends[i])!);
        return new Interleaving(trail, last.Edge, []) { Calls = ends };

        int RuleOf(int member) => machine.Rule(triples[triple][member], last.Edge);

        int CallOf(int member, Func<int, bool> fits) => walker.Leaves(RuleOf(member)).ToArray().First(fits);
    }

    private Trail TrailTo(int triple)
    {
        var way = new Stack<int>();
        for (; origins[triple].Origin >= 0; triple = origins[triple].Origin) way.Push(triple);
        var (site, first, second, third) = sources[~origins[triple].Origin];
        var trail = new Trail(calls, site, budget);
        trail.Fork(site, first, second, third, count: 3);
        foreach (var level in way) trail.Follow(origins[level].Step, triples[level].ToArray());
        return trail;
    }
}

/// <summary>The way to a node with this edge and these look-ahead states below, and three calls on its children that are not lca-conform.</summary>
internal sealed record Interleaving(Trail Trail, int Edge, int[] Tuple)
{
    /// <summary>From <see cref="LcaConformity.ViolationThatParts"/>, in place of the look-ahead states: the three calls.</summary>
    public int[] Calls { get; init; } = [];
}
