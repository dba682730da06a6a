using CsCheck;
using TreeTransducers.Formats;
using static TreeTransducers.Tests.Support.Exchange;

namespace TreeTransducers.Tests.Automata;

public class TreeAutomatonTests
{
    private static readonly Symbol[] Symbols = [new("f", 2), new("f", 1), new("a", 0), new("b", 0)];

    [Fact]
    public void ItDescribesItself()
    {
        var automaton = Grammar("s|s -> \"a b\"(s t)|s -> e|t -> e");
        Assert.Equal("final: [s]|\"a b\"(s, t) -> s|e -> s|e -> t", automaton.ToString().ReplaceLineEndings("|"));
        Assert.Equal((2, 3, false, false), (automaton.StateCount, automaton.TransitionCount, automaton.IsDeterministic, automaton.IsEmpty));
        Assert.Equal("\"a b\"/2 e/0", string.Join(" ", automaton.GetAlphabet()));
        Assert.True(Grammar("s|s -> g(s)") is { IsDeterministic: true, IsEmpty: true });
    }

    [Fact]
    public void ALargeOneIsCutShort() => Assert.EndsWith("… and 800 more", Grammar("s|" + string.Concat(Enumerable.Range(0, 1000).Select(i => $"s -> a{i}|"))).ToString());

    [Theory]
    [InlineData("g(x1)")]
    [InlineData("g(b)")]
    [InlineData("g(a, a)")]
    public void VariablesAndForeignSymbolsAreNotAccepted(string tree) => Assert.False(Grammar("s|s -> g(s)|s -> a").Accepts(TreeText.Parse(tree)));

    [Fact]
    public void MembershipFollowsTheDefinitionAndSurvivesBothFormats()
    {
        var trees = Tree.Smallest(Symbols, 80);
        Seeded.Check(Gen.Int.Uniform, 100, seed =>
        {
            var random = new Random(seed);
            var sample = new RandomAutomaton(random, Symbols, 0.3 + random.NextDouble());
            TreeAutomaton[] copies =
            [
                sample.Automaton,
                .. OtherFormats.ParseAutomata(Written(writer => OtherFormats.WriteTimbuk(sample.Automaton, writer))),
                .. OtherFormats.ParseAutomata(Written(writer => OtherFormats.WriteTiburonGrammar(sample.Automaton, writer))),
            ];
            foreach (var tree in trees) Assert.All(copies, copy => Assert.Equal(sample.Accepts(tree), copy.Accepts(tree.ToRanked())));
            return "checked";
        });
    }
}
