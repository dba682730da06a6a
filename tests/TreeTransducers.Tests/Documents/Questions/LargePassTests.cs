using TreeTransducers.Documents;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Documents.Questions;

/// <summary>The benchmark's passes, whose steps must grow in proportion to their rules.</summary>
public class LargePassTests
{
    private const int Rules = 80;
    private const int Kinds = 40;
    private const long MostStepsForEachRule = 50_000;
    private const int MostGrowth = 13;

    [Theory]
    [InlineData("xml")]
    [InlineData("json")]
    [InlineData("sexp")]
    [InlineData("penn")]
    public void TenTimesTheRulesTakeAboutTenTimesTheSteps(string format)
    {
        var small = Steps(format, Rules, Kinds);
        Assert.All(small, each => Assert.InRange(each.Value, 1, MostStepsForEachRule * Rules));
        Assert.InRange(small["linearizable"], 1, 2 * small["equivalent"]);
        foreach (var kinds in new[] { Kinds, 10 * Kinds })
            Assert.All(Steps(format, 10 * Rules, kinds), each => Assert.InRange(each.Value, 1, MostGrowth * small[each.Key]));
    }

    private static Dictionary<string, long> Steps(string format, int rules, int kinds)
    {
        var passes = new DocumentWorkloads(format, kinds);
        var (pass, twin, idle) = (Ask.Parse(passes.Pass(rules)), Ask.Parse(passes.Pass(rules, hasTwin: true)), Ask.Parse(passes.Idle(rules)));
        var type = Assert.Single(DocumentYaml.ParseTypes(passes.Type));
        return new()
        {
            ["equivalent"] = Steps(Reason.Holds, budget => EquivalenceQuestion.Answer(pass, twin, budget)),
            ["not equivalent"] = Steps(Reason.OutputsDiffer, budget => EquivalenceQuestion.Answer(pass, idle, budget)),
            ["type"] = Steps(Reason.Holds, budget => TypeQuestion.Answer(pass, null, type, budget)),
            ["outside the type"] = Steps(Reason.OutputOutsideType, budget => TypeQuestion.Answer(idle, null, type, budget)),
            ["linearizable"] = Steps(Reason.Holds, budget => new LinearityQuestion(pass, budget).Answer().Verdict),
            ["homomorphism"] = Steps(Reason.Holds, budget => new HomomorphismQuestion(idle, budget).Answer().Verdict),
            ["no homomorphism"] = Steps(Reason.NotAHomomorphism, budget => new HomomorphismQuestion(pass, budget).Answer().Verdict),
        };
    }

    private static long Steps(Reason expected, Func<Budget, DocumentVerdict> question)
    {
        var budget = new Budget();
        Assert.Equal(expected, question(budget).Reason);
        return budget.Spent;
    }
}
