using CsCheck;

namespace TreeTransducers.Tests.TypeChecking;

public class TypePropertyTests
{
    private const int MostOutputs = 60;

    private static readonly Symbol[] Outputs = [new("f", 2), new("g", 1), new("c", 0), new("d", 0), new("v", 3)];
    private static readonly double[] Densities = [0.97, 1, 1.3, 2];

    [Theory]
    [MemberData(nameof(RandomTransducers.Families), MemberType = typeof(RandomTransducers))]
    public void TypeCheckingAgreesWithBruteForce(Family family) =>
        AssertBothAnswers(Seeded.Check(Gen.Select(RandomTransducers.Yaml(family), Gen.Int.Uniform), 80, sample => Check(sample.Item1, sample.Item2)));

    // Random rules seldom copy a state that has a choice, which is the hard case.
    [Fact]
    public void CopiesWithChoicesAgreeWithBruteForce() => AssertBothAnswers(Seeded.Check(Gen.Int.Uniform, 400, seed =>
    {
        var random = new Random(seed);
        string Call() => $"q{random.Next(3)}(x1)";
        string Body() => random.Next(6) switch { 0 => "c", 1 => Call(), 2 => $"g({Call()})", _ => $"f({Call()}, {Call()})" };
        var rules =
            from state in Enumerable.Range(0, 3)
            from left in new[] { "a(x1)", "b(x1)", "e" }
            from choice in Enumerable.Range(0, random.Next(3))
            select $"  - q{state}({left}) -> {(left == "e" ? "cd"[choice].ToString() : Body())}\n";
        return Check($"kind: nondeterministic\nstates: [q0, q1, q2]\naxiom: {Body()}\nrules:\n  - q0(z) -> c\n{string.Concat(rules)}", seed);
    }));

    [Theory]
    [MemberData(nameof(RandomTransducers.Families), MemberType = typeof(RandomTransducers))]
    public void TheDomainHasExactlyTheTreesWithAnOutput(Family family) => Seeded.Check(RandomTransducers.Yaml(family), 60, yaml =>
    {
        var transducer = RandomTransducers.Parse(yaml);
        var domain = Construct.Domain(transducer);
        foreach (var tree in Verify.SmallInputs(transducer)) Assert.Equal(NaiveInterpreter.Outputs(transducer, tree, 1).Count > 0, domain.Accepts(tree.ToRanked()));
        Assert.Equal(domain.TransitionCount, domain.Parts.UsefulTransitions(Work.Budget.Unlimited()).ItemCount);

        // No tree is in the empty type, so this holds only if nothing has an output.
        Assert.Equal(domain.IsEmpty, Decide.Type(transducer, null, Exchange.Grammar("q|q -> q")).Result);
        return "checked";
    });

    private static void AssertBothAnswers(Dictionary<string, int> tally) => Assert.True(tally.GetValueOrDefault("yes") >= 8 && tally.GetValueOrDefault("no") >= 8, tally.Text());

    private static string Check(string yaml, int seed)
    {
        var random = new Random(seed);
        var transducer = RandomTransducers.Parse(yaml);
        var from = random.Next(3) == 0 ? null : new RandomAutomaton(random, transducer.GetInputAlphabet(), 0.6 + random.NextDouble());
        var to = new RandomAutomaton(random, Outputs, Densities[random.Next(Densities.Length)]);
        var verdict = Decide.Type(transducer, from?.Automaton, to.Automaton);

        // With no head start for the first search, the one that drops covered profiles runs to its end, and gives each yes.
        var rivalFirst = Decide.CheckType(transducer, from?.Automaton, to.Automaton, null, -(1L << 40), new Work.Budget());
        Assert.Equal(verdict.Explanation, rivalFirst.Explanation);

        var inputs = Verify.SmallInputs(transducer).Where(tree => from?.Accepts(tree) != false).ToList();
        var failing = inputs.Find(tree => !NaiveInterpreter.Outputs(transducer, tree, MostOutputs).TrueForAll(to.Accepts));
        if (verdict.Witness is not { } witness)
        {
            Assert.Null(failing);
            return verdict.Explanation.StartsWith("No ", StringComparison.Ordinal) ? "no inputs" : "yes";
        }

        Assert.Equal(Reason.OutputOutsideType, verdict.Reason);
        Tree input = Tree.Of(witness.Input), output = Tree.Of(witness.Output!);
        Assert.True(input.Size <= (failing?.Size ?? int.MaxValue), $"{failing} is smaller than {input}");
        Assert.NotEqual(false, from?.Accepts(input));
        Assert.False(to.Accepts(output));
        var outputs = NaiveInterpreter.Outputs(transducer, input, 50 * MostOutputs).ConvertAll(tree => tree.ToString());
        if (outputs.Count < 50 * MostOutputs) Assert.Contains(output.ToString(), outputs);
        return "no";
    }
}
