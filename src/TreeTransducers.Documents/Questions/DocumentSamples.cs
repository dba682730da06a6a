using TreeTransducers.Documents.Analysis;
using TreeTransducers.Sampling;

namespace TreeTransducers.Documents;

/// <summary>Takes documents from the domain of rules, or from a type. Each has been written out and read back.</summary>
internal sealed class DocumentSamples
{
    // The encoding has a few items that no text gives, such as a processing instruction that starts with no name.
    private const int MostMissesInARow = 1_000;

    private readonly DocumentDomain domain;
    private readonly Replay replay;

    public DocumentSamples(RuleSet rules, TypeSet? type, Budget budget)
    {
        (domain, replay) = (new DocumentDomain(rules, type, budget), new Replay(rules, budget));
        Grammar = domain.Grammar();
    }

    public TreeGrammar Grammar { get; }

    public static DocumentSamples Of(DocumentType type, DocumentFormat format, Budget budget)
    {
        var types = type.Parts.For(format);
        return new DocumentSamples(new RuleSet(format) { Tag = types.Tag }, types, budget);
    }

    /// <summary>The documents for trees of <see cref="Grammar"/>.</summary>
    public IEnumerable<TreeDocument> Decode(IEnumerable<SampleTerm> samples)
    {
        var misses = 0;
        foreach (var document in samples.Select(sample => replay.ReadBack(domain.Decode(sample))))
        {
            misses = document is null ? misses + 1 : 0;
            if (document is not null) yield return document;
            else if (misses == MostMissesInARow) throw Phrases.NotDecided("there are more such documents", "Those that were found cannot be written in their format.");
        }
    }
}
