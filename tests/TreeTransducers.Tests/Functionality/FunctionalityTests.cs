using TreeTransducers.Annotation;
using TreeTransducers.Functionality;
using TreeTransducers.Work;
using Xunit.Abstractions;

namespace TreeTransducers.Tests.Functionality;

public class FunctionalityTests(ITestOutputHelper log)
{
    [Fact]
    public void EachYesHasADeterministicFormAndEachNoTwoOutputs()
    {
        var tally = Seeded.Check(RandomTransducers.Yaml(Family.Nondeterministic), 500, yaml =>
        {
            var transducer = RandomTransducers.Parse(yaml);
            var verdict = Decide.Functional(transducer);

            // Small trees settle nearly every no, so the complete test is also run on its own.
            var budget = new Budget();
            var input = TwoOutputs.Find(new AnnotatedTransducer(SucceedingRules.Of(AnnotatedTransducer.Of(transducer, budget), budget), budget), budget);
            Assert.Equal(verdict.Result, input is null);
            if (input is not null)
            {
                Assert.Equal(2, NaiveInterpreter.Outputs(transducer, Tree.Of(input), 2).Count);
                Evidence.Check(verdict);
                return "no";
            }

            var deterministic = Construct.Deterministic(transducer);
            Assert.Equal(TransducerKind.TopDown, deterministic.Kind);
            Verify.SameFunction(transducer, deterministic);
            return "yes";
        });
        log.WriteLine($"functionality: {tally.Text()}");
        Assert.Equal(2, tally.Count);
    }

    [Fact]
    public void FindsTwoOutputsBeyondTheSmallTrees()
    {
        var chain = string.Concat(Enumerable.Range(0, 400).Select(i => $"  - q{i}(a(x1)) -> q{i + 1}(x1)\n"));
        var verdict = Decide.Functional(RandomTransducers.Parse($"kind: nondeterministic\naxiom: q0(x1)\nrules:\n{chain}  - q400(e) -> c\n  - q400(e) -> d\n"));
        Assert.Equal(400, verdict.Witness!.Input.Height);
        Assert.Equal(["q400"], verdict.Witness.States);
        Assert.Equal([404, 405], verdict.Witness.Lines);
    }

    [Fact]
    public void ARelationHasNoNormalFormAndDoesNotCompose()
    {
        var (relation, function) = (WorkedCaseTests.Load("second-rule-not-functional"), WorkedCaseTests.Load("constant"));
        Func<object>[] requests =
        [
            () => Construct.Earliest(relation),
            () => Construct.Deterministic(relation),
            () => Construct.Composition(relation, function),
            () => Construct.Composition(function, relation),
            () => Decide.ZeroOutputTwinned(relation),
            () => Decide.LcaConform(relation),
        ];
        Assert.All(requests, request => Assert.Equal("NotFunctional", Assert.Throws<NotDefinableException>(request).ErrorId));
        Assert.Equal(Reason.NotAFunction, Decide.Homomorphism(relation).Reason);
    }

    [Fact]
    public void ABottomUpTransducerBecomesTopDownWithItsStatesAsLookAhead()
    {
        var transducer = WorkedCaseTests.Load("erase-or-keep");
        var deterministic = Construct.Deterministic(transducer);
        Assert.Equal((TransducerKind.TopDown, true), (deterministic.Kind, deterministic.HasLookAhead));
        Verify.SameFunction(transducer, deterministic);
    }
}
