using System.Text.RegularExpressions;
using TreeTransducers.Documents;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Documents.Questions;

/// <summary>One slip in a long pass, which must cost about as much to find as the pass costs to confirm.</summary>
public class NearMissTests
{
    private const int Rules = 800;
    private const int Kinds = 400;
    private const long MostStepsForEachRule = 40_000;

    // A rule that only one slip touches, and one that overlaps it.
    private const string Rule = "a(b(x1, x2), x3, x4)) -> c(q(x4), d(q(x1), q(x2)), q(x3))";
    private const string Overlapping = "a(x1, e(x2), x3)) -> e(q(x1), q(x2), q(x3))";

    public static TheoryData<string> Formats => ["xml", "json", "sexp", "penn"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void ARuleThatOneStateLacksIsFound(string format)
    {
        var passes = new DocumentWorkloads(format, Kinds);
        foreach (var state in new[] { "p", "q" })
            AssertDiffer(passes.Pass(Rules), Edit(passes.Pass(Rules, hasTwin: true), state, _ => ""));
    }

    [Theory]
    [InlineData("xml", @"-> n\d+", "-> other")]
    [InlineData("json", @"\bq\(", "first(")]
    [InlineData("penn", @"n\d+(?=\([^(]*->)", "other")]
    public void SoIsAWrongNameOrState(string format, string right, string wrong)
    {
        var passes = new DocumentWorkloads(format, Kinds);
        AssertDiffer(passes.Pass(Rules), Edit(passes.Pass(Rules, hasTwin: true), "p", rule => new Regex(right).Replace(rule, wrong, 1)));
    }

    [Fact]
    public void SoAreTwoRulesInTheWrongOrder()
    {
        var passes = new DocumentWorkloads("sexp", Kinds);
        var pass = $"{passes.Pass(Rules)}  q({Rule}\n  q({Overlapping}\n";
        var twin = $"{passes.Pass(Rules, hasTwin: true)}  q({Rule}\n  q({Overlapping}\n  p({Overlapping}\n  p({Rule}\n";
        Assert.Contains("(a (b ", $"{AssertDiffer(pass, twin).Input}", StringComparison.Ordinal);
    }

    // XML has the most ways to fill a pattern, as each variable may be a text or a node.
    [Fact]
    public void AWrongVariableInAWidePatternAnswersEveryQuestion()
    {
        var passes = new DocumentWorkloads("xml", Kinds);
        var idle = passes.Idle(Rules);
        var widest = idle.Split('\n').MaxBy(line => line.Length)!;
        var slip = idle.Replace(widest, widest.Replace("q(x2)", "q(x1)", StringComparison.Ordinal), StringComparison.Ordinal);
        AssertDiffer(idle, slip);
        AssertDiffer(passes.Idle(1), slip);
        Assert.Equal(Reason.WritesTwice, Checked(budget => new LinearityQuestion(Ask.Parse(slip), budget).Answer().Verdict).Reason);
        Assert.Equal(Reason.NotAHomomorphism, Checked(budget => new HomomorphismQuestion(Ask.Parse(slip), budget).Answer().Verdict).Reason);
    }

    // The two states read one item, and are out of step below the rule that one of them lacks.
    [Fact]
    public void StatesThatAreOutOfStepDoNotHideACopyOrAWrongOutput()
    {
        var passes = new DocumentWorkloads("sexp", Kinds);
        var slip = Ask.Parse($"{Edit(passes.Pass(Rules, hasTwin: true), "p", _ => "")}  q(both(x1)) -> debug(p(x1), q(x1))\n");
        var type = Assert.Single(DocumentYaml.ParseTypes(passes.Type));
        Assert.Equal("(both \"y\")", $"{Checked(budget => new LinearityQuestion(slip, budget).Answer().Verdict).Witness!.Input}");
        Assert.Equal("(both \"x\")", $"{Checked(budget => TypeQuestion.Answer(slip, null, type, budget), to: type).Witness!.Input}");
    }

    [Fact]
    public void CallsThatMayFailDoNotMultiply()
    {
        var variables = string.Join(", ", Enumerable.Range(1, 24).Select(number => $"x{number}"));
        var rules = $"q(f(g({variables}))) -> h({Regex.Replace(variables, @"x\d+", "q($0)")}); q(a()) -> a()";
        DocumentRules one = Ask.Rules("sexp", $"{rules}; q(b(x1)) -> (q(x1), a())", copiesOtherwise: false);
        DocumentRules other = Ask.Rules("sexp", $"{rules}; q(b(x1)) -> (q(x1), p(x1)); p(_) -> a()", copiesOtherwise: false);
        Assert.True(DocumentQuestions.Equivalent(one, other, new WorkOptions { MaxSteps = 1_000_000 }).Result);
    }

    // Changes the last of the state's rules, which no other hides.
    private static string Edit(string yaml, string state, Func<string, string> change)
    {
        var lines = yaml.Split('\n');
        var index = Array.FindLastIndex(lines, line => line.StartsWith($"  {state}(n", StringComparison.Ordinal));
        lines[index] = change(lines[index]);
        return string.Join('\n', lines);
    }

    private static DocumentWitness AssertDiffer(string first, string second)
    {
        var other = Ask.Parse(second);
        var verdict = Checked(budget => EquivalenceQuestion.Answer(Ask.Parse(first), other, budget), other.Parts);
        Assert.Equal(Reason.OutputsDiffer, verdict.Reason);
        return verdict.Witness!;
    }

    private static DocumentVerdict Checked(Func<Budget, DocumentVerdict> question, RuleSet? other = null, DocumentType? to = null)
    {
        var budget = new Budget();
        var verdict = DocumentProof.Check(question(budget), other: other, to: to);
        Assert.InRange(budget.Spent, 1, MostStepsForEachRule * Rules);
        return verdict;
    }
}
