using CsCheck;
using TreeTransducers.Formats;
using Xunit.Abstractions;

namespace TreeTransducers.Tests.Composition;

public class CompositionTests(ITestOutputHelper log)
{
    [Theory]
    [MemberData(nameof(RandomTransducers.Families), MemberType = typeof(RandomTransducers))]
    public void RunsOneAfterTheOther(Family family)
    {
        var tally = Seeded.Check(Gen.Enum<Family>().SelectMany(second => RandomTransducers.Pipelines(family, second)), 120, pair =>
        {
            var (first, second) = (RandomTransducers.Parse(pair.First), RandomTransducers.Parse(pair.Second));
            if (!Decide.Functional(first).Result || !Decide.Functional(second).Result) return "relation";
            if (Compose(first, second) is not { } composition) return "too large to test";
            var defined = false;
            foreach (var input in Verify.SmallInputs(first))
            {
                var middle = NaiveInterpreter.Outputs(first, input, 2).SingleOrDefault();
                if (middle is { Size: > 40 } or { Height: > 5 }) continue;
                var expected = middle is null ? null : NaiveInterpreter.Output(second, middle);
                Assert.Equal((input.ToString(), expected), (input.ToString(), NaiveInterpreter.Output(composition, input)));
                defined |= expected is not null;
            }

            return defined ? "with outputs" : "without";
        });
        log.WriteLine($"composition after {family}: {tally.Text()}");
        Assert.True(tally["with outputs"] > 2 * tally.GetValueOrDefault("too large to test"));
    }

    [Fact]
    public void ADeletedCallBecomesACheckOnlyIfItCanFail()
    {
        const string Pair = "axiom: p(x1)\nrules:\n  - p(f(x1, x2)) -> f(p(x1), p(x2))\n  - p(a) -> a\n";
        var left = RandomTransducers.Parse("input: {f: 2, a: 0}\naxiom: l(x1)\nrules:\n  - l(f(x1, x2)) -> l(x1)\n  - l(a) -> a\n");
        var total = Construct.Composition(RandomTransducers.Parse(Pair), left);
        Assert.Equal(["p_l(f(x1, x2)) -> p_l(x1)", "p_l(a) -> a"], total.GetRules().Select(rule => rule.ToString()).OrderDescending());
        Assert.True(Construct.Composition(RandomTransducers.Parse("input: {f: 2, a: 0, b: 0}\n" + Pair), left).HasChecks);
        Assert.True(Construct.Composition(RandomTransducers.Parse(Pair + "  - p(b) -> b\n"), left).HasChecks);
    }

    // The look-ahead can be exponential. Reading the result back also proves that its rules do not overlap.
    private static Transducer? Compose(Transducer first, Transducer second)
    {
        try
        {
            return RandomTransducers.Parse(TransducerYaml.ToText(Construct.Composition(first, second, new WorkOptions { MaxSteps = 300_000 })));
        }
        catch (LimitExceededException)
        {
            return null;
        }
    }
}
