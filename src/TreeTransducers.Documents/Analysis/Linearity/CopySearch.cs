namespace TreeTransducers.Documents.Analysis;

/// <summary>An input that no linear rules can treat as these do, and the rule at which the two runs over it part.</summary>
internal sealed record Copying(InputAlphabet Alphabet, EncodedTree Input, Application Fork);

/// <summary>Looks for proofs that rules must copy, among the inputs whose outputs are documents.</summary>
internal sealed class CopySearch
{
    private const string Stage = "searching for input that is written in two places";

    private readonly int[] axioms;
    private readonly Refinement search;
    private SmallestInput<int>? samples;
    private SharedReadings? shared;

    public CopySearch(RuleBook book, int axiom)
    {
        axioms = [axiom, book.AddAxiom([new Call(RuleBook.Copy, RuleBook.Document)])];
        search = new Refinement(book, axioms, new EncodingOptions { HasBlocks = true, Tracked = [] });
    }

    public RankedRules Rules => search.Rules;

    private SmallestInput<int> Samples
    {
        get
        {
            MakeExact();
            return samples ??= new SmallestInput<int>(search.Graph, new IndependentSamples(search.Graph, new Rounds(Rules)));
        }
    }

    // What holds of one round's runs holds of the true ones.
    private SharedReadings Shared
    {
        get
        {
            search.Complete();
            return shared ??= new SharedReadings(Rules, Rules.Axioms[0]);
        }
    }

    /// <summary>Whether <see cref="Separates"/> has more to try.</summary>
    public bool HasMoreSamples => !Samples.IsOver;

    public void MakeExact() => search.MakeExact();

    /// <summary>The clauses that some document leads to, and before <see cref="MakeExact"/> perhaps others.</summary>
    public IEnumerable<Clause> UsedClauses()
    {
        search.Complete();
        return ReachableRules.Of(Rules, Rules.Axioms[0]).Select(found => found.Rule.Clause).OfType<Clause>();
    }

    /// <summary>Finds data that is written twice, if there is any.</summary>
    public Copying? WritesTwice() => Shared.MayWriteTwice ? Explain(search.Find(Stage, MarksOf(seeksBlocks: false)), IsMark) : null;

    /// <summary>The same, if it turns up while the sketch is still being built.</summary>
    public Copying? WritesTwiceEarly() => Explain(search.FindEarly(Stage, MarksOf(seeksBlocks: false)), IsMark);

    /// <summary>
    /// Finds a list that is written in two places, one of them with its data, if there is any. The rules must write no data
    /// twice, so the two passes are those of two readers.
    /// </summary>
    public Copying? Reorders() => Shared.MayShareList ? Explain(search.Find(Stage, MarksOf(seeksBlocks: true)), IsBlock) : null;

    /// <summary>Tries to find a list for which two passes write constants that do not commute. It goes on from the last call.</summary>
    public Copying? Separates(long steps) => Explain(Search(Samples, steps), IsBlock);

    /// <summary>Tries to find pairs of inputs with a <see cref="Drift"/>, from the samples that <see cref="Separates"/> has left.</summary>
    public IEnumerable<Func<int, EncodedTree[]>> Drifts()
    {
        var kept = Samples.Kept;
        return new DriftSearch(search.Graph, kept).Find();
    }

    /// <summary>The lowest rule above the first and the last place in which the outputs for two inputs differ.</summary>
    public Application Fork(EncodedTree[] inputs)
    {
        var outputs = inputs.Select(input => Transcript.Of(Rules, Rules.Axioms[0], input).ToList()).OrderBy(output => output.Count).ToList();
        var (start, end) = Leaves.SharedEnds(outputs[0].ConvertAll(written => written.Token), outputs[1].ConvertAll(written => written.Token));
        return Application.Fork(outputs[1][start].Writer, outputs[1][outputs[1].Count - 1 - end].Writer);
    }

    /// <summary>Finds two fields of one node, with keys that no rule mentions, that are written into different nodes.</summary>
    public (Copying Found, Name[] Keys)? Scatters()
    {
        var (book, fresh) = (Rules.Book, Rules.Fresh);
        if (fresh.Keys.Length == 0) return null;

        // The first fresh key stays free, for the way down to that node.
        int[] keys = [fresh.Keys[1], book.Keys.Intern(fresh.FreshKeys().First())];
        var wider = new MeetingGraph(
            new RankedRules(book, axioms, new EncodingOptions { Fresh = fresh, Keys = [(Shape.AnyName, keys[1])] }));
        var pairs = new Summaries(wider, new KeyPairs(wider.Rules, keys[0], keys[1]));
        return Search(new SmallestInput<int>(wider, pairs), long.MaxValue) is { } input
            ? (Explain(wider.Rules, input, token => token.Kind == TokenKind.OpenField && keys.Contains(token.Symbol)),
                Array.ConvertAll(keys, key => book.Keys[key]))
            : null;
    }

    private static bool IsBlock(Token token) => token.Kind == TokenKind.OpenBlock;

    private static Copying Explain(RankedRules rules, EncodedTree input, Predicate<Token> isFault)
    {
        // A field or a block with nothing in it is not written.
        var writers = new List<Application>();
        (Token Token, Application? Writer) previous = (new Token(TokenKind.Close), null);
        foreach (var written in Transcript.Of(rules, rules.Axioms[0], input).Append((new Token(TokenKind.Close), null!)))
        {
            if (isFault(previous.Token) && !(previous.Token.Opens && written.Token.Kind == TokenKind.Close))
                writers.Add(previous.Writer!);
            if (writers.Count == 2) break;
            previous = written;
        }

        return new Copying(rules.Alphabet, input, Application.Fork(writers[0], writers[1]));
    }

    private static Func<MeetingGraph, IKnowledge<int>> MarksOf(bool seeksBlocks) => graph => new Summaries(graph, new Marks(graph.Rules, seeksBlocks));

    private bool IsMark(Token token) => Marks.IsMark(token, Rules.Fresh);

    private Copying? Explain(EncodedTree? input, Predicate<Token> isFault) => input is null ? null : Explain(Rules, input, isFault);

    private EncodedTree? Search(SmallestInput<int> inputs, long steps)
    {
        Rules.Book.Budget.Stage = Stage;
        return inputs.Search(steps);
    }
}
