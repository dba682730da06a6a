using TreeTransducers.Graphs;

namespace TreeTransducers.NormalForm;

/// <summary>
/// Drives a fixpoint in which each rule narrows a fact about its state, from the facts about the states that it calls.
/// Callees settle before their callers start, so a rule outside any cycle is visited once.
/// </summary>
internal sealed class RuleWorklist
{
    private readonly Machine machine;
    private readonly Budget budget;
    private readonly Components components;
    private readonly Rows callers;
    private readonly int[] owners;

    public RuleWorklist(Machine machine, Budget budget)
    {
        (this.machine, this.budget) = (machine, budget);
        var callees = machine.Callees(budget);
        budget.Spend((4L * callees.Count) + (4L * callees.ItemCount));
        (callers, owners) = (callees.Reverse(machine.StateCount), machine.Rules.Owners());
        var graph = new Rows(machine.StateCount, callees.ItemCount);
        for (var state = 0; state < machine.StateCount; state++)
        {
            for (var call = callees.Start(machine.Rules.Start(state)); call < callees.Start(machine.Rules.Start(state + 1)); call++) graph.Add(callees.At(call));
            graph.EndRow();
        }

        components = new Components(graph, budget);
    }

    /// <summary><paramref name="narrow"/> takes a state and a right side, and tells whether the state's fact changed.</summary>
    public void Run(Func<int, int, bool> narrow)
    {
        // Rules without calls go first, so that the others have facts to work from.
        for (var rule = 0; rule < owners.Length; rule++)
        {
            if (machine.Terms.IsGround(machine.Rules.At(rule))) narrow(owners[rule], machine.Rules.At(rule));
        }

        IntList round = new(owners.Length), next = new(owners.Length);

        // Only a rule that has had its visit needs another, so those of later components are never queued early.
        var visited = new bool[owners.Length];
        for (var component = 0; component < components.Members.Count; component++)
        {
            round.AddRange(components.Members[component]);
            round.SortDistinct();
            foreach (var state in round)
            {
                for (var rule = machine.Rules.Start(state); rule < machine.Rules.Start(state + 1); rule++)
                {
                    if (!machine.Terms.IsGround(machine.Rules.At(rule))) Enqueue(rule);
                }
            }

            // Each round takes its rules in order, which is also their order in memory.
            for (round.Clear(); next.Count > 0; round.Clear())
            {
                (round, next) = (next, round);
                round.SortDistinct();
                foreach (var rule in round) Visit(rule);
            }
        }

        void Visit(int rule)
        {
            visited[rule] = true;
            budget.Spend();
            if (!narrow(owners[rule], machine.Rules.At(rule))) return;
            budget.Spend(callers[owners[rule]].Length);
            foreach (var caller in callers[owners[rule]])
            {
                if (visited[caller]) Enqueue(caller);
            }
        }

        void Enqueue(int rule)
        {
            visited[rule] = false;
            next.Add(rule);
        }
    }
}
