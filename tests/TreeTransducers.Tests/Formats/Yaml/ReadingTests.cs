using TreeTransducers.Formats;
using static TreeTransducers.Tests.Formats.Yaml.Samples;

namespace TreeTransducers.Tests.Formats.Yaml;

public class ReadingTests
{
    private const string Start = "lookahead: [a -> p, f(_, _) -> p]\nchecks: [c(a)]\naxiom: q(x1)\n";

    [Theory]
    [InlineData("rules:\n- q(f(x1: p, x2: p)) -> a", "q(f(x1:p, x2:p)) -> a")]
    [InlineData("rules: [q(f(x : p, _: p)) -> g(a, \"b c\")]", "q(f(x1:p, x2:p)) -> g(a, \"b c\")")]
    [InlineData("rules: [q(f(x1, x2)) -> a if c(x1), c(x2), q(a) -> b]", "q(f(x1, x2)) -> a if c(x1), c(x2)", "q(a) -> b")]
    [InlineData("rules: [q(f(x2, x1)) -> g(q(x1), q( x2 ))]", "q(f(x1, x2)) -> g(q(x2), q(x1))")]
    [InlineData("rules: [q(f(f(_, x7), x01)) -> g(q(x7), q(x01))]", "q(f(f(x1, x2), x3)) -> g(q(x2), q(x3))")]
    [InlineData("rules:\n\u00A0\u00A0-\u00A0q(a) ->\u00A0\"a\u00A0b\"\u200B", "q(a) -> \"a\\u00a0b\"")]
    [InlineData("rules:\n  q(a) -> a\n  q(b) -> b", "q(a) -> a", "q(b) -> b")]
    [InlineData("rules: >\n  q(a) -> a\n  q(b) -> b", "q(a) -> a", "q(b) -> b")]
    [InlineData("rules: |\n  - q(a) -> a\n  - q(b) -> -", "q(a) -> a", "q(b) -> -")]
    [InlineData("rules: |\n  q(f(x1, _))\n    -> g(a, # first\n  b)\n    if c(x1)\n  if(a) -> if", "q(f(x1, x2)) -> g(a, b) if c(x1)", "if(a) -> if")]
    [InlineData("rules: |\n  q(a) -> #\n  #q(a) -> b\n  q(b) -> g(c, #) # why", "q(a) -> \"#\"", "q(b) -> g(c, \"#\")")]
    [InlineData("rules:\n- 'q(a) -> g(c, #)'\n- q(b) -> g(c, \"#\") # why", "q(a) -> g(c, \"#\")", "q(b) -> g(c, \"#\")")]
    [InlineData("rules:\n- \"q(a) -> \\\"x1\\\"\"\n- q(b) -> \"\\u0065\\u0301\\n\"", "q(a) -> \"x1\"", "q(b) -> \"é\\u000a\"")]
    [InlineData("rules:\n- q(a) -> “a b”\n- “q(b) -> c”\n- ‘q(c) -> S(“, e’, ”)’", "q(a) -> \"a b\"", "q(b) -> c", "q(c) -> S(\"“\", e’, \"”\")")]
    [InlineData("description: sad :-(\nrules:\n- q(f(x1,\n    x2: p)) -> -(a,\n    -1)", "q(f(x1, x2:p)) -> -(a, -1)")]
    [InlineData("rules: [q(a) -> +(e', $, a-b, ~)]", "q(a) -> +(e', $, a-b, ~)")]
    [InlineData("rules:\n- &same !!str q(a) -> a\n- [*same, q(b) -> b]", "q(a) -> a", "q(b) -> b")]
    [InlineData("output: {q: 1, a: 0}\nrules: [q(f(x1, _)) -> q(q(x1))]", "q(f(x1, x2)) -> q(q(x1))")]
    [InlineData("let: {u:g($t), $t: f(e, e)}\nrules: [q(a) -> $u]", "q(a) -> g(f(e, e))")]
    [InlineData("let: {t: g(q(x2), q(x0))}\nrules: [q(f(x0, x2)) -> $t, q(h(x2, x0)) -> $t]", "q(f(x1, x2)) -> g(q(x2), q(x1))", "q(h(x1, x2)) -> g(q(x1), q(x2))")]
    [InlineData("let: {t: g(q(x2))}\nrules: [q(f(x1, x2)) -> $t, q(h(x2, x1)) -> $t]", "q(f(x1, x2)) -> g(q(x2))", "q(h(x1, x2)) -> g(q(x1))")]
    public void ReadsRulesAsTyped(string text, params string[] rules) => Assert.Equal(rules, One(Start + text).GetRules().Select(rule => rule.ToString()));

