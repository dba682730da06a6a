using TreeTransducers.Documents;
using TreeTransducers.Documents.Analysis;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Documents.Questions;

public class EquivalenceExampleTests
{
    [Theory]
    [InlineData("sexp", // A separator before or after each item.
        "q(l(x1...)) -> l(0, s(x1...)); s(?v) -> (?v, 0); s(x1 as ?n(_...)) -> (x1, 0)",
        "q(l(x1...)) -> l(s(x1...), 0); s(?v) -> (0, ?v); s(x1 as ?n(_...)) -> (0, x1)")]
    [InlineData("xml", "q(a()) -> \"hello\"", "q(a()) -> (\"hel\", \"lo\")")]
    [InlineData("xml", "q(\"a\") -> (\"\", \"a\")", "q(?v) -> ?v")]
    [InlineData("xml", "q(?v) -> (\"\", ?v, \"\")", "q(?v) -> ?v")]
    [InlineData("xml", "q(a(x1)) -> a{k: (\"\", \"x\")}()", "q(a(x1)) -> a{k: (\"\", p(x1))}(); p(_) -> \"x\"")]
    [InlineData("xml", // The first rule is a case of the second.
        "q(a{k: \"1\"}()) -> a{k: (\"1\", \"\")}(); q(a{k: x1}()) -> a{k: (x1, \"\")}()", "q(a{k: x1}()) -> a{k: (x1, \"\")}()")]
    [InlineData("xml", "q(#comment(\"--\")) -> a(); q(#comment(\"a-\")) -> a()", "q(?v) -> ?v")]
    [InlineData("penn", "q(\"a b\") -> \"c\"; q(A(\"(\")) -> B()", "q(?v) -> ?v")]
    [InlineData("penn", "q(A(x1...)) -> B(q(x1...))", "q(A(x1...)) -> B(z(x1...), q(x1...)); z(_) -> ()")]
    [InlineData("json", "q(a{x1...}) -> a{n: 1.0, m: 2, x1...}", "q(a{x1...}) -> a{x1..., m: 2, n: 1}")]
    [InlineData("sexp", "q(f(x1)) -> [g, q(x1)]", "q(f(x1)) -> g(q(x1))")]
    [InlineData("sexp", // Two passes whose outputs commute.
        "q(l(x1...)) -> l(k(x1...), k(x1...)); k(_) -> 0", "q(l(x1...)) -> l(k(x1...)); k(_) -> (0, 0)")]
    [InlineData("sexp", // Copying without a bound, bracketed in two ways.
        "q(f(x1...)) -> (q(x1...), 0, q(x1...))",
        "q(f(x1, x2...)) -> (q(x1), q(x2...), 0, q(x1), q(x2...)); q(f()) -> 0")]
    public void RulesThatWriteTheSameDocumentsAreEquivalent(string format, string first, string second)
    {
        var (one, other) = (Ask.Rules(format, first), Ask.Rules(format, second));
        Assert.True(DocumentQuestions.Equivalent(one, other).Result);
        Assert.True(DocumentQuestions.Equivalent(other, one).Result);
    }

    [Theory]
    [InlineData("sexp", "q(p(?v, ?w)) -> p(?w, ?v)", "q(?v) -> ?v", "(p \"x\" \"y\")")]
    [InlineData("penn", "q(P(?n(), ?m())) -> P(?m(), ?n())", "q(?v) -> ?v", "(P (F) (G))")]
    [InlineData("xml", "q(a(x1...)) -> a(q(x1...))", "q(?v) -> ?v", "<a m=\"x\"/>")]
    [InlineData("xml", "q(\"a\") -> (\"\", \"\")", "q(\"a\") -> ()", "<f m=\"a\"/>")]
    [InlineData("xml", "q(\"--\") -> \"a\"", "q(?v) -> ?v", "<f>--</f>")]
    [InlineData("xml", "q(#comment(\"-a\")) -> ()", "q(?v) -> ?v", "<f><!---a--></f>")]
    [InlineData("json", "q({n: 1}) -> null", "q({n: \"1\"}) -> null", "{\"n\":1}")]
    [InlineData("sexp",
        "q(begin(x1...)) -> begin(flat(x1...)); flat(begin(x1...)) -> flat(x1...); flat(?n(x1...)) -> ?n(q(x1...))",
        "q(begin(x1...)) -> begin(flat(x1...)); flat(begin(x1...)) -> flat(x1...)",
        "(begin (f (begin)))")]
    public void ADifferenceHasASmallWitnessInTheFormat(string format, string first, string second, string input)
    {
        var (one, other) = (Ask.Rules(format, first), Ask.Rules(format, second));
        var verdict = DocumentQuestions.Equivalent(one, other);
        Assert.Equal((Reason.OutputsDiffer, input), (verdict.Reason, verdict.Witness!.Input.ToString()));
        Assert.Equal((one.On(input), other.On(input)), ($"{verdict.Witness.Output}", $"{verdict.Witness.OtherOutput}"));
        Assert.NotEqual(one.On(input), other.On(input));
    }

    [Fact]
    public void AMissingRuleIsADifferenceOfDomains()
    {
        var verdict = DocumentQuestions.Equivalent(
            Ask.Rules("xml", "q(?n{x1...}(x2...)) -> ?n{x1...}(q(x2...))", copiesOtherwise: false), Ask.Rules("xml", "q(?v) -> ?v"));
        Assert.Equal((Reason.DomainsDiffer, "<f>x</f>", null), (verdict.Reason, $"{verdict.Witness!.Input}", verdict.Witness.Output));
        Assert.Contains("no rule of q matches x", verdict.Explanation, StringComparison.Ordinal);
    }

    [Fact]
    public void TheExplanationNamesTheRulesThatWriteTheDifference()
    {
        var verdict = DocumentQuestions.Equivalent(
            Ask.Rules("xml", "q(a(x1...)) -> a(p(x1...)); p(b()) -> (); p(c()) -> d()"),
            Ask.Rules("xml", "q(a(x1...)) -> a(p(x1...)); p(b()) -> ()"));
        Assert.StartsWith(
            "Line 8 treats a node named c differently from the other, where the default rule of p applies.\n  8 | p(c()) -> d()\n",
            verdict.Explanation, StringComparison.Ordinal);
        Assert.Equal([8], verdict.Witness!.Lines);
    }

    [Fact]
    public void RulesForDifferentFormatsAreNotCompared() =>
        Assert.Equal("WrongFormat", Assert.Throws<TransducerException>(
            () => DocumentQuestions.Equivalent(Ask.Rules("xml", "q(?v) -> ?v"), Ask.Rules("penn", "q(?v) -> ?v"))).ErrorId);

    [Fact]
    public void InductionReachesAListThatLiesDeepInAPattern()
    {
        var rules = Ask.Rules("json", "q(D{a: {b: {c: {d: [x1...]}}}}) -> [c(x1...)]; c({k: x1}) -> x1; c(_) -> ()").Parts;
        var book = new RuleBook(rules.Format, rules.Tag, Budget.Unlimited(default));
        Assert.True(new WordEquations(new RankedRules(book, [ClauseReader.Add(rules, book), ClauseReader.Add(rules, book)])).Prove());
    }
}
