using System.Text.RegularExpressions;
using CsCheck;
using Xunit.Abstractions;

namespace TreeTransducers.Tests.Equivalence;

public partial class EquivalenceTests(ITestOutputHelper log)
{
    [Theory]
    [MemberData(nameof(RandomTransducers.Families), MemberType = typeof(RandomTransducers))]
    public void ASmallChangeIsFoundOrHarmless(Family family)
    {
        var tally = Seeded.Check(RandomTransducers.Yaml(family).Select(Gen.Int[0, 1000]), 150, item =>
        {
            var (transducer, changed) = (RandomTransducers.Parse(item.Item1), RandomTransducers.Parse(Changed(item.Item1, item.Item2)));
            return Decide.Functional(transducer).Result && Decide.Functional(changed).Result ? Compare(Construct.Earliest(transducer), changed) : "relation";
        });
        log.WriteLine($"equivalence of {family}: {tally.Text()}");
        Assert.Superset(new HashSet<string> { "Holds", "OutputsDiffer" }, tally.Keys.ToHashSet());
    }

    [Fact]
    public void ComparesAcrossKindsAndAlphabets()
    {
        var any = Gen.Enum<Family>().Where(family => family != Family.Nondeterministic).SelectMany(RandomTransducers.Yaml);
        var tally = Seeded.Check(any.Select(any), 600, pair => Compare(RandomTransducers.Parse(pair.Item1), RandomTransducers.Parse(pair.Item2)));
        Assert.Equal(3, tally.Count);
    }

    [Theory]
    [InlineData("input: {a: 1, e: 0, z: 0}\naxiom: c", "a(z)|z")]
    [InlineData("input: {a: 1, e: 0, z: 0}\naxiom: c if d(x1)\nchecks: ['d(a(x1)) if d(x1)', d(e)]", null)]
    [InlineData("input: {a: 1, e: 0, z: 0}\nlookahead: [e -> p, a(p) -> p]\naxiom: c", null)]
    public void ASymbolCountsOnlyWhereTheDomainHasIt(string yaml, string? inputs)
    {
        var verdict = Decide.Equivalent(RandomTransducers.Parse("input: {a: 1, e: 0}\naxiom: c"), RandomTransducers.Parse(yaml));
        Assert.Equal(inputs is null, verdict.Result);
        if (inputs is not null) Assert.Contains(verdict.Witness!.Input.ToString(), inputs.Split('|'));
    }

    [Theory]
    [InlineData("input: {z: 0, e: 0}\naxiom: c", "input: {e: 0}\naxiom: c", "z")]
    [InlineData("input: {a: 1, e: 0}\nlookahead: [e -> p]\naxiom: c", "input: {a: 1, e: 0}\naxiom: c", "a(e)")]
    [InlineData("axiom: q(x1)\nrules: ['q(n(x1, x2)) -> q(x1)', q(a) -> a, q(b) -> b]", "axiom: q(x1)\nrules: ['q(n(x1, x2)) -> q(x2)', q(a) -> a, q(b) -> b]", "n(a, b)|n(b, a)")]
    [InlineData("input: {n: 2, g: 1, a: 0, b: 0}\naxiom: q(x1)\nrules: ['q(n(x1, x2)) -> f(p(x1), p(x2))', p(g(x1)) -> r(x1), r(a) -> a]", "input: {n: 2, g: 1, a: 0, b: 0}\naxiom: q(x1)\nrules: ['q(n(x1, x2)) -> f(p(x1), s(x2))', p(g(x1)) -> r(x1), r(a) -> a, s(g(x1)) -> t(x1), t(a) -> a, t(b) -> a]", "n(g(a), g(b))")]
    public void ADifferenceIsFoundFromEitherSide(string first, string second, string smallest)
    {
        var (one, other) = (RandomTransducers.Parse(first), RandomTransducers.Parse(second));
        foreach (var (left, right) in new[] { (one, other), (other, one) })
        {
            var verdict = Decide.Equivalent(left, right);
            Evidence.Check(verdict, right);
            Assert.Contains(verdict.Witness!.Input.ToString(), smallest.Split('|'));
            Assert.Contains("this transducer", verdict.Explanation);
            Assert.Contains("the other", verdict.Explanation);
        }
    }

    [Fact]
    public void ARelationEqualsNoFunctionAndTwoCannotBeCompared()
    {
        var (relation, function) = (WorkedCaseTests.Load("second-rule-not-functional"), WorkedCaseTests.Load("constant"));
        Assert.Equal(Reason.NotAFunction, Decide.Equivalent(relation, function).Reason);
        Assert.Equal(Reason.NotAFunction, Decide.Equivalent(function, relation).Reason);
        Assert.Same(function, Decide.Equivalent(function, relation).Transducer);
        Assert.Equal("Undecidable", Assert.Throws<TransducerException>(() => Decide.Equivalent(relation, relation)).ErrorId);
    }

    private static string Compare(Transducer first, Transducer second)
    {
        var verdict = Decide.Equivalent(first, second);
        Assert.Equal(verdict.Result, Decide.Equivalent(second, first).Result);
        if (verdict.Result) Verify.SameFunction(second, first);
        else Evidence.Check(verdict, second);
        return verdict.Reason.ToString();
    }

    // Swaps one output leaf, or drops one rule.
    private static string Changed(string yaml, int choice)
    {
        var places = (choice % 3 == 0 ? TopDownRule() : Leaf()).Matches(yaml);
        if (places.Count < 2) return yaml;
        var place = places[choice % places.Count];
        return yaml.Remove(place.Index, place.Length).Insert(place.Index, place.Value switch { "c" => "d", "d" => "c", _ => "" });
    }

    [GeneratedRegex(@"\b[cd]\b")]
    private static partial Regex Leaf();

    [GeneratedRegex(@"  - q\d\(.* -> .*\n")]
    private static partial Regex TopDownRule();
}