    [Theory]
    [InlineData("{f: 2, NP: [1, 2]}", "NP/1 NP/2 f/2")]
    [InlineData("[f:2, a: 0]", "a/0 f/2")]
    [InlineData("\n  f:2\n  a:0", "a/0 f/2")]
    [InlineData("{<<: [{a: 0, f: 1}, {g: 1, a: 5}], f: 2}", "a/0 f/2 g/1")]
    [InlineData("{<<: 2, null: 0, 007: 0, x1: 0}", "007/0 <</2 null/0 \"x1\"/0")]
    [InlineData("{\"a b\": 0, '\"c d\"': 0, “e f”: 0, '(': 1, x: 0}", "\"(\"/1 \"a b\"/0 \"c d\"/0 \"e f\"/0 \"x\"/0")]
    public void ReadsAlphabets(string input, string symbols) => Assert.Equal(symbols, string.Join(' ', One($"input: {input}\naxiom: c").GetInputAlphabet()));

    [Fact]
    public void ReadsEachDocumentWithItsOwnLines()
    {
        var both = TransducerYaml.Parse("name: one\r\naxiom: a\r\n---\r\n\uFEFF---\r\ndescription: f(a, b)\r\n  and more\r\naxiom: q(x)\r\nrules: |\r\n\r\n  q(f(x)) -> a\r\n---\r\n");
        Assert.Equal([("one", ""), ("", "f(a, b) and more")], both.Select(transducer => (transducer.Name, transducer.Description)));
        var rule = Assert.Single(both[1].GetRules());
        Assert.Equal(("q", "f/1", 10), (rule.State, rule.Symbol.ToString(), rule.Line));
    }

    [Fact]
    public void ReadsJson() => Assert.Equal("axiom: q(x1)\nrules:\n  - q(a) -> b", One("""{"input":{"a":0},"axiom":"q(x1)","rules":["q(a) -> b"]}""").ToString());

    [Fact]
    public void ReadsBottomUpRules()
    {
        var transducer = One(EveryKey[1]);
        Assert.Equal("kind: bottom-up\nfinal: [p]\nrules:\n  - a -> p(a)\n  - s(p(x1)) -> r(t(x1, x1))\n  - f(r(x1), x2) -> p(x1)", transducer.ToString());
        Assert.Equal(["p", "r", "p"], transducer.GetRules().Select(rule => rule.State));
        Assert.Equal("t(a, a)", Assert.Single(Evaluate.Outputs(transducer, TreeText.Parse("f(s(a), a)"))).ToString());
    }

    [Fact]
    public void ListedNamesAreStatesUnlessTheyExcuseAnotherSort() =>
        Assert.Equal(["q", "spare"], One("states: [spare, c, p]\nlookahead: [a -> r]\naxiom: q(x1) if c(x1)\nrules: [q(f(x:p)) -> a]").GetStates());

    [Theory]
    [InlineData("rules: [q(f(x1)) -> q(x1)]\ninput: {f: 1, a: 0}", "Line 1: No tree has an output")]
    [InlineData("rules: [q(f(X1)) -> a]", "X1 is read as a symbol")]
    [InlineData("rules: [q(a) -> x_1]", "x_1 is read as a symbol")]
    [InlineData("rules: [q(a) -> g(g)]", "declare both under output, as g: [0, 1]")]
    [InlineData("rules: [q(a) -> “b”]", "Curly quotes")]
    [InlineData("rules:\n- q(a) -> a\n- #q(b) -> a", "Line 4: YAML took this item as a comment")]
    [InlineData("rules: [q(a) -> a, q(#t) -> a]\nlookahead: |\n  a -> p\n  #t -> p", "Line 5: This line is a comment")]
    public void Warns(string text, string phrase) => Assert.Contains(phrase, Assert.Single(Warnings("axiom: q(x1)\n" + text)));

    [Theory]
    [InlineData("axiom: q")]
    [InlineData("kind: nondeterministic\naxiom: [q(x1), q]")]
    [InlineData("lookahead: [a -> p]\naxiom: {p: q}")]
    public void WarnsOfAStateWithoutItsVariableAsAxiom(string start)
    {
        var text = start + "\nrules: [q(a) -> b]";
        Assert.Contains("write q(x1)", Assert.Single(Warnings(text)));
        Assert.Empty(Warnings(TransducerYaml.ToText(One(text))));
    }

    [Fact]
    public void DoesNotWarnOfWhatIsQuotedOrDeclared() => Assert.Empty(Warnings("input: {f: [0, 1], X1: 0}\naxiom: q(x1)\nrules: [q(f(\"X1\")) -> X, q(f) -> a]"));

    [Fact]
    public void StopsWarningAfterAWhile()
    {
        var warnings = Warnings("axiom: q(x1)\nrules:\n" + Lines(100, i => $"- q(X{i}) -> a"));
        Assert.Equal(20, warnings.Count);
        Assert.EndsWith("Further warnings are not shown.", warnings[^1]);
    }

    [Fact]
    public void CanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() => TransducerYaml.Parse(EveryKey[0], new ReadOptions { Cancellation = new CancellationToken(true) }));

    private static List<string> Warnings(string text)
    {
        List<string> warnings = [];
        TransducerYaml.Parse(text, new ReadOptions { Warning = warnings.Add });
        return warnings;
    }
}
