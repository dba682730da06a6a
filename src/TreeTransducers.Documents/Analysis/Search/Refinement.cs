namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Searches a <see cref="SketchAlphabet"/>, which has all true runs and some false ones. So if nothing is found there is
/// nothing, and a smallest find is a smallest witness if its run is true. If it is not, the clauses that it skipped are
/// tracked and the search starts again (Clarke, Grumberg, Jha, Lu and Veith, 2000). After a few rounds the alphabet is exact.
/// So it is once a sketch takes too many steps, as its false runs can be far more than the true ones.
/// </summary>
/// <remarks>
/// One rule that is missing from one state can put two runs out of step, and the teams below it then multiply. But the witness
/// lies where that begins. So a sketch gets its steps in growing portions, and after each the documents that it has are searched.
/// </remarks>
internal sealed class Refinement
{
    private const int MostRounds = 8;

    // A large type makes a search long on either alphabet, so it may take this share of the steps however few the rules are.
    private const double SearchShare = 0.2;

    // The parts of a sketch's steps that it gets in turn. Most sketches need only the first.
    private static readonly double[] Portions = [0.015, 0.045, 0.19, 0.75];

    private readonly RuleBook book;
    private readonly int[] axioms;
    private readonly Func<RankedRules, InputGrammar?> inputs;
    private EncodingOptions options;
    private MeetingGraph? graph;
    private int rounds;

    // The portions that the present sketch has had, and the steps that it took.
    private int portions;
    private long explored;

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

    /// <summary>Those of the present round, to which the last find belongs. They may lack runs before <see cref="Complete"/>.</summary>
    public RankedRules Rules { get; private set; }

    public MeetingGraph Graph => graph ??= new MeetingGraph(Rules, inputs(Rules));

    public bool IsExact => options.Tracked is null;

    private long SketchSteps => SketchAlphabet.StepsFor(book.AllClauses.Count());

    /// <summary>The steps that work on a sketch's runs may take before the exact alphabet is tried.</summary>
    public static long StepsBeforeExact(RuleBook book) =>
        Math.Max(SketchAlphabet.StepsFor(book.AllClauses.Count()), (long)(SearchShare * book.Budget.MaxSteps));

    /// <summary>A smallest document that is a goal, or null.</summary>
    public EncodedTree? Find(string stage, Func<MeetingGraph, IKnowledge<int>> knowledge)
    {
        var (budget, spent) = (book.Budget, 0L);
        var steps = StepsBeforeExact(book);
        while (true)
        {
            if (FindEarly(stage, knowledge) is { } early) return early;
            if (IsExact) return Search(stage, knowledge);
            var start = budget.Spent;
            var search = Start(stage, knowledge);
            var input = search.Search(steps - spent);
            if (input is null ? search.IsOver : !Refute(input)) return input;
            spent += budget.Spent - start;
            if (input is not null) continue;
            budget.Refund(spent);
            MakeExact();
        }
    }

    /// <summary>The same, if it turns up before the alphabet is complete. After null, it is complete.</summary>
    public EncodedTree? FindEarly(string stage, Func<MeetingGraph, IKnowledge<int>> knowledge)
    {
        // These steps are given back afterwards, but the search must stop before it has used all that there are.
        for (var steps = Math.Min(SketchSteps, book.Budget.MaxSteps / 2); Rules.Alphabet is SketchAlphabet { IsComplete: false } sketch;)
        {
            // A find within the reach is a smallest one. After the last portion, a search would cost more than the sketch is worth.
            var start = book.Budget.Spent;
            var input = steps > 0 && portions < Portions.Length ? Start(stage, knowledge).Search(steps, sketch.Reach) : null;
            steps -= book.Budget.Spent - start;
            book.Budget.Refund(book.Budget.Spent - start);
            if (input is null) Extend(sketch);
            else if (!Refute(input)) return input;
        }

        return null;
    }

    /// <summary>Finishes the sketch, or takes the exact alphabet.</summary>
    public void Complete()
    {
        while (Rules.Alphabet is SketchAlphabet { IsComplete: false } sketch) Extend(sketch);
    }

    /// <summary>A smallest goal of the present round, whose run may be false.</summary>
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
        (portions, explored) = (0, 0);
        var rules = new RankedRules(book, axioms, options);
        if (rules.Alphabet is SketchAlphabet sketch) Extend(sketch);
        return rules;
    }

    private void Extend(SketchAlphabet sketch)
    {
        if (portions == Portions.Length)
        {
            book.Budget.Refund(explored);
            MakeExact();
            return;
        }

        var start = book.Budget.Spent;
        sketch.Explore((long)(Portions[portions++] * SketchSteps));
        (explored, graph) = (explored + book.Budget.Spent - start, null);
    }

    private SmallestInput<int> Start(string stage, Func<MeetingGraph, IKnowledge<int>> knowledge)
    {
        var search = new SmallestInput<int>(Graph, knowledge(Graph));
        book.Budget.Stage = stage;
        return search;
    }
}
