using TreeTransducers.Graphs;

namespace TreeTransducers.NormalForm;

/// <summary>
/// Merges the equivalent states of an earliest machine, which makes it the canonical earliest form. States and terms
/// are refined together, as one graph, in O(m log n). The states are then numbered breadth first from the axioms.
/// </summary>
internal static class Minimisation
{
    public static Machine Of(Machine earliest, Budget budget)
    {
        budget.Stage = "merging equivalent states";
        var blocks = Blocks(earliest, budget);
        var result = new Machine(earliest.Domain, earliest.Output, new TermStore(budget));
        IntList numbers = IntList.Filled(blocks.Length, -1), representatives = new();
        var rewriter = new TermRewriter(earliest.Terms, result.Terms, budget);
        Func<int, int> renumber = call =>
        {
            var state = earliest.Terms.State(call);
            if (numbers[blocks[state]] < 0)
            {
                numbers[blocks[state]] = representatives.Count;
                representatives.Add(state);
            }

            return result.Terms.Call(numbers[blocks[state]], earliest.Terms.SoleVariable(call));
        };
        foreach (var axiom in earliest.Axioms) result.Axioms.Add(axiom == TermStore.None ? axiom : rewriter.Rewrite(axiom, renumber));
        for (var state = 0; state < representatives.Count; state++)
        {
            foreach (var rule in earliest.Rules[representatives[state]]) result.Rules.Add(rewriter.Rewrite(rule, renumber));
            result.Rules.EndRow();
            result.StateDomains.Add(earliest.StateDomains[representatives[state]]);
        }

        result.Meaning = Meanings(earliest.Meaning, representatives);
        return result;
    }

    private static Func<int, string> Meanings(Func<int, string> before, IntList representatives) => state => before(representatives[state]);

    // The vertices are the states, and after them the terms.
    private static int[] Blocks(Machine machine, Budget budget)
    {
        const int StateLabel = 0, CallLabel = 1, SymbolLabel = 2, GroundLabel = 3;
        var terms = machine.Terms;
        var kinds = new PairTable(budget);
        var labels = new IntList(machine.StateCount + terms.Count);
        var successors = new Rows(machine.StateCount + terms.Count, machine.Rules.ItemCount + terms.Count + terms.EdgeCount);
        for (var state = 0; state < machine.StateCount; state++)
        {
            labels.Add(kinds.Intern(StateLabel, machine.StateDomains[state]));
            foreach (var rule in machine.Rules[state]) successors.Add(machine.StateCount + rule);
            successors.EndRow();
        }

        for (var term = 0; term < terms.Count; term++)
        {
            if (terms.IsGround(term))
            {
                labels.Add(kinds.Intern(GroundLabel, term));
            }
            else if (terms.IsCall(term))
            {
                labels.Add(kinds.Intern(CallLabel, terms.SoleVariable(term)));
                successors.Add(terms.State(term));
            }
            else
            {
                labels.Add(kinds.Intern(SymbolLabel, terms.Symbol(term)));
                foreach (var child in terms.Children(term)) successors.Add(machine.StateCount + child);
            }

            successors.EndRow();
        }

        return PartitionRefinement.Coarsest(labels, kinds.Count, successors, budget);
    }
}
