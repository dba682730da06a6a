namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Searches a <see cref="SketchAlphabet"/>, which has all true runs and some false ones. So if nothing is found there is
/// nothing, and a smallest find is a smallest witness if its run is true. If it is not, the clauses that it skipped are
/// tracked and the search starts again (Clarke, Grumberg, Jha, Lu and Veith, 2000). After a few rounds the alphabet is exact.
/// So it is once a sketch takes too many steps, as its false runs can be far more than the true ones.
/// </summary>
internal sealed class Refinement
{
    private const int MostRounds = 8;

    // A large type makes a search long on either alphabet, so it may take this share of the steps however few the rules are.
    private const double SearchShare = 0.2;

    private readonly RuleBook book;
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
        (this.book, this.axioms, this.inputs) = (book, axioms, inputs ?? (_ => null));
        this.options = options with { Fresh = options.Fresh ?? new Representatives(book) };
        Rules = Encode();
    }

    /// <summary>Those of the present round, to which the last find belongs.</summary>
    public RankedRules Rules { get; private set; }

    public MeetingGraph Graph => graph ??= new MeetingGraph(Rules, inputs(Rules));

    public bool IsExact => options.Tracked is null;

    /// <summary>A smallest document that is a goal, or null.</summary>
    public EncodedTree? Find(string stage, Func<MeetingGraph, IKnowledge<int>> knowledge)
    {
        var (budget, start) = (book.Budget, book.Budget.Spent);
        var steps = Math.Max(SketchAlphabet.StepsFor(book.AllClauses.Count()), (long)(SearchShare * budget.MaxSteps));
        while (!IsExact)
        {
            var search = Start(stage, knowledge);
            if (search.Search(steps - (budget.Spent - start)) is { } input)
            {
                if (!Refute(input)) return input;
                continue;
            }

            if (search.IsOver) return null;
            budget.Refund(budget.Spent - start);
            MakeExact();
        }

        return Search(stage, knowledge);
    }

    /// <summary>The same in the present round only, so that the run may be false.</summary>
    public EncodedTree? Search(string stage, Func<MeetingGraph, IKnowledge<int>> knowledge) => Start(stage, knowledge).Search();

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
        Rules = Encode();
    }

    private RankedRules Encode()
    {
        var start = book.Budget.Spent;
        var rules = new RankedRules(book, axioms, options);
        if (rules.Alphabet is not SketchAlphabet { IsComplete: false }) return rules;
        book.Budget.Refund(book.Budget.Spent - start);
        return new RankedRules(book, axioms, options = options with { Tracked = null });
    }

    private SmallestInput<int> Start(string stage, Func<MeetingGraph, IKnowledge<int>> knowledge)
    {
        var search = new SmallestInput<int>(Graph, knowledge(Graph));
        book.Budget.Stage = stage;
        return search;
    }
}
