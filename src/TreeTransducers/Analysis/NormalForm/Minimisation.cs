using TreeTransducers.Graphs;

namespace TreeTransducers.NormalForm;

/// <summary>
/// Merges the equivalent states of an earliest machine, which makes it the canonical earliest form. States and forks, the
/// terms with several open children, are refined as one graph, in O(m log n). The states are then numbered breadth first from the axioms.
/// </summary>
/// <remarks>
/// Any other open term is a chain that leads to one vertex. The shape of a term is the term without its states.
/// So <c>q(a(x1)) -> b(c(p(x1)))</c> puts the shape <c>b(c(x1))</c> into the label of q, and gives q the successor p.
/// </remarks>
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

    // The first vertices are the states.
    private static int[] Blocks(Machine machine, Budget budget)
    {
        const int StateHead = -1, CallHead = -2, NoVertex = -1;
        var terms = machine.Terms;
        var (shapes, key) = (new SequenceTable(budget), new IntList());
        var (ofTerm, forks) = (new (int Vertex, int Shape)[terms.Count], new IntList());
        for (var term = 0; term < terms.Count; term++)
        {
            // A ground term is its own shape, complemented to keep it apart from those in the table.
            if (terms.IsGround(term)) ofTerm[term] = (NoVertex, ~term);
            else if (terms.IsCall(term)) ofTerm[term] = (terms.State(term), Shape(CallHead, terms.SoleVariable(term), default));
            else ofTerm[term] = (VertexOfSymbol(term), Shape(terms.Symbol(term), 0, terms.Children(term)));
        }

        var labels = new IntList(machine.StateCount + forks.Count);
        var successors = new Rows(machine.StateCount + forks.Count, machine.Rules.ItemCount + (2 * forks.Count));
        for (var state = 0; state < machine.StateCount; state++) AddVertex(Shape(StateHead, machine.StateDomains[state], machine.Rules[state]), machine.Rules[state]);
        foreach (var fork in forks) AddVertex(ofTerm[fork].Shape, terms.Children(fork));
        return PartitionRefinement.Coarsest(labels, shapes.Count, successors, budget);

        int VertexOfSymbol(int term)
        {
            if (terms.OnlyOpenChild(term) is >= 0 and var open) return ofTerm[terms.Children(term)[open]].Vertex;
            forks.Add(term);
            return machine.StateCount + forks.Count - 1;
        }

        int Shape(int head, int detail, Slice parts)
        {
            key.Clear();
            key.Add(head, detail);
            foreach (var part in parts) key.Add(ofTerm[part].Shape);
            return shapes.Intern(key);
        }

        void AddVertex(int label, Slice parts)
        {
            labels.Add(label);
            foreach (var part in parts)
            {
                if (ofTerm[part].Vertex != NoVertex) successors.Add(ofTerm[part].Vertex);
            }

            successors.EndRow();
        }
    }
}
