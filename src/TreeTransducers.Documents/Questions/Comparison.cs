using TreeTransducers.Documents.Analysis;

namespace TreeTransducers.Documents;

/// <summary>
/// Compares two rule sets, by methods that each settle more and cost more. <see cref="WordEquations"/> proves most yeses,
/// and <see cref="IndependentSamples"/> finds most noes. Then comes the engine: its yes is sound, since equal terms are
/// equal documents, and its no counts if it replays. If copying is bounded, <see cref="IndependentTrees"/> decides the rest.
/// </summary>
internal sealed class Comparison
{
    // Of the steps, for each of the three quick attempts.
    private const double QuickShare = 0.2;

    private const string Searching = "searching for a difference";

    private readonly RuleSet first;
    private readonly RuleSet second;
    private readonly EncodingOptions encoding;
    private bool hasEmptyText;

    /// <param name="first">Rules.</param>
    /// <param name="second">Rules with the same format and tag.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <param name="inputs">Whether to compare them on documents, or on all items.</param>
    public Comparison(RuleSet first, RuleSet second, Budget budget, Place inputs = Place.Document)
    {
        (this.first, this.second, encoding) = (first, second, new EncodingOptions { Document = inputs });

        // In an attribute, ("", "a") matches "a" only without its empty text, and ("", p(x1)) only with it. So both are tried.
        var literal = encoding with { KeepsIdleTexts = true };
        if (IsSettledBySketch(budget, encoding) || (hasEmptyText && Disagreement is null && IsSettledBySketch(budget, literal))) return;
        Open = CompareExactly(budget, encoding);
        if (Open is not null && hasEmptyText) Open = CompareExactly(budget, literal);
    }

    /// <summary>Null if they are equivalent, or if that is open.</summary>
    public Disagreement? Disagreement { get; private set; }

    /// <summary>Why there is no answer; null if there is one.</summary>
    public string? Open { get; }

    public bool AreEquivalent => Disagreement is null && Open is null;

    private static IKnowledge<int> Samples(MeetingGraph graph) => new IndependentSamples(graph, new Fingerprints(graph.Rules.Book));

    private static Disagreement? Smaller(Disagreement? one, Disagreement? other) => one is null || other?.Size < one.Size ? other : one;

    private bool IsSettledBySketch(Budget budget, EncodingOptions options)
    {
        var isProved = false;
        var steps = SketchAlphabet.StepsFor(first.Rules.Count + second.Rules.Count);
        return budget.Try(QuickShare, share => isProved = Sketch(share, options), steps) && (isProved || Disagreement is not null);
    }

    // Gives why there is no answer, or null.
    private string? CompareExactly(Budget budget, EncodingOptions options)
    {
        // The sketch may have run out of steps after a pattern told them apart. That is the witness unless a smaller one is found.
        var (known, isProved) = (Disagreement, false);
        Disagreement = null;
        budget.Try(QuickShare, share => isProved = Induction(Encode(share, options)));
        var isSampled = !isProved && Disagreement is null && budget.Try(QuickShare, share => Disagreement = Sample(Encode(share, options)));
        Disagreement = Smaller(Disagreement, known);
        if (isProved || Disagreement is not null) return null;

        var exact = Encode(budget, options);
        if (EngineForm.Difference(exact.Rules) is not { } input || (Disagreement = Replayed(exact.Rules, input)) is not null) return null;
        return isSampled || (Disagreement = Sample(exact)) is null ? LinearAlgebra(exact.Graph) : null;
    }

    private (RuleBook Book, int[] Axioms) Read(Budget budget)
    {
        var book = new RuleBook(first.Format, first.Tag, budget);
        int[] axioms = [ClauseReader.Add(first, book), ClauseReader.Add(second, book)];
        SilentStates.RemoveCalls(book);
        hasEmptyText = book.HasEmptyText;
        return (book, axioms);
    }

    private Refinement Encode(Budget budget, EncodingOptions options)
    {
        var (book, axioms) = Read(budget);
        return new Refinement(book, axioms, options);
    }

    // Whether they are proved equivalent. If not, there may be a disagreement.
    private bool Sketch(Budget budget, EncodingOptions options)
    {
        var (book, axioms) = Read(budget);
        var (fresh, sides) = (new Representatives(book), new Sides(book, axioms));
        options = options with { Fresh = fresh, Tracked = [] };

        // Unrelated rules have a letter for each pair of clauses. But then a small pattern tells them apart, and a
        // smallest witness matches no larger one.
        if ((Disagreement = SmallestDisagreement(new Specimens(book, fresh, sides.Unshared).OfPatterns, budget)) is { } known)
        {
            sides.RemoveLargerThan(known.Size);
            Disagreement = Smaller(Sample(Start()), known);
            return false;
        }

        var search = Start();
        EncodedTree? input;
        while ((input = search.FindEarly(Searching, Samples)) is null && !search.IsExact)
        {
            if (Induction(search)) return true;
            if (Disagreement is not null) return false;
            if ((input = search.Search(Searching, Samples)) is null || !search.Refute(input)) break;
        }

        if (input is not null) Disagreement = Replayed(search.Rules, input);
        return false;

        Refinement Start() => new(book, axioms, options, rules => new Departures(rules));
    }

    private Disagreement? SmallestDisagreement(Item[] items, Budget budget)
    {
        Replay mine = new(first, budget), theirs = new(second, budget);
        return items.OrderBy(item => item.Size).Where(item => !AreEqual(mine.Items(item), theirs.Items(item)))
            .Select(item => Replayed(item, mine, theirs)).FirstOrDefault(found => found is not null);

        bool AreEqual(Item[]? one, Item[]? other) =>
            one is null || other is null ? one == other : ItemEquality.Equal(one, other, first.Format, budget);
    }

    // The induction says nothing of inputs on which a call fails, so then the domains are compared as well.
    private bool Induction(Refinement search)
    {
        var equations = new WordEquations(search.Rules);
        if (!equations.Prove()) return false;
        if (!equations.MetFailure) return true;
        if (search.Find(Searching, graph => new Summaries(graph, new Outlines(graph.Rules.Book))) is not { } input) return true;
        Disagreement = Replayed(search.Rules, input);
        return false;
    }

    private Disagreement? Sample(Refinement search) => search.Find(Searching, Samples) is { } input ? Replayed(search.Rules, input) : null;

    // Gives why there is no answer, or null.
    private string? LinearAlgebra(MeetingGraph graph)
    {
        var monomials = new Monomials(graph);
        if (!monomials.IsFinite)
        {
            return "They agree on the small documents that were tried, but they build their lists differently, "
                + "and copy too much for a proof.";
        }

        graph.Rules.Book.Budget.Stage = "comparing the outputs as strings";
        if (new SmallestInput<Weights>(graph, new IndependentTrees(graph, monomials)).Search() is not { } input) return null;
        Disagreement = Replayed(graph.Rules, input);
        return Disagreement is null
            ? "They seem to write different things for some document, but do not once it is written out."
            : null;
    }

    private Disagreement? Replayed(RankedRules rules, EncodedTree tree) =>
        Replayed(rules.Alphabet.Decode(tree), new Replay(first, rules.Book.Budget), new Replay(second, rules.Book.Budget));

    private Disagreement? Replayed(Item item, Replay mine, Replay theirs)
    {
        if (mine.ReadBack(item, encoding.Document == Place.Document) is not { } input) return null;
        Outcome one = mine.Run(input), other = theirs.Run(input);
        return one.Agrees(other) ? null : new Disagreement(input, one, other);
    }
}
