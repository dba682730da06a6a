using TreeTransducers.Documents.Analysis;

namespace TreeTransducers.Documents;

/// <summary>Words each of the three noes of a <see cref="HomomorphismQuestion"/>, and gathers the runs that prove it.</summary>
internal sealed class HomomorphismWitness(DocumentRules rules, Budget budget)
{
    private const string PartAlone = "a part alone";
    private const string Principle = "A homomorphism puts the output for a node together from what its parts give alone";
    private const int MostPartsShown = 4;

    private readonly Replay replay = new(rules.Parts, budget);
    private readonly HomomorphismBlame blame = new(rules.Parts, budget);

    /// <summary>Nodes that differ in one part, which no number of calls on that part fits.</summary>
    public DocumentVerdict Of(Variant[] variants)
    {
        Item[] nodes = [.. variants.Select(variant => variant.Node.Items[0])];
        var account = blame.Below(nodes)
            ?? Enumerable.Reverse(variants).Select(Above).FirstOrDefault(found => found is not null) ?? blame.Start(nodes[0]);
        account.Say($"{Principle}, and no one right side does that for these inputs, which differ in one part.");
        foreach (var variant in variants) account.Show($"The input {variant.Node.Term()} {variant.Whole.Phrase}");
        foreach (var variant in variants) account.Show($"Alone, {variant.Part.Term()} {variant.Alone.Phrase}");
        DocumentRun[] runs =
        [
            .. variants.Select((variant, index) =>
                new DocumentRun(index == 0 ? "a node" : "with another part", variant.Node, variant.Whole.Document)),
            .. variants.Select(variant => new DocumentRun(PartAlone, variant.Part, variant.Alone.Document)),
        ];
        return No(account, new DocumentWitness(runs));

        Account? Above(Variant variant) => blame.Above(variant.Node.Items[0], Treatment.PartsOf(variant.Node.Items[0])
            .Where(part => ItemEquality.Equal([part], variant.Part.Items, rules.Format, budget)));
    }

    /// <summary>Probes that no right side fits. Null if one cannot be written out.</summary>
    public DocumentVerdict? Of(Misfit misfit)
    {
        var probes = misfit.Probes.Select((probe, index) => (index == 0 ? "probe" : "longer probe", probe.Item));
        var last = misfit.Probes[misfit.Probes.Length - 1];
        if (Runs(probes.Concat(Fillers(last))) is not { } runs) return null;
        var account = blame.Above(last.Item, Treatment.PartsOf(last.Item)) ?? blame.Start(last.Item);
        account.Say($"{Principle}, and no right side does that for this input{(last.Tail.Count > 0 ? " and all longer ones" : "")}.");
        foreach (var run in runs.Take(misfit.Probes.Length)) Show(account, "The input", run);
        foreach (var run in runs.Skip(misfit.Probes.Length).Take(MostPartsShown)) Show(account, "Alone,", run);
        return No(account, new DocumentWitness(runs));
    }

    /// <summary>The only candidate differs from the rules.</summary>
    /// <param name="found">An input on which it does.</param>
    /// <param name="candidate">The candidate.</param>
    /// <param name="lowest">An item of that input on which it does, although they agree on its parts.</param>
    public DocumentVerdict Of(Disagreement found, DocumentRules candidate, Item lowest)
    {
        var proof = lowest is Node node ? Proof(node, new Replay(candidate.Parts, budget)) : null;
        var account = (proof is null ? null : blame.Below([proof[0].Input.Items[0], lowest]))
            ?? blame.Above(lowest, Treatment.PartsOf(lowest))
            ?? (proof?[0].Input.Items[0] is { } twin ? blame.Above(twin, Treatment.PartsOf(twin)) : null) ?? blame.Start(lowest);
        if (proof is null)
        {
            account.Say($"The outputs for a few small inputs leave only one candidate, and it is not equivalent. The runs only illustrate that.");
        }
        else
        {
            account.Say($"{Principle}. So one plain input leaves only one candidate for such a node, and it is not equivalent.");
            Show(account, "The input", proof[0]);
        }

        found.Tell(account, "the transducer", "the candidate", budget);
        return No(account, found.Witness("the transducer", "the candidate", candidate, proof));
    }

    private static IEnumerable<(string Label, Item Item)> Fillers(Probe probe) =>
        probe.Item is Node ? probe.Fillers.Select(filler => (PartAlone, filler.Item)) : [];

    // The candidate's own probe may have more fields and children, and a homomorphism could give that another rule.
    // So the proof has a twin of the node, with a filler for each part that a pattern cannot test.
    private DocumentRun[]? Proof(Node node, Replay candidate)
    {
        var book = new RuleBook(rules.Format, rules.Parts.Tag, budget);
        ClauseReader.Add(rules.Parts, book);
        var constants = new HashSet<Item>(book.Values.Items);
        var (supply, fillers) = (new Fillers(book, new Representatives(book), replay.Items), new List<Filler>());
        var twin = new Node(
            node.Name,
            Array.ConvertAll(node.Fields, field =>
                constants.Contains(field.Value) || field.Key.Local == rules.Parts.Tag ? field : new Field(field.Key, Fill(Place.Slot))),
            [.. node.Children.Select((_, index) => Fill(Places.OfChild(node.Name.Kind, index)))]);
        var parts = Treatment.PartsOf(twin).Concat(Treatment.PartsOf(node)).Distinct().ToList();
        var isFixed = fillers.TrueForAll(filler => filler.Shows) && parts.Append(twin).All(item =>
            replay.Run(item) is { IsUnwritable: false } outcome && outcome.Agrees(candidate.Run(item)));
        return isFixed
            ? Runs([("fixes the candidate", twin), ("refutes the candidate", node), .. parts.Select(part => (PartAlone, part))])
            : null;

        Item Fill(Place place)
        {
            fillers.Add(supply.For(place, fillers.Count));
            return fillers[fillers.Count - 1].Item;
        }
    }

    private void Show(Account account, string opening, DocumentRun run) => account.Show($"{opening} {run.Input.Term()} {replay.Run(run.Input).Phrase}");

    private DocumentVerdict No(Account account, DocumentWitness witness) => new(rules, Reason.NotAHomomorphism, account, witness);

    private DocumentRun[]? Runs(IEnumerable<(string Label, Item Item)> items)
    {
        var runs = new List<DocumentRun>();
        foreach (var (label, item) in items)
        {
            if (replay.ReadBack(item, isDocument: false) is not { } input) return null;
            runs.Add(new DocumentRun(label, input, replay.Run(input).Document));
        }

        return [.. runs];
    }
}
