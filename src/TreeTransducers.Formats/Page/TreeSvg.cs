namespace TreeTransducers.Formats;

/// <summary>
/// Draws a sketch with its root on top. As in Reingold and Tilford's layout (1981), each subtree is pushed as near to its left
/// siblings as their outlines allow. The outlines are copied, which costs the size times the height of a small sketch.
/// </summary>
internal static class TreeSvg
{
    private const double LevelHeight = 42;
    private const double Spacing = 8;

    public static void Add(Html html, TreeSketch sketch, string description)
    {
        List<SketchNode> nodes = [sketch.Root];
        for (var i = 0; i < nodes.Count; i++) nodes.AddRange(nodes[i].Children);
        var offsets = new Dictionary<SketchNode, double>();
        var outlines = new Dictionary<SketchNode, List<(double Left, double Right)>>();
        for (var i = nodes.Count - 1; i >= 0; i--) outlines[nodes[i]] = Arrange(nodes[i], outlines, offsets);

        var outline = outlines[sketch.Root];
        var left = outline.Min(level => level.Left);
        Svg.Open(html, description, left, -Svg.NodeHeight / 2, outline.Max(level => level.Right) - left, ((outline.Count - 1) * LevelHeight) + Svg.NodeHeight);
        var places = new Dictionary<SketchNode, (double X, double Y)> { [sketch.Root] = (0, 0) };
        foreach (var node in nodes)
        {
            var (x, y) = places[node];
            foreach (var child in node.Children)
            {
                places[child] = (x + offsets[child], y + LevelHeight);
                var style = node.Kind == SketchKind.Gap || child.Kind == SketchKind.Gap ? "branch faint" : "branch";
                html.Add($"<path class='{style}' d='M{x} {y + (Svg.NodeHeight / 2)}L{places[child].X} {y + LevelHeight - (Svg.NodeHeight / 2)}'/>");
            }

            Svg.AddNode(html, node.Kind.ToString().ToLowerInvariant() + (node.IsMarked ? " marked" : ""), Text(node), node.Label, x, y);
        }

        Svg.Close(html);
        html.AddNote(sketch.Omission);
    }

    // A row of gaps in words would push the marked nodes out of sight, so their sizes are left to the tooltip.
    private static string Text(SketchNode node) => node is { Kind: SketchKind.Gap, Children.Count: 0 } ? "…" : node.Label;

    // Sets each child's offset from the node, and gives the extent of each level of the subtree.
    private static List<(double Left, double Right)> Arrange(
        SketchNode node, Dictionary<SketchNode, List<(double Left, double Right)>> outlines, Dictionary<SketchNode, double> offsets)
    {
        List<(double Left, double Right)> levels = [];
        var shift = 0.0;
        foreach (var child in node.Children)
        {
            var outline = outlines[child];
            offsets[child] = shift = levels.Zip(outline, (placed, next) => placed.Right + Spacing - next.Left).DefaultIfEmpty(0).Max();
            for (var i = 0; i < outline.Count; i++)
            {
                if (i < levels.Count) levels[i] = (levels[i].Left, outline[i].Right + shift);
                else levels.Add((outline[i].Left + shift, outline[i].Right + shift));
            }
        }

        var middle = shift / 2;
        foreach (var child in node.Children) offsets[child] -= middle;
        var half = Svg.NodeWidth(Text(node)) / 2;
        return [(-half, half), .. levels.Select(level => (level.Left - middle, level.Right - middle))];
    }
}
