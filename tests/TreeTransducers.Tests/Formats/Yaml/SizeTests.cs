using System.Numerics;
using TreeTransducers.Formats;
using static TreeTransducers.Tests.Formats.Yaml.Samples;

namespace TreeTransducers.Tests.Formats.Yaml;

public class SizeTests
{
    private const int Million = 1_000_000;

    [Fact]
    public void BothSidesOfARuleMayBeAMillionDeep()
    {
        var deep = Repeat("g(", Million) + "{0}" + Repeat(")", Million);
        var text = $"input: {{g: 1}}\naxiom: q(x1)\nrules: |\n  q({deep.Replace("{0}", "x1")}) -> {deep.Replace("{0}", "q(x1)")}\n";
        var transducer = One(text);
        Assert.Equal(text, TransducerYaml.ToText(transducer));
        Assert.EndsWith("g(…", transducer.ToString());
    }

    [Fact]
    public void AChainMayHaveAMillionStates()
    {
        var text = "input: {a: 1}\nstates: [q1000000]\naxiom: q0(x1)\nrules: |\n" + Lines(Million, i => $"  q{i}(a(x1)) -> q{i + 1}(x1)");
        var transducer = One(text);
        Assert.Equal(text, TransducerYaml.ToText(transducer));
        Assert.EndsWith("… and 999,800 more", transducer.ToString());
    }

    [Fact]
    public void EachOfManyDefinitionsMayUseTheNext()
    {
        const int Count = 200_000;
        var transducer = One("input: {e: 0}\naxiom: $t0\nlet:\n" + Lines(Count, i => $"  t{i}: g($t{i + 1})") + $"  t{Count}: e");
        Assert.Equal(Count, transducer.Parts.Terms.Height(transducer.Parts.Axioms[0].Output));
    }

    [Fact]
    public void AnExponentialRightSideStaysSmall()
    {
        var text = TransducerYaml.ToText(One("axiom: q(x1)\nrules: [q(a(x0)) -> $t1000, q(e) -> e]\nlet:\n  t0: q(x0)\n" + Lines(1000, i => $"  t{i + 1}: f($t{i}, $t{i})")));
        Assert.InRange(text.Length, 1, 100_000);
        Assert.Equal(BigInteger.Pow(2, 1001) - 1, Assert.Single(Evaluate.Outputs(One(text), TreeText.Parse("a(e)"))).Size);
    }

    [Theory]
    [InlineData("YamlNesting")]
    [InlineData("YamlDocuments")]
    [InlineData("AliasExpansion")]
    [InlineData("Rank")]
    [InlineData("CombiningMarks")]
    public void ALimitIsNamed(string limit)
    {
        string[] texts = limit switch
        {
            "YamlNesting" => ["rules: " + Repeat("[", Million), "rules:\n" + Repeat("- ", 1000) + "a", "a0: &a0 [a]\n" + Lines(100, i => $"a{i + 1}: &a{i + 1} [*a{i}]")],
            "YamlDocuments" => [Repeat("---\n", 100_001)],
            "AliasExpansion" => ["a0: &a0 [a]\n" + Lines(40, i => $"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]"), "a0: &a0 {a: 0}\n" + Lines(25, i => $"a{i + 1}: &a{i + 1} {{<<: [*a{i}, *a{i}]}}")],
            "Rank" => ["axiom: a\ninput: {f: 99999999999999999999}", $"axiom: f({Repeat("a,", Million)}a)", $"axiom: a\nlookahead: f({Repeat("_,", Million)}_) -> p"],
            _ => ["axiom: a" + Repeat("\u0301\u0323", 1000)],
        };
        Assert.All(texts.Select(Refused), error =>
        {
            Assert.Equal("LimitExceeded" + limit, error.ErrorId);
            Assert.Contains(limit, error.Message);
            Assert.InRange(error.Message.Length, 1, 500);
        });
    }
}
