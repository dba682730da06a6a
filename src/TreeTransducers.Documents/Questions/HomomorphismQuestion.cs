using TreeTransducers.Documents.Analysis;

namespace TreeTransducers.Documents;

/// <summary>
/// Decides whether document rules can do without states. Most noes come from a <see cref="PartExchange"/>. Otherwise the
/// <see cref="Candidate"/> is tested for equivalence on all items. Where they differ on a node although they agree on its
/// parts, the candidate either learns more tests, or is refuted.
/// </summary>
internal sealed class HomomorphismQuestion(DocumentRules rules, Budget budget)
{
    // Past both of these, the thorough exchange is the cheaper way to a no. Its cost grows with the square of the rules.
    private const int ManyProbes = 2_000;
    private const int ManyProbesForEachRule = 25;

    private readonly RuleBook book = new(rules.Format, rules.Parts.Tag, budget);
    private readonly Replay replay = new(rules.Parts, budget);
    private readonly HomomorphismWitness witness = new(rules, budget);

    public Construction Answer()
    {
        var axiom = ClauseReader.Add(rules.Parts, book);
        if (rules.StateCount == 1 && OneState.IsHomomorphism(book, axiom))
        {
            return new Construction(
                new DocumentVerdict(rules, Reason.AsWritten, "Its rules already are a homomorphism."), rules);
        }

        var exchange = new PartExchange(rules.Parts, budget);
        if (exchange.Quick() is { } variants) return new Construction(witness.Of(variants));

        // This keeps the rules' own patterns, and needs no fillers.
        SilentStates.RemoveCalls(book);
        if (OneState.Merged(book, axiom) is var (state, clauses) && Write(state, clauses) is var merged
            && Compare(merged).AreEquivalent)
        {
            return Confirm(merged);
        }

        var hasEmptyText = rules.Format == DocumentFormat.Xml && book.Values.Find(Value.String("")) >= 0;
        var candidate = new Candidate(book, axiom, rules.Parts.CopiesOtherwise, replay.Items);
        if (candidate.NodeShapes.Skip(Math.Max(ManyProbes, ManyProbesForEachRule * rules.RuleCount)).Any() && exchange.Thorough([]) is { } early)
            return new Construction(witness.Of(early));
        while (true)
        {
            var built = Write(candidate.State, candidate.Build());
            if (candidate.Misfits.Where(each => Array.TrueForAll(each.Probes, IsTelling)).Select(witness.Of).FirstOrDefault(verdict => verdict is not null) is { } misfit)
                return new Construction(misfit);
            var comparison = Compare(built);
            if (comparison.AreEquivalent)
            {
                return ClauseWriter.CanBeSpelt(built.Parts)
                    ? Confirm(built)
                    : LastResort([], "The only candidate gives fields to a list, which no rule can spell.");
            }

            if (comparison.Disagreement is not { } found)
                return LastResort([], $"The rules could not be compared with the only candidate. {comparison.Open}");
            var items = LowestFirst(found.Input.Items[0]);
            var lowest = FirstDifference(items, new Replay(built.Parts, budget), hasEmptyText);
            if (lowest is Node node && candidate.Refine(node)) continue;
            if (lowest is Value || (lowest is Node refuted && candidate.ProofFor(refuted) is { } probe && IsTelling(probe)))
                return new Construction(witness.Of(found, built, lowest));
            return LastResort(items, $"One candidate differs from the rules on {found.Input.Text()}, "
                + "but their outputs show too little of their inputs to rule out all others.");
        }

        Construction LastResort(List<Item> suspects, string cause) => exchange.Thorough(suspects) is { } misfits
            ? new Construction(witness.Of(misfits))
            : throw Phrases.NotDecided("the rules are a homomorphism", cause);
    }

    private static List<Item> LowestFirst(Item input)
    {
        List<Item> items = [input];
        for (var next = 0; next < items.Count; next++) items.AddRange(Treatment.PartsOf(items[next]));
        items.Reverse();
        return items;
    }

    private DocumentRules Write(int state, List<Clause> clauses) =>
        new(ClauseWriter.Write(book, [new Call(state, RuleBook.Document)],
            _ => clauses.Count > 0 ? clauses : [book.Failing(state)], rules.Parts));

    private Comparison Compare(DocumentRules other) => new(rules.Parts, other.Parts, budget, Place.Item);

    private Construction Confirm(DocumentRules homomorphism) => new(
        new DocumentVerdict(rules, Reason.Holds,
            "A homomorphism gives the same output for every item: one state, whatever stands above it."), homomorphism);

    // Output that the format cannot hold tells nothing of a homomorphism, which may write any other such output there.
    private bool IsTelling(Probe probe) =>
        probe.Fillers.Select(filler => filler.Item).Append(probe.Item).All(item => !replay.Run(item).IsUnwritable)
        && probe.Shape.Fields.All(field =>
            field.Shape.Kind != ShapeKind.Constant || replay.Items(probe.Item) is not null
                || replay.Items(book.Values[field.Shape.Symbol]) is not null);

    // An item on which the two differ, while the outputs for its fields and children are known and the same.
    private Item? FirstDifference(List<Item> items, Replay candidate, bool hasEmptyText)
    {
        return items.Find(item => !replay.Run(item).Agrees(candidate.Run(item)) && Treatment.PartsOf(item).All(IsSettled));

        // An empty XML text cannot be told from nothing at the top, but can in an attribute.
        bool IsSettled(Item part) =>
            replay.Run(part) is { IsUnwritable: false } outcome && outcome.Agrees(candidate.Run(part))
                && !(hasEmptyText && outcome.Items is []);
    }
}
