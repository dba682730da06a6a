using TreeTransducers.Graphs;

namespace TreeTransducers.NormalForm;

/// <summary>
/// Drives a fixpoint in which each rule narrows a fact about its state, from the facts about the states that it calls.
/// Among the open rules, callees settle before their callers start, so one outside any cycle is visited once.
/// </summary>
internal sealed class RuleWorklist
{
    private readonly Rows rules;
    private readonly Budget budget;
    private readonly Components components;
    private readonly Rows callers;
    private readonly int[] owners;

    private RuleWorklist(TermStore terms, Rows rules, Budget budget)
    {
        (this.rules, this.budget) = (rules, budget);
        var walker = new TermWalker(terms, budget);
        Rows callees = new(rules.ItemCount, rules.ItemCount), graph = new(rules.Count, rules.ItemCount);
        for (var state = 0; state < rules.Count; state++)
        {
            foreach (var rule in rules[state])
            {
                foreach (var call in walker.Leaves(rule)) callees.Add(terms.State(call));
                callees.EndRow();
                foreach (var callee in callees[callees.Count - 1]) graph.Add(callee);
            }

            graph.EndRow();
        }

        budget.Spend((4L * callees.Count) + (4L * callees.ItemCount));
        (callers, owners, components) = (callees.Reverse(rules.Count), rules.Owners(), new Components(graph, budget));
    }

    /// <param name="machine">Whose states.</param>
    /// <param name="narrow">Takes a state and a right side, and tells whether the state's fact changed.</param>
    /// <param name="isOpen">Sees each right side with calls once, ahead of the fixpoint, and may narrow. False leaves it out for good.</param>
    /// <param name="budget">Pays for each visit.</param>
    public static void Run(Machine machine, Func<int, int, bool> narrow, Func<int, int, bool> isOpen, Budget budget)
    {
        // Rules without calls go first, so that the others have facts to work from.
        var open = new Rows(machine.StateCount);
        for (var state = 0; state < machine.StateCount; state++)
        {
            budget.Spend(machine.Rules[state].Length);
            foreach (var rule in machine.Rules[state])
            {
                if (machine.Terms.IsGround(rule)) narrow(state, rule);
            }
        }

        for (var state = 0; state < machine.StateCount; state++)
        {
            foreach (var rule in machine.Rules[state])
            {
                if (!machine.Terms.IsGround(rule) && isOpen(state, rule)) open.Add(rule);
            }

            open.EndRow();
        }

        if (open.ItemCount > 0) new RuleWorklist(machine.Terms, open, budget).Run(narrow);
    }

    private void Run(Func<int, int, bool> narrow)
    {
        IntList round = new(owners.Length), next = new(owners.Length);

        // Only a rule that has had its visit needs another, so those of later components are never queued early.
        var visited = new bool[owners.Length];
        for (var component = 0; component < components.Members.Count; component++)
        {
            round.AddRange(components.Members[component]);
            round.SortDistinct();
            foreach (var state in round)
            {
                for (var rule = rules.Start(state); rule < rules.Start(state + 1); rule++) Enqueue(rule);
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
            if (!narrow(owners[rule], rules.At(rule))) return;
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
