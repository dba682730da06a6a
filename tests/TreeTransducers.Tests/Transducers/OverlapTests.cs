using CsCheck;
using TreeTransducers.Tests.Formats.Yaml;
using TreeTransducers.Transducers;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Transducers;

public class OverlapTests
{
    private static readonly string[] States = ["p", "r", "u"];

    // Total on p and r, whatever it draws; no tree reaches u.
    private static readonly Gen<Dictionary<string, string>> LookAhead = Gen.OneOfConst("p", "r").Array[8].Select(targets =>
        new[] { "a", "b", "g(p)", "g(r)", "f(p, p)", "f(p, r)", "f(r, p)", "f(r, r)" }.Zip(targets).ToDictionary());

    [Fact]
    public void AgreesWithComparingEachPair() => Gen.Select(LookAhead, Gen.Int).SampleSeeded(
        3000,
        sample =>
        {
            var (automaton, seed) = sample;
            var random = new Random(seed);
            var patterns = Enumerable.Range(0, random.Next(2, 6)).Select(_ => new Node("f", [Pattern(random, 2), Pattern(random, 2)])).ToList();
            var text = $"kind: nondeterministic\nstates: [p, r, u]\naxiom: a\nlookahead: [{string.Join(", ", automaton.Select(entry => $"{entry.Key} -> {entry.Value}"))}]\nrules:\n"
                + Samples.Lines(patterns.Count, i => $"- q({patterns[i]}) -> c{i}");
            var overlap = Overlap.Find(Samples.One(text).Parts, Budget.Unlimited());
            if (overlap is not null) Assert.NotEmpty(Common(automaton, patterns[overlap.First], patterns[overlap.Second]));
            else Assert.All(patterns, (one, i) => Assert.All(patterns.Take(i), other => Assert.Empty(Common(automaton, one, other))));
        });

    [Theory]
    [InlineData("lookahead: [a -> p, f(p, _) -> p, f(_, p) -> p]\naxiom: a", false)]
    [InlineData("lookahead: [a -> p, f(u) -> u, f(_) -> p]\naxiom: [u: a, u: b, p: c]", false)]
    [InlineData("lookahead: [a -> p, b -> r]\naxiom: [p: a, r: b, p: a]", false)]
    [InlineData("lookahead: [a -> p, b -> r]\naxiom: [p: a, p: b]", true)]
    [InlineData("lookahead: [a -> p, b -> r]\naxiom: [p: a, a]", true)]
    [InlineData("axiom: a\nchecks: [c(f(x1)) if c(x1), c(f(x1))]", true)]
    public void LooksAtEveryList(string text, bool exists) =>
        Assert.Equal(exists, Overlap.Exists(Samples.One("kind: nondeterministic\n" + text).Parts, Budget.Unlimited()));

    [Theory]
    [InlineData("guards")]
    [InlineData("words")]
    [InlineData("shapes")]
    public void ManyRulesOfOneSymbolCostStepsInProportion(string family)
    {
        var rules = family switch
        {
            "guards" => Samples.Lines(40_000, i => $"- q(f(x1:p{i / 200}, x2:p{i % 200})) -> c{i}") + "lookahead:\n" + Samples.Lines(200, i => $"- a{i} -> p{i}"),
            "words" => Samples.Lines(10_000, i => $"- q(f(x1, g(g(w{i})))) -> c{i}"),
            _ => Samples.Lines(10_000, i => $"- q(f(f{i % 100}({Samples.Repeat("g(", i % 7)}x1{Samples.Repeat(")", i % 7)}), w{i / 100})) -> c{i}"),
        };
        var parts = Samples.One("axiom: q(x1)\nrules:\n" + rules).Parts;
        Assert.False(Overlap.Exists(parts, new Budget(new WorkOptions { MaxSteps = 300L * parts.Rules.Count })));
    }

    private static Node Pattern(Random random, int depth) => random.Next(depth == 0 ? 4 : 7) switch
    {
        0 => new Node("_", []),
        1 => new Node("_:" + States[random.Next(3)], []),
        2 or 3 => new Node(random.Next(2) == 0 ? "a" : "b", []),
        4 or 5 => new Node("g", [Pattern(random, depth - 1)]),
        _ => new Node("f", [Pattern(random, depth - 1), Pattern(random, depth - 1)]),
    };

    // The look-ahead states of the trees that match both patterns.
    private static HashSet<string> Common(Dictionary<string, string> automaton, Node one, Node other)
    {
        var any = new Node("_", []);
        if (one.Label.StartsWith("_:", StringComparison.Ordinal)) return [.. Common(automaton, any, other).Where(state => state == one.Label[2..])];
        if (other.Label.StartsWith("_:", StringComparison.Ordinal) || (one.Label == "_" && other.Label != "_")) return Common(automaton, other, one);
        if (one.Label == "_") return automaton["a"] == automaton["b"] && IsClosed(automaton, automaton["a"]) ? [automaton["a"]] : ["p", "r"];
        if (other.Label != "_" && other.Label != one.Label) return [];
        var sets = one.Children.Select((child, i) => Common(automaton, child, other.Label == "_" ? any : other.Children[i])).ToList();
        return sets.Count switch
        {
            0 => [automaton[one.Label]],
            1 => [.. sets[0].Select(state => automaton[$"g({state})"])],
            _ => [.. sets[0].SelectMany(left => sets[1].Select(right => automaton[$"f({left}, {right})"]))],
        };

        static bool IsClosed(Dictionary<string, string> automaton, string state) => automaton[$"g({state})"] == state && automaton[$"f({state}, {state})"] == state;
    }

    private sealed record Node(string Label, Node[] Children)
    {
        public override string ToString() => Children.Length == 0 ? Label : $"{Label}({string.Join(", ", Children.AsEnumerable())})";
    }
}
