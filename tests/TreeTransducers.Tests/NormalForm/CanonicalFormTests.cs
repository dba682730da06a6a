using TreeTransducers.Formats;

namespace TreeTransducers.Tests.NormalForm;

public class CanonicalFormTests
{
    [Theory]
    [MemberData(nameof(RandomTransducers.Families), MemberType = typeof(RandomTransducers))]
    public void KeepsTheFunctionAndIsAFixpoint(Family family) => Seeded.Check(RandomTransducers.Yaml(family), 100, yaml =>
    {
        var transducer = RandomTransducers.Parse(yaml);
        if (!Decide.Functional(transducer).Result) return Assert.Throws<NotDefinableException>(() => Construct.Earliest(transducer)).ErrorId;
        var earliest = Construct.Earliest(transducer);
        Verify.SameFunction(transducer, earliest);
        var again = Construct.Earliest(RandomTransducers.Parse(TransducerYaml.ToText(earliest)));
        Assert.Equal(earliest.StateCount, again.StateCount);
        Assert.Equal(Text(again), Text(Construct.Earliest(again)));
        return "checked";
    });

    [Theory]
    [InlineData(Family.Total)]
    [InlineData(Family.Partial)]
    [InlineData(Family.LookAhead)]
    [InlineData(Family.Inspection)]
    public void EquivalentTransducersGetIdenticalRules(Family family) => Seeded.Check(RandomTransducers.Yaml(family), 200, yaml =>
    {
        var transducer = RandomTransducers.Parse(yaml);
        var expected = Text(Construct.Earliest(transducer));
        Assert.Equal(expected, Text(Construct.Earliest(RandomTransducers.Parse(Reordered(yaml)))));
        if (Decide.Linearizable(transducer, keepLookAhead: true).Result) Assert.Equal(expected, Text(Construct.Earliest(Construct.Linear(transducer, keepLookAhead: true))));
        return "checked";
    });

    [Fact]
    public void HolesThatAlwaysAgreeShareAState()
    {
        var earliest = Construct.Earliest(RandomTransducers.Parse("axiom: q(x1)\nrules:\n  - q(a) -> f(a, a, b)\n  - q(b) -> f(b, b, a)\n"));
        Assert.Contains("f(q0(x1), q0(x1), q1(x1))", earliest.ToString());
    }

    [Fact]
    public void GeneratedNamesAvoidTheUsersSymbols()
    {
        var earliest = Construct.Earliest(RandomTransducers.Parse("axiom: s(x1)\nrules:\n  - s(a(x1)) -> q0(s(x1))\n  - s(e) -> e\n"));
        Assert.DoesNotContain("q0", earliest.GetStates());
    }

    private static string Text(Transducer transducer) => string.Join('\n', TransducerYaml.ToText(transducer).Split('\n').Where(line => !line.StartsWith("output:", StringComparison.Ordinal)));

    // Reverses the alphabet and every list, and renames the states.
    private static string Reordered(string yaml)
    {
        var sections = yaml.Replace("q", "state").Replace("\n  - ", "\t").Split('\n').Select(section => section.Split('\t')).Select(items =>
            items[0].StartsWith("input", StringComparison.Ordinal) ? $"input: {{{string.Join(", ", Enumerable.Reverse(items[0][8..^1].Split(", ")))}}}"
            : string.Join("\n  - ", items.Skip(1).Reverse().Prepend(items[0])));
        return string.Join('\n', sections);
    }
}
