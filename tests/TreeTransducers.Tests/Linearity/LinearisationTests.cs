using CsCheck;
using Xunit.Abstractions;

namespace TreeTransducers.Tests.Linearity;

public class LinearisationTests(ITestOutputHelper log)
{
    [Theory]
    [MemberData(nameof(RandomTransducers.Families), MemberType = typeof(RandomTransducers))]
    public void EachYesHasAResultAndEachNoAWitness(Family family)
    {
        var tally = Seeded.Check(RandomTransducers.Yaml(family), 200, yaml =>
        {
            var transducer = RandomTransducers.Parse(yaml);
            var verdict = Verify.Linearity(transducer);
            var keeping = transducer.HasLookAhead ? Verify.Linearity(transducer, keepLookAhead: true) : Decide.Linearizable(transducer, keepLookAhead: true);
            Assert.True(transducer.HasLookAhead ? keeping.Result || !verdict.Result : keeping.Reason == verdict.Reason);
            return verdict.Reason.ToString();
        });
        log.WriteLine($"linearity of {family}: {tally.Text()}");
    }

    [Fact]
    public void DisguisedLinearTransducersAreRecognised()
    {
        var tally = Seeded.Check(RandomTransducers.Yaml(Family.Linear).Select(Gen.Int.Uniform), 400, item =>
        {
            Assert.All(Disguises.Of(item.Item1, item.Item2), disguised => Assert.True(Verify.Linearity(disguised).Result));
            return "recognised";
        });
        log.WriteLine($"disguised linear: {tally.Text()}");
    }

    /// <summary>A no must be a no by every route: with the domain in checks, in look-ahead, or behind choices.</summary>
    [Theory]
    [InlineData(Family.Total)]
    [InlineData(Family.Partial)]
    [InlineData(Family.Layered)]
    [InlineData(Family.Deleting)]
    public void TheAnswerDependsOnlyOnTheFunction(Family family)
    {
        var tally = Seeded.Check(RandomTransducers.Yaml(family).Select(Gen.Int.Uniform), 120, item =>
        {
            var expected = Decide.Linearizable(RandomTransducers.Parse(item.Item1)).Result;
            Assert.All(Disguises.Of(item.Item1, item.Item2), disguised => Assert.Equal(expected, Verify.Linearity(disguised).Result));
            return expected ? "yes" : "no";
        });
        log.WriteLine($"disguised {family}: {tally.Text()}");
    }

    [Fact]
    public void ForTotalTransducersTheTwoPropertiesDecide() => Seeded.Check(RandomTransducers.Yaml(Family.Total), 300, yaml =>
    {
        var transducer = RandomTransducers.Parse(yaml);
        Verdict[] properties = [Decide.ZeroOutputTwinned(transducer), Decide.LcaConform(transducer)];
        Assert.All(properties.Where(verdict => !verdict.Result), verdict => Evidence.Check(verdict));
        Assert.Equal(properties.All(verdict => verdict.Result), Decide.Linearizable(transducer).Result);
        return "checked";
    });

    [Fact]
    public void LinearRulesKeepTheirStateNames()
    {
        var transducer = WorkedCaseTests.Load("deleting-partial-homomorphism");
        Assert.Equal(["p", "q"], Construct.Linear(transducer).GetStates().Order());
        Assert.Equal(["keep", "prime"], Construct.Linear(WorkedCaseTests.Load("leftmost-leaf"), keepLookAhead: true).GetStates().Order());
        var declared = Construct.Linear(RandomTransducers.Parse("kind: nondeterministic\naxiom: p(x1)\nrules: [p(a) -> a]"));
        Assert.Equal((TransducerKind.TopDown, "p"), (declared.Kind, declared.GetStates().Single()));
    }

    [Fact]
    public void ANoCannotBeBuilt()
    {
        var error = Assert.Throws<NotDefinableException>(() => Construct.Linear(WorkedCaseTests.Load("not-twinned")));
        Assert.Equal(("NotLinearizable", Reason.NotTwinned), (error.ErrorId, error.Verdict.Reason));
    }
}
