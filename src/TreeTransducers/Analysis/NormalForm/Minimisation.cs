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

    // The first vertices are the states. A label holds all that the successors do not say.
    private static int[] Blocks(Machine machine, Budget budget)
    {
        const int StateLabel = -1, CallLabel = -2;
        var terms = machine.Terms;
        var (kinds, label) = (new SequenceTable(budget), new IntList());
        var (vertexOf, forks) = (new (int Vertex, int Context)[terms.Count], new IntList());
        for (var term = 0; term < terms.Count; term++)
        {
            if (terms.IsGround(term)) vertexOf[term] = (-1, ~term);
            else if (terms.IsCall(term)) vertexOf[term] = (terms.State(term), Kind(CallLabel, terms.SoleVariable(term), default));
            else if (terms.OnlyOpenChild(term) is >= 0 and var open) vertexOf[term] = (vertexOf[terms.Children(term)[open]].Vertex, Kind(terms.Symbol(term), 0, terms.Children(term)));
            else vertexOf[term] = (AddFork(term), Kind(terms.Symbol(term), 0, terms.Children(term)));
        }

        var labels = new IntList(machine.StateCount + forks.Count);
        var successors = new Rows(machine.StateCount + forks.Count, machine.Rules.ItemCount + (2 * forks.Count));
        for (var state = 0; state < machine.StateCount; state++) AddVertex(Kind(StateLabel, machine.StateDomains[state], machine.Rules[state]), machine.Rules[state]);
        foreach (var fork in forks) AddVertex(vertexOf[fork].Context, terms.Children(fork));
        return PartitionRefinement.Coarsest(labels, kinds.Count, successors, budget);

        int AddFork(int term)
        {
            forks.Add(term);
            return machine.StateCount + forks.Count - 1;
        }

        int Kind(int head, int detail, Slice parts)
        {
            label.Clear();
            label.Add(head, detail);
            foreach (var part in parts) label.Add(vertexOf[part].Context);
            return kinds.Intern(label);
        }

        void AddVertex(int kind, Slice parts)
        {
            labels.Add(kind);
            foreach (var part in parts)
            {
                if (vertexOf[part].Vertex >= 0) successors.Add(vertexOf[part].Vertex);
            }

            successors.EndRow();
        }
    }
}
