using TreeTransducers.TypeChecking;
using TreeTransducers.Witnesses;

namespace TreeTransducers;

public static partial class Decide
{
    /// <summary>Is every output, for every tree of one type, a tree of another? Inputs without an output do not count.</summary>
    /// <param name="transducer">A transducer of any kind. It need not be a function.</param>
    /// <param name="from">The type of the inputs; null for all trees.</param>
    /// <param name="to">The type that the outputs must have.</param>
    /// <param name="options">Bounds on the work.</param>
    /// <returns>For a no, the witness has a smallest input that fails, and an output of it outside the type.</returns>
    /// <exception cref="LimitExceededException">The work passed <see cref="WorkOptions.MaxSteps"/>.</exception>
    public static Verdict Type(Transducer transducer, TreeAutomaton? from, TreeAutomaton to, WorkOptions? options = null)
    {
        if (transducer is null) throw new ArgumentNullException(nameof(transducer));
        if (to is null) throw new ArgumentNullException(nameof(to));
        return Budget.Run(options, budget => CheckType(transducer, from, to, options, AntichainSearch.HeadStart, budget));
    }

    internal static Verdict CheckType(Transducer transducer, TreeAutomaton? from, TreeAutomaton to, WorkOptions? options, long headStart, Budget budget)
    {
        var graph = new DemandGraph(ConditionsAsChecks.Annotate(transducer, budget), from?.Parts, withOutputs: true, budget);
        var verdicts = new TypeVerdicts(transducer, from, to);
        if (graph.Edges(DemandGraph.Root).Length == 0) return verdicts.NoInputs();
        if (IndependentCopies.Prove(graph, to.Parts, options?.MaxSteps ?? WorkOptions.DefaultMaxSteps, budget)) return verdicts.Holds();

        // A deterministic automaton's sets have at most one state as they are.
        var sides = new RightSides(graph.Transducer.Table.Parts, to.Parts, budget);
        var evaluator = new ProfileEvaluator(graph, sides, to.IsDeterministic ? null : new RelevantStates(graph, sides, to.Parts, budget), budget);
        var builder = new OutputBuilder(sides.Terms, budget);
        if (AntichainSearch.FindCounterexample(graph, evaluator, sides.Subsets, builder, headStart, budget) is not var (input, output)) return verdicts.Holds();
        return verdicts.Fails(input, new RankedTree(new Forest(builder.Terms, transducer.Parts.Output), output), sides.Subsets, term => graph.Transducer.Table[builder.Writer(term)].Line);
    }
}
