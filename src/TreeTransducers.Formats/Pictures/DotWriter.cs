namespace TreeTransducers.Formats;

/// <summary>Writes state graphs in Graphviz's Dot language. A node lists its state's rules.</summary>
internal static class DotWriter
{
    public const int DefaultMaxStates = 100;

    private const int ManyEdges = 100;

    public static string Write(string name, IReadOnlyList<StateGraph> graphs)
    {
        List<string> lines =
        [
            $"digraph \"{Escape(Spelling.Show(name))}\" {{",
            "  rankdir=LR;",
            "  fontname=\"monospace\";",
            "  node [shape=box, style=rounded, fontname=\"monospace\", fontsize=11];",
            "  edge [fontname=\"monospace\", fontsize=10];",
        ];

        // Without this bound on its placing of nodes, dot takes minutes over a few hundred labelled edges.
        if (graphs.Sum(graph => graph.Edges.Count) > ManyEdges) lines.Add("  nslimit=2;");
        var omissions = graphs.Select(graph => graph.Omission).OfType<string>().ToList();
        if (omissions.Count > 0) lines.Add($"  label=\"{LeftAligned(omissions)}\";");
        lines.AddRange(Statements(graphs[0], "s").Select(line => "  " + line));
        if (graphs.Count > 1)
            lines.AddRange(["  subgraph cluster_lookahead {", $"    label=\"{graphs[1].Subject}\";", .. Statements(graphs[1], "p").Select(line => "    " + line), "  }"]);
        return string.Join("\n", lines) + "\n}\n";
    }

    private static IEnumerable<string> Statements(StateGraph graph, string prefix) =>
    [
        .. graph.Nodes.Select((node, i) => $"{prefix}{Wording.Digits(i)} [label=\"{Escape(node.Title)}\\n{LeftAligned(node.Rules)}\"{Style(node.Kind)}];"),
        .. graph.Edges.Select(edge =>
            $"{prefix}{Wording.Digits(edge.From)} -> {prefix}{Wording.Digits(edge.To)} [label=\"{string.Join("\\n", edge.Lines.Select(Escape))}\"{Style(edge.Kind)}];"),
    ];

    private static string Style(VertexKind kind) => kind switch
    {
        VertexKind.Start => ", shape=plaintext",
        VertexKind.FinalState => ", peripheries=2",
        VertexKind.Check => ", style=\"rounded,dashed\"",
        _ => "",
    };

    private static string Style(ArcKind kind) => kind switch
    {
        ArcKind.Copy => ", penwidth=2, color=\"#c2570c\"",
        ArcKind.Check => ", style=dashed",
        _ => "",
    };

    private static string LeftAligned(IEnumerable<string> lines) => string.Concat(lines.Select(line => Escape(line) + "\\l"));

    // Graphviz expands entities even in a plain label.
    private static string Escape(string text) => text.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;");
}
