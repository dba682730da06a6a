namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Searches a <see cref="SketchAlphabet"/>, which has all true runs and some false ones. So if nothing is found there is
/// nothing, and a smallest find is a smallest witness if its run is true. If it is not, the clauses that it skipped are
/// tracked and the search starts again (Clarke, Grumberg, Jha, Lu and Veith, 2000). After a few rounds the alphabet is exact.
/// </summary>
internal sealed class Refinement
{
    private const int MostRounds = 8;

    private readonly int[] axioms;
    private readonly Func<RankedRules, InputGrammar?> inputs;
    private EncodingOptions options;
    private MeetingGraph? graph;
    private int rounds;

    /// <param name="book">The rules.</param>
    /// <param name="axioms">Those to follow.</param>
    /// <param name="options">For the first round. It is exact already if <see cref="EncodingOptions.Tracked"/> is null.</param>
    /// <param name="inputs">The trees to search; null for all documents.</param>
    public Refinement(RuleBook book, int[] axioms, EncodingOptions options, Func<RankedRules, InputGrammar?>? inputs = null)
    {
        Rules = new RankedRules(book, axioms, options);
        (this.axioms, this.options, this.inputs) = (axioms, options with { Fresh = Rules.Fresh }, inputs ?? (_ => null));
    }

    /// <summary>Those of the present round, to which the last find belongs.</summary>
    public RankedRules Rules { get; private set; }

    public MeetingGraph Graph => graph ??= new MeetingGraph(Rules, inputs(Rules));

    public bool IsExact => options.Tracked is null;

    /// <summary>A smallest document that is a goal, or null.</summary>
    public EncodedTree? Find(string stage, Func<MeetingGraph, IKnowledge<int>> knowledge)
    {
        while (true)
        {
            var input = Search(stage, knowledge);
            if (input is null || !Refute(input)) return input;
        }
    }

    /// <summary>The same in the present round only, so that the run may be false.</summary>
    public EncodedTree? Search(string stage, Func<MeetingGraph, IKnowledge<int>> knowledge)
    {
        var search = new SmallestInput<int>(Graph, knowledge(Graph));
        Rules.Book.Budget.Stage = stage;
        return search.Search();
    }

    /// <summary>Whether the run on a tree is false. If so, the next round has begun.</summary>
    public bool Refute(EncodedTree input)
    {
        if (options.Tracked is not { } tracked || new SkippedClauses(Rules, input).Find() is not { Count: > 0 } skipped) return false;
        Begin(++rounds < MostRounds ? [.. tracked, .. skipped] : null);
        return true;
    }

    public void MakeExact()
    {
        if (!IsExact) Begin(null);
    }

    private void Begin(HashSet<Shape>? tracked)
    {
        (options, graph) = (options with { Tracked = tracked }, null);
        Rules = new RankedRules(Rules.Book, axioms, options);
    }
}
