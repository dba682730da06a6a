using TreeTransducers.Documents.Analysis;
using TreeTransducers.Witnesses;

namespace TreeTransducers.Documents;

/// <summary>
/// Decides whether document rules can do without copying. A no comes from a <see cref="CopySearch"/>, and is replayed. A
/// yes comes from an <see cref="Unfolding"/>, and is tested for equivalence. Between the two, some rules stay undecided.
/// </summary>
internal sealed class LinearityQuestion(DocumentRules rules, Budget budget)
{
    private const string Question = "the rules can be made linear";
    private const int MaxReplays = 20;
    private const long StepsForSmallSamples = 5_000_000;

    private readonly RuleBook book = new(rules.Format, rules.Parts.Tag, budget);
    private readonly Replay replay = new(rules.Parts, budget);

    public Construction Answer()
    {
        if (rules.IsLinear)
            return new Construction(new DocumentVerdict(rules, Reason.AsWritten, "Its rules are already linear."), rules);
        var axiom = ClauseReader.Add(rules.Parts, book);
        SilentStates.RemoveCalls(book);
        var search = new CopySearch(book, axiom);
        if (WritesTwice(search.WritesTwiceEarly(), search) is { } early) return new Construction(early);
        if (CopyingClauses(search).Any() && (WritesTwice(search.WritesTwice(), search) ?? Reorders(search.Reorders())) is { } no)
            return new Construction(no);

        RemoveUnused(axiom, search);
        var steps = Refinement.StepsBeforeExact(book);
        var first = new Unfolding(book, steps);
        var linear = Linear(axiom, first);
        if (linear is null)
        {
            // The clause that stands in the way may be one that only the sketch leads to.
            if (first.HasRunOut) budget.Refund(steps);
            search.MakeExact();
            if (RemoveUnused(axiom, search) || first.HasRunOut) linear = Linear(axiom, new Unfolding(book));
        }

        if (linear is null)
        {
            // Small samples mostly do, and all of them can take a hundred times as long.
            var separated = Reorders(search.Separates(StepsForSmallSamples)) ?? Scatters(search) ?? Drifts(search)
                ?? (search.HasMoreSamples ? Reorders(search.Separates(long.MaxValue)) ?? Drifts(search) : null);
            if (separated is not null) return new Construction(separated);
            var lines = Prose.Lines(CopyingClauses(search).Select(clause => clause.Line).OrderBy(line => line));
            throw Phrases.NotDecided(
                Question, $"They read some input twice{lines}. No output that the format can hold has data twice "
                    + "or out of order, but no way was found to merge the readings.");
        }

        var why = CopyingClauses(search).Any()
            ? "Where a rule reads an item twice, one state can do the work of both readings."
            : "Where a rule uses an item twice, no document gets there, or only one use writes anything.";
        return new Construction(new DocumentVerdict(
            rules, Reason.Holds, $"Linear rules give the same output for every document. {why}"), linear);
    }

    private IEnumerable<Clause> CopyingClauses(CopySearch search) =>
        search.UsedClauses().Distinct().Where(clause => Overlaps.Highest(clause.Output, budget) is not null);

    // Whether there were any. A default clause stays, so that a total state is still seen to be total.
    private bool RemoveUnused(int axiom, CopySearch search)
    {
        var (used, removed) = (new HashSet<Clause>(search.UsedClauses()), 0);
        for (var state = RuleBook.Copy + 1; state < axiom; state++)
            removed += book[state].RemoveAll(clause => !used.Contains(clause) && !book.IsDefault(clause));
        return removed > 0;
    }

    private DocumentRules? Linear(int axiom, Unfolding unfolding)
    {
        if (unfolding.Run(axiom) is not { } clauses || clauses[axiom] is not [var start]) return null;
        var linear = new DocumentRules(ClauseWriter.Write(book, start.Output, state => clauses[state], rules.Parts));
        var hasForm = linear.IsLinear && ClauseWriter.CanBeSpelt(linear.Parts);
        return hasForm && new Comparison(rules.Parts, linear.Parts, budget).AreEquivalent ? linear : null;
    }

    private DocumentVerdict? WritesTwice(Copying? found, CopySearch search)
    {
        if (found is null) return null;
        var run = Run(found, 1, "counterexample");
        var mark = MarkIn(run.Input, search.Rules.Fresh);
        if (LeavesOf(run.Input).Count(mark.Equals) != 1 || LeavesOf(run.Output!).Count(mark.Equals) < 2) throw NoReplay();
        var account = Lead(found.Fork, "writes a part of its input twice")
            .Say($"The input has {Describe(mark)} once, and the output has it more than once. Linear rules write it at most once.")
            .Show($"The input {run.Input.Term()} gives {run.Output.Term()}.");
        return new DocumentVerdict(rules, Reason.WritesTwice, account, new DocumentWitness(run));
    }

    private DocumentVerdict? Reorders(Copying? found)
    {
        if (found is null) return null;
        DocumentRun[] runs = [.. Enumerable.Range(2, 3).Select(rounds => Run(found, rounds, Prose.Rounds(rounds)))];
        if (GrowsInOnePlace([.. runs.Select(run => LeavesOf(run.Output!))])) throw NoReplay();
        var account = Lead(found.Fork, "walks a list twice, and writes in two places")
            .Show($"The input {runs[0].Input.Term()} gives {runs[0].Output.Term()}.")
            .Show($"The input {runs[1].Input.Term()} gives {runs[1].Output.Term()}.")
            .Say($"Both places grow with the list, but linear rules write all of a long list's tail in one stretch, in order.");
        return new DocumentVerdict(rules, Reason.Reorders, account, new DocumentWitness(runs));
    }

