using System.Text.RegularExpressions;

namespace TreeTransducers.Tests.Support;

/// <summary>A compiler pass for the tests and the benchmarks. In JSON, a node's parts are fields.</summary>
/// <param name="format">The value of the <c>format</c> key.</param>
/// <param name="kinds">How many kinds of node the rules are spread over.</param>
public sealed class DocumentWorkloads(string format, int kinds = 40)
{
    private const int Keys = 30;

    /// <summary>No node named "debug", anywhere.</summary>
    public string Type => "kind: document-type\nstart: T*\ntypes:\n"
        + $"  T: \"?v | not[debug]{(format == "json" ? "{_...: T}" : "")}(T*)\"\n";

    /// <summary>
    /// Nested rules that rewrite at random, and a few that drop "debug" and read a pair twice. The pass has the
    /// <see cref="Type"/>, can be made linear, and is no homomorphism.
    /// </summary>
    /// <param name="count">The number of nested rules.</param>
    /// <param name="hasTwin">Whether two equal states share the work, which changes no output.</param>
    public string Pass(int count, bool hasTwin = false)
    {
        var rules = new List<string>();
        foreach (var state in hasTwin ? new[] { "q", "p" } : ["q"])
        {
            var random = new Random(count);
            rules.Add($"{state}(debug(_...)) -> {Node("empty", [])}");
            rules.Add($"{state}({Node("unpack", ["x1"])}) -> {Node("pair", ["first(x1)", "second(x1)"])}");
            for (var i = 0; i < count; i++) rules.Add(Rule(state, hasTwin && state == "q" ? "p" : "q", random));
        }

        var pair = Node("pair", ["x1", "x2"]);
        rules.AddRange([$"first({pair}) -> q(x1)", $"first(_) -> {Node("empty", [])}"]);
        rules.AddRange([$"second({pair}) -> q(x2)", $"second(_) -> {Node("empty", [])}"]);
        return Yaml(rules);
    }

    /// <summary>Nested rules that rebuild what they match, and so are a homomorphism, though not as written.</summary>
    public string Idle(int count)
    {
        var (random, variables) = (new Random(count), 0);
        return Yaml(Enumerable.Range(0, count).Select(_ =>
        {
            variables = 0;
            var left = Pattern(2 + random.Next(2));
            return $"q({left}) -> {Regex.Replace(left, @"x\d+(\.\.\.)?", "q($0)")}";
        }));

        string Pattern(int depth)
        {
            var kind = random.Next(kinds);
            var nested = random.Next(Arity(kind));
            var node = Node(kind, part => part == nested && depth > 1 ? Pattern(depth - 1) : $"x{++variables}");
            return format switch
            {
                "json" => $"{node[..^1]}, x{++variables}...}}",
                "xml" => node.Insert(node.IndexOf('(', StringComparison.Ordinal), $"{{x{++variables}...}}"),
                _ => node,
            };
        }
    }

    private string Yaml(IEnumerable<string> rules) =>
        $"kind: document\nformat: {format}\n{(format == "json" ? "tag: type\n" : "")}"
        + $"otherwise: copy\naxiom: q(x1)\nrules: |\n  {string.Join("\n  ", rules)}\n";

    private string Rule(string state, string callee, Random random)
    {
        var variables = new List<string>();
        var left = Pattern(2 + random.Next(2));
        var calls = new Queue<string>(variables.OrderBy(_ => random.Next()).Select(variable => $"{callee}({variable})"));
        return $"{state}({left}) -> {Output(2)}";

        string Pattern(int depth)
        {
            var kind = random.Next(kinds);
            var nested = random.Next(Arity(kind));
            return Node(kind, part => part == nested && depth > 1 ? Pattern(depth - 1) : Leaf());
        }

        string Leaf()
        {
            if (random.Next(8) == 0) return $"\"c{random.Next(6)}\"";
            variables.Add($"x{variables.Count + 1}");
            return variables[^1];
        }

        string Output(int depth) => Node(random.Next(kinds), _ =>
            depth > 1 && random.Next(2) == 0 ? Output(depth - 1) : calls.TryDequeue(out var call) ? call : "\"c0\"");
    }

    private static int Arity(int kind) => 1 + (kind % 4);

    private string Node(int kind, Func<int, string> part) =>
        Node($"n{kind}", [.. Enumerable.Range(0, Arity(kind)).Select(part)], firstKey: 7 * kind);

    private string Node(string name, string[] parts, int firstKey = 0) => format == "json"
        ? $"{name}{{{string.Join(", ", parts.Select((part, i) => $"k{(firstKey + i) % Keys}: {part}"))}}}"
        : $"{name}({string.Join(", ", parts)})";
}
