namespace TreeTransducers.Tests.LookAheadRemoval;

public class LookAheadRemovalTests
{
    private const string LastLeaf = "lookahead: [a -> pa, b -> pb, s(pa) -> pa, s(pb) -> pb]\naxiom: {pa: p(x1), pb: q(x1)}\n";

    private const string Leaves = "lookahead: ['a -> pa', 'b -> pb', 'n(_, _) -> top']\naxiom: {top: q(x1)}\n";

    [Theory]
    [InlineData(true, "p(s(x1)) -> g(p(x1))", "q(s(x1)) -> g(q(x1))", "p(a) -> a", "q(b) -> g(g(b))")]
    [InlineData(true, "p(s(x1)) -> g(k(p(x1)))", "q(s(x1)) -> g(r(x1))", "r(s(x1)) -> k(g(r(x1)))", "p(a) -> a", "q(b) -> b", "r(b) -> b")]
    [InlineData(false, "p(s(x1)) -> g(p(x1))", "q(s(x1)) -> g(g(q(x1)))", "p(a) -> a", "q(b) -> b")]
    [InlineData(false, "p(s(x1)) -> g(p(x1))", "q(s(x1)) -> k(q(x1))", "p(a) -> a", "q(b) -> b")]
    [InlineData(false, "p(s(x1)) -> f(c, p(x1))", "q(s(x1)) -> f(d, q(x1))", "p(a) -> c", "q(b) -> c")]
    [InlineData(false, "p(s(x1)) -> f(c, p(x1))", "q(s(x1)) -> f(q(x1), c)", "p(a) -> c", "q(b) -> c")]
    [InlineData(false, "p(s(x1)) -> f(c, r(x1))", "r(s(x1)) -> g(r(x1))", "q(s(x1)) -> f(d, t(x1))", "t(s(x1)) -> g(t(x1))", "p(a) -> c", "q(b) -> c", "r(a) -> c", "t(b) -> c")]
    public void TheDelayBetweenTwoRunsMustStayBounded(bool linear, params string[] rules) => Expect(linear, LastLeaf, rules);

    [Theory]
    [InlineData(true, "f(c, c)", "f(c, d)", "f(d, c)", "f(d, d)")]
    [InlineData(false, "c", "d", "d", "c")]
    [InlineData(false, "c", "c", "g(c)", "g(d)")]
    [InlineData(false, "v(c, c, c)", "v(c, d, c)", "v(d, c, d)", "v(d, d, d)")]
    [InlineData(true, "f(f(c, c), c)", "f(f(c, c), d)", "f(f(d, d), c)", "f(f(d, d), d)")]
    public void EachChildNeedsItsOwnPartOfTheOutput(bool linear, string aa, string ab, string ba, string bb) =>
        Expect(linear, Leaves, $"q(n(x1:pa, x2:pa)) -> {aa}", $"q(n(x1:pa, x2:pb)) -> {ab}", $"q(n(x1:pb, x2:pa)) -> {ba}", $"q(n(x1:pb, x2:pb)) -> {bb}");

    [Theory]
    [InlineData("f(c, p(x1))", "f(c, q(x1))", true)]
    [InlineData("f(c, p(x1))", "f(d, q(x1))", false)]
    [InlineData("f(p(x1), r(x2))", "f(q(x1), r(x2))", true)]
    [InlineData("g(p(x1))", "q(x1)", false)]
    public void ALoopMayRunBesideSiblingsOfSeveralClasses(string first, string second, bool linear) => Expect(
        linear,
        "lookahead: ['a -> pa', 'b -> pb', 'z -> pa', 'n(pa, _) -> pa', 'n(pb, _) -> pb']\naxiom: {pa: p(x1), pb: q(x1)}\n",
        $"p(n(x1, x2)) -> {first}", $"q(n(x1, x2)) -> {second}", "p(a) -> a", "p(z) -> z", "q(b) -> b", "r(a) -> a", "r(b) -> b", "r(z) -> z", "r(n(x1, x2)) -> c");

    [Fact]
    public void AHoleMayCallTwoOfThreeChildren() => Expect(
        false,
        "lookahead: ['a -> pa', 'b -> pb', 'z -> pa', 'k(_, _, _) -> top']\naxiom: {top: q(x1)}\n",
        "q(k(x1, x2:pa, x3)) -> f(r(x2), r(x3))", "q(k(x1, x2:pb, x3)) -> g(r(x3))", "r(a) -> a", "r(b) -> b", "r(z) -> z");

    [Fact]
    public void AGapInTheDomainIsShownWhereItLies()
    {
        var yaml = "lookahead: ['a -> pa', 'b -> pb', 'n(pa, pb) -> pair', 'n(pb, pa) -> pair', 'n(pa, pair) -> right', 's(right) -> top']\naxiom: {top: c}\n";
        Assert.Equal("s(n(a, n(b, b)))", Verify.Linearity(RandomTransducers.Parse(yaml)).Witness!.GetRuns()[2].Input.ToString());
    }

    [Fact]
    public void KeptLookAheadServesACopyingTransducer()
    {
        var transducer = RandomTransducers.Parse(LastLeaf + "rules: ['p(s(x1)) -> p(x1)', 'q(s(x1)) -> f(q(x1), k(x1))', 'p(a) -> a', 'q(b) -> b', 'k(s(x1)) -> c', 'k(b) -> c']");
        Assert.Equal(Reason.LookAheadNeeded, Verify.Linearity(transducer).Reason);
        Assert.Contains("with the same look-ahead", Verify.Linearity(transducer, keepLookAhead: true).Explanation);
    }

    [Fact]
    public void WhatAChildMayBeCannotDependOnItsSibling()
    {
        var transducer = RandomTransducers.Parse("""
            lookahead: ['a -> pa', 'b -> pb', 'c -> pa', 'n(_, _) -> top']
            axiom: {top: q(x1)}
            rules: |
              q(n(x1:pa, x2:pa)) -> f(any(x1), any(x2))
              q(n(x1:pb, x2:pa)) -> f(any(x1), some(x2))
              any(a) -> a
              any(b) -> b
              any(c) -> c
              some(a) -> a
            """);
        var verdict = Verify.Linearity(transducer);
        Assert.Equal((Reason.DomainNotTopDown, "n(b, c)"), (verdict.Reason, verdict.Witness!.GetRuns()[2].Input.ToString()));
    }

    [Theory]
    [InlineData("q(n(a, x1)) -> f(c, r(x1))", "q(n(b, x1)) -> f(d, r(x1))", Reason.Holds)]
    [InlineData("q(n(a, x1)) -> f(c, r(x1))", "q(n(b, x1)) -> f(r(x1), c)", Reason.LookAheadNeeded)]
    public void KeepingLookAheadKeepsOnlyWhatWasWritten(string first, string second, Reason reason)
    {
        var yaml = Workloads.Yaml("q(x1)", [first, second, "r(a) -> a", "r(b) -> b"]) + "lookahead: ['a -> leaf', 'b -> leaf', 'n(_, _) -> inner']\n";
        Assert.Equal(reason, Verify.Linearity(RandomTransducers.Parse(yaml), keepLookAhead: true).Reason);
    }

    private static void Expect(bool linear, string header, params string[] rules)
    {
        var transducer = RandomTransducers.Parse(header + "rules: |\n" + string.Concat(rules.Select(rule => $"  {rule}\n")));
        Assert.Equal(linear ? Reason.Holds : Reason.LookAheadNeeded, Verify.Linearity(transducer).Reason);
        Assert.True(Verify.Linearity(transducer, keepLookAhead: true).Result);
    }
}
