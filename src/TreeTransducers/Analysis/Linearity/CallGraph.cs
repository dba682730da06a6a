using TreeTransducers.Graphs;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Linearity;

/// <summary>Which state calls which, on what child of what letter, and what each state can reach.</summary>
internal sealed class CallGraph
{
    private readonly Rows callees = new();
    private readonly BlockList<Step> steps = new();
    private readonly Outlook[] outlooks;

    public CallGraph(Machine machine, Budget budget)
    {
        Machine = machine;
        var walker = new TermWalker(machine.Terms, budget);
        var calls = new List<long>();
        for (var state = 0; state < machine.StateCount; state++)
        {
            for (var (edge, end) = machine.Edges(state); edge < end; edge++)
            {
                calls.Clear();
                foreach (var call in walker.Leaves(machine.Rule(state, edge))) calls.Add(Hashing.Pair(machine.Terms.SoleVariable(call), machine.Terms.State(call)));
                budget.Spend(4L * calls.Count);
                calls.Sort();
                foreach (var call in calls)
                {
                    steps.Add(new Step(edge, (int)(call >> 32)));
                    callees.Add((int)call);
                }
            }

            callees.EndRow();
        }

        Components = new Components(callees, budget);
        outlooks = new Outlook[Components.Members.Count];
        for (var component = 0; component < outlooks.Length; component++) outlooks[component] = OutlookOf(component);
    }

    public Machine Machine { get; }

    public Components Components { get; }

    /// <summary>A state's calls, sorted by step.</summary>
    public (int First, int End) Calls(int state) => (callees.Start(state), callees.Start(state + 1));

    /// <summary>A state's calls for one step.</summary>
    public (int First, int End) Calls(int state, Step step)
    {
        var (first, end) = Calls(state);
        for (var high = end; first < high;)
        {
            var middle = (first + high) >>> 1;
            if (steps[middle].Edge < step.Edge || (steps[middle].Edge == step.Edge && steps[middle].Child < step.Child)) first = middle + 1;
            else high = middle;
        }

        var last = first;
        while (last < end && steps[last] == step) last++;
        return (first, last);
    }

    public Step StepOf(int call) => steps[call];

    public int Callee(int call) => callees.At(call);

    /// <summary>Whether the rule writes anything beside the call.</summary>
    public bool Writes(int state, Step step) => !Machine.Terms.IsCall(Machine.Rule(state, step.Edge));

    public bool ReachesLoop(int state) => outlooks[Components[state]].Loops;

    public bool ReachesWritingLoop(int state) => outlooks[Components[state]].LoopWrites;

    /// <summary>The one child that all the rules within reach read, as <see cref="TermStore.SoleVariable"/> gives it.</summary>
    public int ReachableChild(int state) => outlooks[Components[state]].Child;

    public IEnumerable<(Step Edge, int Target)> Successors(int state) => Calls(state).Indexes().Select(call => (steps[call], Callee(call)));

    /// <summary>A shortest way from a state to one that it reaches: each step with the state that it calls.</summary>
    public List<(Step Edge, int Target)> Path(int start, int goal, Budget budget) =>
        ShortestPath.Find([start], Successors, state => state == goal, budget, Machine.IsSwitch)!.Value.Edges;

    /// <summary>A shortest way to a state: the axiom's call, and then each step with the state that it calls.</summary>
    public (Site Axiom, int Start, List<(Step Edge, int Target)> Steps) PathTo(int goal, Budget budget)
    {
        var walker = new TermWalker(Machine.Terms, budget);
        var starts = (
            from site in Machine.Sites().TakeWhile(site => site.State == Site.Axiom)
            from call in walker.Leaves(site.Term).ToArray()
            select (Site: site, State: Machine.Terms.State(call))).ToList();
        var (start, path, _) = ShortestPath.Find(starts.Select(first => first.State), Successors, state => state == goal, budget, Machine.IsSwitch)!.Value;
        return (starts.Find(first => first.State == start).Site, start, path);
    }

    private static int Join(int first, int second) =>
        first == TermStore.Ground || first == second ? second : second == TermStore.Ground ? first : TermStore.Mixed;

    private Outlook OutlookOf(int component)
    {
        var outlook = new Outlook(false, false, TermStore.Ground);
        foreach (var state in Components.Members[component])
        {
            for (var (call, end) = Calls(state); call < end; call++)
            {
                var target = Components[Callee(call)];
                var next = target == component ? new Outlook(true, Writes(state, steps[call]), TermStore.Ground) : outlooks[target];
                outlook = new Outlook(outlook.Loops || next.Loops, outlook.LoopWrites || next.LoopWrites, Join(Join(outlook.Child, next.Child), steps[call].Child));
            }
        }

        return outlook;
    }

    private readonly record struct Outlook(bool Loops, bool LoopWrites, int Child);
}
