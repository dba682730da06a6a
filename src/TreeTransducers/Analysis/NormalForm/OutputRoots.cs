using TreeTransducers.Graphs;

namespace TreeTransducers.NormalForm;

/// <summary>Finds the inputs that make a state earliest: those whose outputs have different roots.</summary>
internal static class OutputRoots
{
    /// <summary>An input on which the state's output has another root than the given symbol, and that root.</summary>
    public static (int Tree, int Root) Avoid(Machine earliest, int state, int symbol, SampleTrees samples, Budget budget)
    {
        var terms = earliest.Terms;
        Func<int, (int State, int Edge)?>? writer = null;
        writer = Memo.Of(at => earliest.Edges(at).Indexes().Select(edge => Writer(at, edge)).Where(found => found is not null)
            .OrderBy(found => earliest.Domain.Children(found!.Value.Edge).Length).FirstOrDefault());
        var (_, path, end) = ShortestPath.Find([state], SilentSteps, at => writer(at) is not null, budget, earliest.IsSwitch)!.Value;
        var (last, lastEdge) = writer(end)!.Value;
        return (samples.Plug([.. path.Select(level => level.Edge)], samples.Node(lastEdge)), terms.Symbol(earliest.Rule(last, lastEdge)));

        // A switch writes what its further switches do, so that the look-ahead states of small trees come first.
        (int State, int Edge)? Writer(int at, int edge)
        {
            var rule = earliest.Rule(at, edge);
            if (earliest.IsSwitch(at) && earliest.IsSwitchCall(rule)) return writer!(terms.State(rule));
            return terms.IsSymbol(rule) && terms.Symbol(rule) != symbol ? (at, edge) : null;
        }

        IEnumerable<(Step, int)> SilentSteps(int at) =>
            from edge in earliest.Edges(at).Indexes()
            let rule = earliest.Rule(at, edge)
            where terms.IsCall(rule)
            select (new Step(edge, terms.SoleVariable(rule)), terms.State(rule));
    }

    /// <summary>Two inputs on which the state's outputs have different roots.</summary>
    public static (int First, int Second) Two(Machine earliest, int state, SampleTrees samples, Budget budget)
    {
        var first = Avoid(earliest, state, TermStore.None, samples, budget);
        return (first.Tree, Avoid(earliest, state, first.Root, samples, budget).Tree);
    }
}
