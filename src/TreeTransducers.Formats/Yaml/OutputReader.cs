using TreeTransducers.Formats.Syntax;

namespace TreeTransducers.Formats.Yaml;

/// <summary>Reads right sides, axioms and definitions. In a bottom-up rule, <c>x1</c> is read as a call of the one top-down state.</summary>
/// <param name="names">The document's names.</param>
/// <param name="terms">Where the terms go.</param>
/// <param name="variable">The number to store for a variable.</param>
/// <param name="reference">The term for <c>$name</c>.</param>
internal sealed class OutputReader(Vocabulary names, TermStore terms, Func<Word, int> variable, Func<Word, int> reference)
    : TermReader(names.File.Scanner, terms, names.Parts.Output.Names, readsCalls: !names.IsBottomUp)
{
    protected override int Symbol(int name, int rank, int at, bool isBare) => names.Output.Use(name, rank, at, isBare);

    protected override int Call(Word state, Word argument) => Terms.Call(names.States.Use(state), variable(argument));

    protected override int Leaf(Word word)
    {
        if (word.Kind == WordKind.Reference) return reference(word);
        if (word.Kind == WordKind.Blank) throw Error(word, "_ is an unused child, so it stands only on a left side.", word.QuotingAdvice);
        if (Scanner.Peek() == ':') throw Error(word, "A guard stands only on a left side.", "For an axiom, make the look-ahead state its key: p: q(x1).");
        if (names.IsBottomUp) return Terms.Call(0, variable(word));
        RequireMore();
        throw Error(word, $"A variable must stand under a state, as in q({word.Shown}).", word.QuotingAdvice);
    }

    private SourceException Error(Word word, string cause, string fix) => Scanner.Source.Error(word.At, "InvalidVariable", cause, fix);
}
