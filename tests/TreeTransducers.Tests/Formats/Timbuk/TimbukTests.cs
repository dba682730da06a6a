using TreeTransducers.Formats;
using static TreeTransducers.Tests.Support.Exchange;

namespace TreeTransducers.Tests.Formats.Timbuk;

public class TimbukTests
{
    private const string Head = "Ops a:0 f:2|Automaton A|States p q|Final States q|Transitions|";

    [Theory]
    [InlineData(Head + "a -> p|f(p,p) -> q")]
    [InlineData(Head + "a()->p f ( p , p )|→ q f(p,p) -> q")]
    [InlineData("% top|Ops a : 0 (* two|lines *) f:2 Automaton A States p:0 q:0 Final States q:0 Transitions a -> p % leaf|f(p,p) -> q")]
    [InlineData("Ops|Automaton A|States|Final States q|Transitions|a -> p|f(p,p) -> q")]
    [InlineData("Automaton A|States p, q|Final States q|Transitions|a -> p|f(p,p) -> q")]
    public void LayoutDoesNotMatter(string text)
    {
        var automaton = Read(text);
        Assert.Equal("A", automaton.Name);
        Assert.Equal(["q"], automaton.GetFinalStates());
        Assert.Equal(["a -> p", "f(p, p) -> q"], automaton.GetTransitions().Order());
        Assert.Empty(WarningsOf(options => TimbukReader.Read(Source(text), options)));
    }

    [Theory]
    [InlineData(Head + "p -> q|a -> p", "a", "p")]
    [InlineData("Ops a:0|Automaton A|States a|Final States a|Transitions|a -> a", "a", "b")]
    [InlineData("Ops|Automaton A|States|Final States a|Transitions|a -> a", "a", "b")]
    [InlineData("Ops|Automaton A|States|Final States q|Transitions|a -> p|p -> q", "a", "p")]
    [InlineData("Ops|Automaton A|States|Final States q|Transitions|a -> p|p() -> q", "p", "a")]
    [InlineData("Ops Automaton:0 Ops:1|Automaton A|States|Final States final|Transitions|Automaton -> p|Ops(p) -> final", "Ops(Automaton)", "Automaton")]
    public void ABareStateOnTheLeftIsAMove(string text, string member, string other)
    {
        Assert.True(Read(text).Accepts(TreeText.Parse(member)));
        Assert.False(Read(text).Accepts(TreeText.Parse(other)));
    }

    [Theory]
    [InlineData(Head + "a -> p|f(p) -> q|g(p) -> q", "Line 7: Ops does not declare f with rank 1")]
    [InlineData(Head + "a -> pp|f(pp,r) -> q", "pp is not listed under States")]
    [InlineData("Ops a:0|Automaton A|States a q|Final States q|Transitions|a -> q", "both a constant and a state")]
    public void ContradictionsGiveOneWarning(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(WarningsOf(options => TimbukReader.Read(Source(text), options))));

    [Theory]
    [InlineData("% nothing", "EmptyFile", 1, "no automaton")]
    [InlineData("Ops a f:2", "InvalidSyntax", 1, "rank of a")]
    [InlineData("Ops|a:two", "InvalidSyntax", 2, "Expected a rank")]
    [InlineData("Ops a:99999999999", "LimitExceededRank", 1, "limit")]
    [InlineData("Ops a:0|Automaton A|States q|Transitions|a -> q", "InvalidSyntax", 4, "Final States")]
    [InlineData("Ops a:0|Vars x|TRS R", "UnsupportedSection", 2, "Vars")]
    [InlineData("Ops (* a:0", "UnclosedBracket", 1, "comment")]
    [InlineData(Head + "f(p,p -> q", "UnclosedBracket", 6, "never closed")]
    [InlineData(Head + "f(p p) -> q", "InvalidSyntax", 6, "Expected ,")]
    [InlineData(Head + "f(f(p,p),p) -> q", "InvalidSyntax", 6, "must be states")]
    [InlineData(Head + "f(a,p) -> q", "InvalidSyntax", 6, "must be states")]
    [InlineData(Head + "a p|a -> q", "InvalidSyntax", 6, "Expected ->")]
    [InlineData(Head + "a ->||", "InvalidSyntax", 6, "end of the file")]
    public void FaultsAreNamedWithTheirLine(string text, string errorId, int line, string cause) => AssertFault(() => Read(text), errorId, line, cause);

    [Fact]
    public void AFileMayHoldSeveralAutomata() =>
        Assert.Equal(["A", "B"], TimbukReader.Read(Source(Head + "a -> q|Automaton B|States r|Final States r|Transitions|a -> r")).Select(automaton => automaton.Name));

    [Fact]
    public void StatesThatCannotBeSpeltAreRenamed()
    {
        var automaton = Grammar("Final|Final -> f(\"a b\" *c q)|\"a b\" -> a|*c -> Ops|q -> b");
        var text = Written(writer => TimbukWriter.Write(automaton, writer));
        Assert.Empty(WarningsOf(options => AssertSameTrees(automaton, TimbukReader.Read(SourceText.FromString(text), options)[0])));
    }

    [Fact]
    public void SymbolsThatCannotBeSpeltAreRefused() => AssertNotExpressible(writer => TimbukWriter.Write(Grammar("q|q -> \"a b\""), writer), "\"a b\"");

    [SharedFact]
    public void LibVatasSamplesSurviveBothFormats()
    {
        string[] paths = [.. Directory.GetFiles(Peer("timbuk", "")).Where(path => Path.GetFileName(path) is not ("COPYING" or "inclusion.txt"))];
        Assert.Equal(12, paths.Length);
        foreach (var automaton in paths.Select(path => OtherFormats.ReadAutomata(path)[0]))
        {
            AssertSameTrees(automaton, OtherFormats.ParseAutomata(Written(writer => OtherFormats.WriteTimbuk(automaton, writer)))[0]);
            AssertSameTrees(automaton, OtherFormats.ParseAutomata(Written(writer => OtherFormats.WriteTiburonGrammar(automaton, writer)))[0]);
        }
    }

    private static TreeAutomaton Read(string text) => Assert.Single(TimbukReader.Read(Source(text)));
}
