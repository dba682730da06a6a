using TreeTransducers.Documents;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Documents.Questions;

/// <summary>Rules whose first sketch has a run that no document has.</summary>
public class SketchExampleTests
{
    // A sketch forgets that p never meets an a.
    private const string Hiding = "q(f(a(_...))) -> ok(); q(f(x1)) -> p(x1); q(_) -> ok()";

    private static readonly DocumentType Ok = Ask.Type("T", "T: ok()");

    // Where t has met an a among the last 24 nodes, a p goes along. So there are 2^24 teams.
    private static readonly string ManyTeams = "t(a(x1)) -> ok(t(x1), p0(x1)); t(b(x1)) -> t(x1); t(_) -> ok(); "
        + Each(24, i => $"p{i}(?n(x1)) -> p{i + 1}(x1); p{i}(_) -> ()") + "; p24(_) -> ok()";

    // Each p tells whether a chain has a name of its own. So one team has 2^24 summaries.
    private static readonly string ManySummaries = $"t(?n(x1)) -> ok({string.Join(", ", Enumerable.Range(0, 24).Select(i => $"p{i}(x1)"))}); t(_) -> ok(); "
        + Each(24, i => $"p{i}(a{i}(x1)) -> (yes(), p{i}(x1)); p{i}(?n(x1)) -> p{i}(x1); p{i}(_) -> ()");

    // Each z tests a field of its own. So the exact alphabet has 2^24 letters for m.
    private static readonly string ManyLetters = Each(24, i => $"q(h{i}(x1)) -> z{i}(x1); z{i}(m{{c{i}: \"1\"}}) -> \"y\"");

    private static readonly DocumentType Nested = Ask.Type("T*", "T: ok((T | Y)*); Y: yes()");

    private static readonly WorkOptions FewSteps = new() { MaxSteps = 20_000_000 };

    // With many, the rounds run out and the alphabet becomes exact.
    [Theory]
    [InlineData("xml", 1)]
    [InlineData("xml", 20)]
    [InlineData("sexp", 1)]
    [InlineData("sexp", 20)]
    public void HiddenRulesDoNotLeaveTheType(string format, int hidden)
    {
        var rules = $"{Each(hidden, i => $"q(f(a{i}())) -> ok(); p(a{i}()) -> bad()")}; {Hiding}";
        Assert.True(DocumentQuestions.Type(Rules(rules, format), null, Ok).Result);

        var verdict = DocumentQuestions.Type(Rules($"{rules}; p(b(c())) -> bad()", format), null, Ok);
        Assert.Equal(format == "xml" ? "<f><b><c/></b></f>" : "(f (b (c)))", verdict.Witness!.Input.ToString());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void HiddenRulesMakeNoDifference(int hidden)
    {
        var common = $"{Each(hidden, i => $"q(f(a{i}())) -> ok()")}; {Hiding}";
        var (plain, more) = (Rules(common), $"{common}; {Each(hidden, i => $"p(a{i}()) -> bad()")}");
        Assert.True(DocumentQuestions.Equivalent(plain, Rules(more)).Result);
        Assert.Equal("(f (b (c)))", DocumentQuestions.Equivalent(plain, Rules($"{more}; p(b(c())) -> bad()")).Witness!.Input.ToString());
    }

    // Each would be a no, or not decided, if a document could get there.
    [Theory]
    [InlineData("p(a(x1)) -> b(x1, x1)")]
    [InlineData("p(a(x1...)) -> b(x1..., t(x1...)); t(_) -> c()")]
    [InlineData("p(a(x1, x2)) -> b(t(x1), x2, t(x1)); t(g(x1)) -> t(x1); t(c()) -> c(); t(_) -> d()")]
    public void HiddenRulesDoNotCopy(string rules) =>
        Assert.EndsWith("no document gets there, or only one use writes anything.",
            DocumentQuestions.Linearizable(Rules($"{Hiding}; {rules}")).Explanation, StringComparison.Ordinal);

    [Fact]
    public void AListIsNotWalkedTwiceIfAnEarlierRuleTakesAllLongOnes()
    {
        var rules = Rules("q(f(a(_, _, _...))) -> ok(); q(f(x1)) -> p(x1); q(_) -> ok(); p(a(x1...)) -> b(x1..., t(x1...)); t(_) -> c()");
        Assert.Equal(Reason.Holds, DocumentQuestions.Linearizable(rules).Reason);
    }

    [Fact]
    public void APatternThatTellsRulesApartGivesWayToASmallerWitness()
    {
        var one = Ask.Rules("sexp", "q(f(g(h(x1)))) -> x1; q(k(x1)) -> x1");
        var verdict = DocumentQuestions.Equivalent(one, Ask.Rules("sexp", "q(k(x1)) -> k()"));
        Assert.Equal("(k \"x\")", verdict.Witness!.Input.ToString());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void CostlyRunsThatNoDocumentHasDoNotCostTheAnswer(bool hasManyTeams)
    {
        var rules = Rules($"{Hiding}; p(a(x1)) -> t(x1); {(hasManyTeams ? ManyTeams : ManySummaries)}");
        Assert.True(DocumentQuestions.Type(rules, null, Nested, FewSteps).Result);
        Assert.True(DocumentQuestions.Linearizable(rules, FewSteps).Result);
    }

    [Fact]
    public void NeitherDoTeamsThatOnlyInputsOutsideTheTypeLeadTo()
    {
        var (rules, chains) = (Rules($"q(f(x1)) -> t(x1); {ManyTeams}"), Ask.Type("F", "F: f(A); A: a(A) | e()"));
        Assert.True(DocumentQuestions.Type(rules, chains, Nested, FewSteps).Result);
        Assert.Equal("(f (a (e)))", DocumentQuestions.Type(rules, chains, Ok, FewSteps).Witness!.Input.ToString());
    }

    // The runs depart below each child of the row, and the larger pattern keeps the sketch unfinished.
    [Fact]
    public void ALongSearchOfAnUnfinishedSketchDoesNotCostTheProof()
    {
        var row = Enumerable.Range(1, 80).Select(i => $"x{i}").ToList();
        var common = $"{ManyLetters}; q(big({string.Concat(Enumerable.Repeat("_, ", 90))}x1)) -> g(l0(x1), l1(x1), l2(x1)); {Lookups(13, "t()")}; "
            + $"q(row({string.Join(", ", row)})) -> m({string.Join(", ", row.Select(x => $"s({x})"))})";
        Assert.True(DocumentQuestions.Equivalent(
            Rules($"{common}; s(e(x1)) -> e(t())", "xml"), Rules($"{common}; s(e(x1)) -> e(k(x1)); k(_) -> t()", "xml")).Result);
    }

    [Fact]
    public void LinearRulesThatAreFarLargerNeedNoExactAlphabet()
    {
        var lookups = Lookups(8, string.Join(", ", Enumerable.Repeat("t()", 100)));
        Assert.True(DocumentQuestions.Linearizable(Rules($"{ManyLetters}; q(f(x1)) -> g(l0(x1), l1(x1), l2(x1)); {lookups}", "xml")).Result);
    }

    // Three states, each of which tells some values of its own field apart.
    private static string Lookups(int values, string children) =>
        Each(3, state => $"{Each(values, i => $"l{state}(n{{a{state}: \"{i}\"}}) -> r{i}({children})")}; l{state}(_) -> ()");

    private static DocumentRules Rules(string rules, string format = "sexp") => Ask.Rules(format, $"{rules}; p(_) -> ok()");

    private static string Each(int count, Func<int, string> rule) => string.Join("; ", Enumerable.Range(0, count).Select(rule));
}