    private DocumentVerdict? Scatters(CopySearch search)
    {
        if (search.Scatters() is not var (found, keys)) return null;
        var run = Run(found, 1, "counterexample");
        if (Owners(run.Input, keys) is not [var first, var second] || first != second
            || Owners(run.Output!, keys) is not [var one, var other] || one == other)
        {
            throw NoReplay();
        }

        var account = Lead(found.Fork, "walks the fields of a node twice, and writes in two places")
            .Show($"The input {run.Input.Term()} gives {run.Output.Term()}.")
            .Say($"The output has {new Code($"{keys[0]}")} and {new Code($"{keys[1]}")} in different nodes.")
            .Say($"So it is with any two keys that the rules do not name, but linear rules keep such fields together.");
        return new DocumentVerdict(rules, Reason.Reorders, account, new DocumentWitness(run));
    }

    private DocumentVerdict? Drifts(CopySearch search)
    {
        foreach (var inputs in search.Drifts().Take(MaxReplays))
        {
            DocumentRun[] runs = [.. Enumerable.Range(1, 3).SelectMany(rounds => inputs(rounds).Select((input, index) =>
                TryRun(search.Rules.Alphabet.Decode(input), $"{Prose.Rounds(rounds)}{(index == 0 ? "" : ", changed")}"))).OfType<DocumentRun>()];
            if (runs.Length < 6 || Span(runs[0], runs[1]) >= Span(runs[2], runs[3]) || Span(runs[2], runs[3]) >= Span(runs[4], runs[5])) continue;
            var account = Lead(search.Fork(inputs(3)), "reads one part twice, to any depth")
                .Show($"The input {runs[0].Input.Term()} gives {runs[0].Output.Term()}.")
                .Show($"The input {runs[1].Input.Term()} gives {runs[1].Output.Term()}.")
                .Say($"The deeper a change of the input lies, the farther apart are the places where the output changes.")
                .Say($"Under linear rules they stay within a fixed distance.");
            return new DocumentVerdict(rules, Reason.NotTwinned, account, new DocumentWitness(runs));
        }

        return null;
    }

    // From the first place where two outputs differ to the last.
    private int Span(DocumentRun one, DocumentRun other)
    {
        var (first, second) = (LeavesOf(one.Output!), LeavesOf(other.Output!));
        var (start, end) = Leaves.SharedEnds(first, second);
        return Math.Max(0, first.Count - start - end);
    }

    // For each field with one of the keys, a number for the node that has it.
    private List<int> Owners(TreeDocument document, Name[] keys)
    {
        var (open, owners, leaves) = (new Stack<int>(), new List<int>(), LeavesOf(document));
        for (var i = 0; i < leaves.Count; i++)
        {
            if (leaves[i] is Name) open.Push(i);
            else if (leaves[i] == Leaves.End) open.Pop();
            else if (leaves[i] is Leaves.Key key && keys.Contains(key.Name)) owners.Add(open.Peek());
        }

        return owners;
    }

    // Whether three words are uv, uwv and uwwv.
    private static bool GrowsInOnePlace(List<object>[] words)
    {
        var common = words[0].TakeWhile((leaf, index) => leaf.Equals(words[1][index])).Count();
        var added = words[1].GetRange(common, words[1].Count - words[0].Count);
        return Enumerable.Range(1, 2).All(round =>
            words[round].SequenceEqual([.. words[round - 1].Take(common), .. added, .. words[round - 1].Skip(common)]));
    }

    private static TransducerException NoReplay() =>
        Phrases.NotDecided(Question, "A document seems to show that they cannot, but does not once it is written out.");

    private static Sentence Describe(object mark) => mark switch
    {
        Leaves.Key key => Sentence.Of($"the key {new Code($"{key.Name}")}"),
        Name name => Sentence.Of($"the name {new Code($"{name}")}"),
        _ => Sentence.Of($"the value {new Code($"\"{mark}\"")}"),
    };

    private Account Lead(Application fork, string fault)
    {
        var rule = Blame.Of(rules.Parts, fork, book);
        return new Account($"{rule.Subject} {fault}.", rule.Quotes);
    }

    private DocumentRun Run(Copying found, int rounds, string label) =>
        TryRun(found.Alphabet.Decode(found.Input, rounds), label) ?? throw NoReplay();

    private DocumentRun? TryRun(Item item, string label) =>
        replay.ReadBack(item) is { } input && replay.Run(input).Document is { } output ? new DocumentRun(label, input, output) : null;

    private List<object> LeavesOf(TreeDocument document) => [.. Leaves.Of(document.Items, rules.Format, budget)];

    private object MarkIn(TreeDocument input, Representatives fresh)
    {
        object[] marks = [book.Values[fresh.Values[1]], .. fresh.Names.Skip(1).Select(name => book.Names[name]),
            .. fresh.Keys.Skip(1).Select(key => new Leaves.Key(book.Keys[key]))];
        return LeavesOf(input).Find(marks.Contains) ?? throw NoReplay();
    }
}
