using CsCheck;

namespace TreeTransducers.Tests.Support;

/// <summary>
/// Random passes with a few special cases over up to 24 kinds of node. They have enough look-ahead states for switches
/// to lead to further switches, which those of <see cref="RandomTransducers"/> seldom have.
/// </summary>
public sealed class RandomPasses
{
    private readonly Random random;
    private readonly int[] ranks;
    private readonly int[] classes;
    private readonly bool guards;
    private readonly bool deep;
    private readonly bool chooses;
    private readonly int[] effects;

    private RandomPasses(int seed)
    {
        random = new Random(seed);
        var leaves = random.Next(2, 7);
        ranks = [.. Enumerable.Range(0, leaves + random.Next(4, 19)).Select(kind => kind < leaves ? 0 : random.Next(1, 4))];
        classes = [.. ranks.Select((_, kind) => Chance(0.8) ? kind : 0)];
        (guards, chooses) = (Chance(0.6), Chance(0.15));
        deep = !guards || Chance(0.4);
        effects = [0, 0, chooses ? 0 : random.Next(10), Chance(0.5) ? 0 : random.Next(10)];
    }

    /// <summary>A pass, and one that has lost, gained or reordered some cases.</summary>
    public static Gen<(string Yaml, string Other)> Twins => Gen.Int.Uniform.Select(seed => new RandomPasses(seed).Write());

    private bool Chance(double probability) => random.NextDouble() < probability;

    private string Node(int kind, IEnumerable<string> children) => ranks[kind] == 0 ? $"k{kind}" : $"k{kind}({string.Join(", ", children)})";

    private string Node(int kind, Func<int, string> child) => Node(kind, Enumerable.Range(1, ranks[kind]).Select(child));

    private int Inner() => random.Next(Array.LastIndexOf(ranks, 0) + 1, ranks.Length);

    private string Guard() => $"is{classes[random.Next(ranks.Length)]}";

    private (string Yaml, string Other) Write()
    {
        var kinds = Enumerable.Range(0, ranks.Length).ToList();
        var header = chooses ? "kind: nondeterministic\n" : "order: first-match\n";
        var refined = kinds.Where(kind => !chooses && ranks[kind] > 0 && Chance(0.15)).Select(kind => $"{Node(kind, child => child == 1 ? Guard() : "_")} -> {Guard()}");
        if (guards) header += $"lookahead: [{string.Join(", ", refined.Concat(kinds.Select(kind => $"{Node(kind, _ => "_")} -> is{classes[kind]}")).Select(line => $"'{line}'"))}]\n";

        // q copies. p wraps or drops a few kinds, and some fails on a few.
        var general = kinds.SelectMany(kind => (string[])
        [
            $"q({Node(kind, child => $"x{child}")}) -> {Node(kind, child => $"q(x{child})")}",
            $"p({Node(kind, child => $"x{child}")}) -> {(Chance(0.7) ? "c" : Chance(0.5) ? "d" : $"w({Node(kind, child => $"q(x{child})")})")}",
            .. kind == 0 || Chance(0.8) ? [$"some({Node(kind, child => $"x{child}")}) -> {Node(kind, child => $"q(x{child})")}"] : Array.Empty<string>(),
        ]).ToList();
        var cases = Enumerable.Range(0, random.Next(2, 14)).Select(_ => Case()).ToList();
        var changed = random.Next(3) switch { 0 => cases.Skip(1), 1 => cases.Append(Case()), _ => Enumerable.Reverse(cases) };
        return (header + Workloads.Yaml("q(x1)", [.. cases, .. general]), header + Workloads.Yaml("q(x1)", [.. changed, .. general]));
    }

    private string Case()
    {
        var (kind, variables) = (Inner(), 0);
        var tested = random.Next(ranks[kind]);
        var children = Enumerable.Range(0, ranks[kind]).Select(child => Pattern(child == tested || Chance(0.25) ? 2 : 0)).ToList();
        var (left, copies) = (Node(kind, children.Select(child => child.Left)), children.ConvertAll(child => child.Copy));
        string Changed(Func<string, string> change) => Node(kind, copies.Select((copy, child) => child == tested ? change(copy) : copy));
        var any = $"x{random.Next(Math.Max(variables, 1)) + 1}";
        var right = (variables == 0 ? random.Next(3) : effects[random.Next(effects.Length)]) switch
        {
            0 => Node(kind, copies),
            1 => Changed(copy => $"w({copy})"),
            2 => $"w({Node(kind, copies)})",
            3 => Changed(_ => "c"),
            4 => Changed(copy => $"f({copy}, {copy})"),
            5 => $"f(p({any}), {Node(kind, copies)})",
            6 => Changed(copy => copy.Replace("q(", "some(", StringComparison.Ordinal)),
            7 => Changed(copy => $"f({copy.Replace("q(", "p(", StringComparison.Ordinal)}, {copy})"),
            8 => Node(kind, Enumerable.Reverse(copies)),
            _ => $"q({any})",
        };
        return $"q({left}) -> {right}";

        (string Left, string Copy) Pattern(int depth)
        {
            if (depth == 0 || !deep || (guards && Chance(0.5))) return ($"x{++variables}{(depth > 0 ? $":{Guard()}" : "")}", $"q(x{variables})");
            var inner = random.Next(ranks.Length);
            var below = Enumerable.Range(0, ranks[inner]).Select(_ => Pattern(Chance(0.15) ? depth - 1 : 0)).ToList();
            return (Node(inner, below.Select(child => child.Left)), Node(inner, below.Select(child => child.Copy)));
        }
    }
}
