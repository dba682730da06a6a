using System.Numerics;
using CsCheck;
using TreeTransducers.Formats;
using TreeTransducers.Terms;
using TreeTransducers.Tests.Formats.Yaml;
using Xunit.Abstractions;

namespace TreeTransducers.Tests.Formats.Syntax;

public class TreeTextTests(ITestOutputHelper log)
{
    [Theory]
    [InlineData(" f ( a() ,\r\n\u00A0g(b) ) \n", "f(a, g(b))")]
    [InlineData("a(x2, x1 : p, x2)", "a(x2, x1:p, x2)")]
    [InlineData("+(e', #, \"x1\", \"a\", \"\")", "+(e', #, \"x1\", a, \"\")")]
    [InlineData("\uFEFFf(ne\u0301, “a b”)", "f(né, \"a b\")")]
    [InlineData("\"\\ud800\\u0301\\t\"", "\"\\ud800\u0301\\u0009\"")]
    public void Reads(string text, string printed) => Assert.Equal(printed, TreeText.Parse(text).ToString());

    [Theory]
    [InlineData("", 1, 1, "Expected a tree")]
    [InlineData("f(a,\n g(b)", 1, 1, "unclosed (")]
    [InlineData("f(a))", 1, 5, "unmatched )")]
    [InlineData("f(a,\n , b)", 2, 2, "Expected a child")]
    [InlineData("f(a b)", 1, 5, "double quotes")]
    [InlineData("f(\"a)", 1, 3, "unclosed \"")]
    [InlineData("plus(x, y)", 1, 6, "double quotes: \"x\"")]
    [InlineData("f(_)", 1, 3, "no meaning in a tree")]
    [InlineData("x1(a)", 1, 1, "cannot have children")]
    [InlineData("f(x1:p, x1:r)", 1, 9, "guards differ")]
    public void Refuses(string text, int line, int column, string phrase)
    {
        var error = Assert.Throws<SourceException>(() => TreeText.Parse(text));
        Assert.Contains(phrase, error.Message);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    [Fact]
    public void AnyNameReadsBack() => Gen.String[Gen.OneOf(Gen.Char["x1_$->\"\\ (),:“”"], Gen.Char[char.MinValue, char.MaxValue]), 0, 4].SampleSeeded(
        20_000, name => Assert.Equal(Names.Normalize(name), TreeText.Parse(Names.Quote(name)).Label));

    [Fact]
    public void ATreeMayBeAMillionDeep()
    {
        var text = Samples.Repeat("g(", 1_000_000) + "e" + Samples.Repeat(")", 1_000_000);
        var tree = TreeText.Parse(text);
        Assert.Equal(text, tree.ToString());
        Assert.Equal(tree, TreeText.ParseSharedText(TreeText.ToSharedText(tree)));
    }

    [Fact]
    public void SharedTextKeepsCallsVariablesAndSharing()
    {
        var (terms, alphabet) = (new TermStore(null), new Alphabet());
        var symbolOverVariable = terms.Make(alphabet.Intern("q", 1), new[] { terms.Variable(0) });
        var term = terms.Make(alphabet.Intern("let:", 3), new[] { symbolOverVariable, terms.Call(0, 0), terms.Variable(1, 0) });
        for (var i = 0; i < 1000; i++) term = terms.Make(alphabet.Intern("let", 2), new[] { term, term });
        var tree = new RankedTree(new Forest(terms, alphabet, ["q"], ["p"]), term);
        var again = TreeText.ParseSharedText(TreeText.ToSharedText(tree));
        Assert.True(tree.Equals(again));
        Assert.Equal((6 * BigInteger.Pow(2, 1000)) - 1, again.Size);
    }

    [Fact]
    public void DamagedTreesAreRefusedOrPrintBack()
    {
        string[] samples = ["f(a, g(b))", "S(NP(\"the \\\"cat\\u0022\"), VP(x1:p, x2), e'())", "+(“a b”,\n  -(1))"];
        var (accepted, refused) = new MutationFuzzer(samples, "x1", "x", "_", "$t", "\\u", "\\ud83d").Run(10_000, text =>
        {
            var tree = TreeText.Parse(text);
            Assert.Null(Record.Exception(() => Assert.Equal(tree, TreeText.Parse(tree.ToString()))));
        });
        log.WriteLine($"{accepted} accepted, {refused} refused");
        Assert.True(accepted > 500 && refused > 500);
    }
}
