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
        var graph = new Rows();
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
        var queue = new Queue<int>();
        var queued = new bool[owners.Length];
        for (var component = 0; component < components.Members.Count; component++)
        {
            foreach (var state in components.Members[component])
            {
                for (var rule = machine.Rules.Start(state); rule < machine.Rules.Start(state + 1); rule++) Enqueue(rule);
            }

            while (queue.Count > 0)
            {
                var rule = queue.Dequeue();
                queued[rule] = false;
                budget.Spend();
                if (!narrow(owners[rule], machine.Rules.At(rule))) continue;
                budget.Spend(callers[owners[rule]].Length);
                foreach (var caller in callers[owners[rule]])
                {
                    if (!queued[caller] && components[owners[caller]] == component) Enqueue(caller);
                }
            }
        }

        void Enqueue(int rule)
        {
            queued[rule] = true;
            queue.Enqueue(rule);
        }
    }
}
