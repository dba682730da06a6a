using CsCheck;

namespace TreeTransducers.Tests.Linearity;

/// <summary>The paper's two properties against their definitions, on transducers that copy a lot and loop little.</summary>
public class PropertyTests
{
    private const int Levels = 4;

    // Two states on each level, which call the next level, or now and then their own without writing.
    private static readonly Gen<string> Layered = Gen.Int.Uniform.Select(seed =>
    {
        var random = new Random(seed);
        var rules =
            from level in Enumerable.Range(0, Levels)
            from name in (string[])["p", "q"]
            from rule in (string[])[$"(n(x1, x2)) -> {Right(level, random.Next(3), 2)}", $"(a(x1)) -> {Right(level, 1, 1)}", $"(e) -> {name}e"]
            select $"{name}{level}{rule}";
        return Workloads.Yaml(random.Next(2) == 0 ? "p0(x1)" : "v(p0(x1), q0(x1), p0(x1))", rules.ToList());

        string Call(int level, int child, int rank) => $"{"pq"[random.Next(2)]}{level}(x{(child > 0 ? child : 1 + random.Next(rank))})";

        string Right(int level, int child, int rank) => (level == Levels - 1 ? 0 : random.Next(8)) switch
        {
            0 or 1 => "c",
            2 => Call(level, child, rank),
            3 or 4 or 5 => $"g({Call(level + 1, child, rank)})",
            _ => $"f({Call(level + 1, child, rank)}, {Call(level + 1, child, rank)})",
        };
    });

    [Fact]
    public void LcaConformityAgreesWithItsDefinition()
    {
        var tally = Seeded.Check(Layered, 600, yaml =>
        {
            var transducer = RandomTransducers.Parse(yaml);
            var verdict = Decide.LcaConform(transducer);
            if (!verdict.Result)
            {
                Evidence.Check(verdict);
                return $"no at depth {Math.Min(verdict.Witness!.Input.Height, 3)}";
            }

            var earliest = Construct.Earliest(transducer);
            Assert.All(Contexts(3), input => Assert.True(IsConform(NaiveInterpreter.Outputs(earliest, input).Single()), input.ToString()));
            return Verify.Linearity(transducer).Reason.ToString();
        });
        Assert.Superset(new HashSet<string> { "Holds", "no at depth 1", "no at depth 2", "no at depth 3" }, tally.Keys.ToHashSet());
    }

    [Fact]
    public void ATripleIsFollowedDownToWhereItParts()
    {
        var rules = Enumerable.Range(0, 5).SelectMany(i => (string[])[$"l{i}(a(x1)) -> l{i + 1}(x1)", $"r{i}(a(x1)) -> r{i + 1}(x1)"]);
        var yaml = Workloads.Yaml("v(l0(x1), r0(x1), l0(x1))", [.. rules, "l5(n(x1, x2)) -> p(x1)", "r5(n(x1, x2)) -> p(x2)", "p(b) -> b", "p(e) -> e"]);
        Assert.Equal("a(a(a(a(a(n(x1, x2))))))", Verify.Linearity(RandomTransducers.Parse(yaml)).Witness!.Input.ToString());
        Assert.True(Verify.Linearity(RandomTransducers.Parse(yaml.Replace("v(l0(x1), r0(x1), l0(x1))", "f(f(l0(x1), l0(x1)), r0(x1))"))).Result);
    }

    [Fact]
    public void APairIsFollowedIntoALaterChild()
    {
        var yaml = Workloads.Yaml("f(p(x1), q(x1))", ["p(n(x1, x2)) -> f(r(x1), p(x2))", "q(n(x1, x2)) -> f(r(x1), q(x2))", "p(e) -> c", "q(e) -> d", "r(n(x1, x2)) -> c", "r(e) -> d"]);
        Assert.Equal("n(e, x1)", Decide.ZeroOutputTwinned(RandomTransducers.Parse(yaml)).Witness!.Loop!.ToString());
    }

    [Fact]
    public void OneHeldOutputIsOneStateOnEveryChild()
    {
        var yaml = Workloads.Yaml("q(x1)", ["q(n(x1, x2)) -> f(f(p(x1), p(x1)), f(p(x2), p(x2)))", "q(e) -> e", "p(n(x1, x2)) -> c", "p(e) -> d"]);
        Assert.Equal(2, Construct.Linear(RandomTransducers.Parse(yaml)).StateCount);
    }

    private static IEnumerable<Tree> Contexts(int depth)
    {
        var end = new Tree("n", new Tree("x1"), new Tree("x2"));
        var leaf = new Tree("e");
        return depth == 0 ? [end] : Contexts(depth - 1).SelectMany(inner => (Tree[])[new("a", inner), new("n", inner, leaf), new("n", leaf, inner)]).Append(end);
    }

    private static List<string> Variables(Tree tree) => tree.Label.EndsWith(')') ? [tree.Label.Split('(')[1]] : [.. tree.Children.SelectMany(Variables)];

    // A variable under two children has its lowest common ancestor here or higher.
    private static bool IsConform(Tree tree) => tree.Children.All(IsConform)
        && (Variables(tree).Distinct().Count() < 2 || tree.Children.SelectMany(child => Variables(child).Distinct()).CountBy(variable => variable).All(count => count.Value == 1));
}
