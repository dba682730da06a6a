using TreeTransducers.Equivalence;
using TreeTransducers.Questions;
using TreeTransducers.Work;

namespace TreeTransducers.Tests;

/// <summary>Rule sets of real width. Listing the tuples of look-ahead states would pass any limit on each of them.</summary>
public class WidePassTests
{
    public static TheoryData<string> Names => [.. WidePass.Families.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EachQuestionHasItsAnswer(string name)
    {
        var pass = WidePass.Families[name](40);
        var transducer = RandomTransducers.Parse(pass.Yaml);
        Assert.Equal(pass.Linear, Verify.Linearity(transducer).Result);
        Assert.Equal(pass.LinearKeepingLookAhead, Verify.Linearity(transducer, keepLookAhead: true).Result);
        Assert.Equal(pass.Homomorphism, Verify.Homomorphism(transducer).Result);
        Verify.SameFunction(transducer, RandomTransducers.Parse(pass.Other));
    }

    // Two families have a rule for each pair of kinds.
    [Theory]
    [MemberData(nameof(Names))]
    public void TenTimesTheRulesCostAtMostFifteenTimesTheSteps(string name)
    {
        var (few, many) = name.EndsWith("pairs", StringComparison.Ordinal) ? (Steps(20), Steps(60)) : (Steps(40), Steps(400));
        Assert.InRange((double)many[0] / few[0], 10, 12);
        Assert.All(Enumerable.Range(1, 4), question => Assert.InRange(many[question], 0, 15 * few[question]));

        // The rules, and then the steps of each question.
        long[] Steps(int kinds)
        {
            var pass = WidePass.Families[name](kinds);
            var (transducer, other) = (RandomTransducers.Parse(pass.Yaml), RandomTransducers.Parse(pass.Other));
            return
            [
                transducer.RuleCount,
                Measure(pass.Linear, budget => new Linearisation(transducer, keepLookAhead: false, budget).Verdict),
                Measure(pass.LinearKeepingLookAhead, budget => new Linearisation(transducer, keepLookAhead: true, budget).Verdict),
                Measure(pass.Homomorphism, budget => HomomorphismTest.Run(transducer, budget).Verdict),
                Measure(true, budget => EquivalenceTest.Run(transducer, other, budget)),
            ];
        }

        static long Measure(bool expected, Func<Budget, Verdict> question)
        {
            var budget = new Budget();
            Assert.Equal(expected, question(budget).Result);
            return budget.Spent;
        }
    }

    // The last kind is a part of its own among 5 or 17, so it is fewer switches away than the leaves are.
    [Theory]
    [InlineData(4)]
    [InlineData(16)]
    public void AWitnessHasSmallTreesHoweverManySwitchesLeadToThem(int leaves)
    {
        var transitions = string.Join(", ", Enumerable.Range(0, leaves).Select(kind => $"k{kind} -> is{kind}"));
        var verdict = Verify.Linearity(RandomTransducers.Parse(
            $"order: first-match\notherwise: copy\nlookahead: [{transitions}, 'n(_, _) -> other']\n" + Workloads.Yaml("q(x1)", ["q(n(x1:is0, x2)) -> n(q(x2), q(x1))"])));
        Assert.Equal(Reason.LookAheadNeeded, verdict.Reason);
        Assert.All(verdict.Witness!.GetProof(), run => Assert.Equal(3, Tree.Of(run.Input).Size));
    }

    [Fact]
    public void RandomPassesHaveTrueAnswers()
    {
        var tally = Seeded.Check(RandomPasses.Twins, 120, twins =>
        {
            var (transducer, other) = (RandomTransducers.Parse(twins.Yaml), RandomTransducers.Parse(twins.Other));
            var reason = Verify.Linearity(transducer).Reason;
            if (reason == Reason.NotAFunction) return reason.ToString();
            if (transducer.HasLookAhead) Verify.Linearity(transducer, keepLookAhead: true);
            Verify.Homomorphism(transducer);
            var verdict = Decide.Equivalent(transducer, other);
            if (verdict.Result) Verify.SameFunction(other, transducer);
            else Evidence.Check(verdict, other);

            // A trial finds most differences first, so the exact procedure is asked too.
            if (Decide.Functional(other).Result) Assert.Equal(verdict.Result, ExactDifference(transducer, other) is null);
            return reason.ToString();
        });
        Assert.Superset(new HashSet<string> { "Holds", "NotTwinned", "NotLcaConform", "LookAheadNeeded", "DomainNotTopDown" }, tally.Keys.ToHashSet());

        static Tree? ExactDifference(Transducer transducer, Transducer other)
        {
            var budget = new Budget();
            if (Counterexample.Find(FunctionTest.Require(transducer, budget).Rules, FunctionTest.Require(other, budget).Rules, budget) is not { } found) return null;
            Assert.NotEqual(NaiveInterpreter.Output(transducer, Tree.Of(found)), NaiveInterpreter.Output(other, Tree.Of(found)));
            return Tree.Of(found);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void JoiningWithTheIdentityChangesNothing(string name)
    {
        var (transducer, identity) = (RandomTransducers.Parse(WidePass.Families[name](40).Yaml), RandomTransducers.Parse(WidePass.Families["idle cases"](40).Other));
        Verify.SameFunction(transducer, Construct.Composition(identity, transducer));
        if (name is not ("productions" or "folding" or "pairs")) Verify.SameFunction(transducer, Construct.Composition(transducer, identity));
    }

    [Fact]
    public void TheEarliestFormListsOnlyTheTuplesThatHaveRules()
    {
        var transducer = RandomTransducers.Parse(Workloads.Yaml("q(x1)", ["q(f(a, b, c, d, e, g, h, i, j, k, l, x1)) -> u(q(x1))", "q(a) -> a"]));
        Verify.SameFunction(transducer, Construct.Earliest(transducer, new WorkOptions { MaxSteps = 1_000_000 }));
    }

    [Fact]
    public void AnEarliestFormWithTooManyTuplesSaysSo()
    {
        var error = Assert.Throws<LimitExceededException>(() => Construct.Earliest(RandomTransducers.Parse(WidePass.Families["productions"](40).Yaml), new WorkOptions { MaxSteps = 5_000_000 }));
        Assert.Contains("listing the tuples", error.Message);
    }

    // The look-ahead of the result has a state for each kind, and tests each of three children of f for one of them.
    [Theory]
    [InlineData("f(_, _, _) -> p", 100)]
    [InlineData("f(_, _, p) -> p", 400)]
    [InlineData("f(p, _, _) -> p", 400)]
    public void TransitionsAreWrittenCompactly(string transition, int mostLines)
    {
        var kinds = Enumerable.Range(0, 40).Select(kind => $"k{kind}").ToList();
        var transducer = RandomTransducers.Parse(
            $"order: first-match\notherwise: copy\nlookahead: [{transition}, g(_) -> r, {string.Join(", ", kinds.Select(kind => $"{kind} -> p"))}]\n"
            + Workloads.Yaml("q(x1)", ["q(g(f(k0, _, _))) -> k1", "q(g(f(_, k1, _))) -> k2", "q(g(f(_, _, k2))) -> k3", .. kinds.Select(kind => $"q(g({kind})) -> {kind}")]));
        var joined = Construct.Composition(transducer, Exchange.Identity(transducer.GetOutputAlphabet()));
        var reread = RandomTransducers.Parse(TreeTransducers.Formats.TransducerYaml.ToText(joined));
        Assert.InRange(reread.Parts.Transitions.Count, 1, mostLines);
        Verify.SameFunction(transducer, reread);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void ResultsAreWrittenCompactly(string name)
    {
        var pass = WidePass.Families[name](40);
        var transducer = RandomTransducers.Parse(pass.Yaml);
        var result = pass.LinearKeepingLookAhead ? Construct.Linear(transducer, keepLookAhead: true) : Construct.Deterministic(transducer);
        Assert.InRange(result.RuleCount, 1, 20 * transducer.RuleCount);
    }
}
