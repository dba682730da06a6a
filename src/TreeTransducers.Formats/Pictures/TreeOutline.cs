using System.Text;

namespace TreeTransducers.Formats;

/// <summary>Draws a sketch for the terminal, with a node on each line and its children under it.</summary>
internal static class TreeOutline
{
    public static string Draw(TreeSketch sketch, bool ascii = false, CancellationToken cancellation = default)
    {
        var (fork, last, bar, mark) = ascii ? ("|-- ", "`-- ", "|   ", "  <==") : ("├── ", "└── ", "│   ", "  ◀");
        var text = new StringBuilder();
        var margin = new StringBuilder();
        var pending = new Stack<(SketchNode Node, int Depth, bool IsLast)>();
        pending.Push((sketch.Root, 0, true));
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var (node, depth, isLast) = pending.Pop();
            if (depth > 0)
            {
                margin.Length = (depth - 1) * bar.Length;
                text.Append('\n').Append(margin).Append(isLast ? last : fork);
                margin.Append(isLast ? "    " : bar);
            }

            text.Append(ascii && node.Kind == SketchKind.Gap ? "..." + node.Label.Substring(1) : node.Label).Append(node.IsMarked ? mark : "");
            if (text.Length > RankedTree.MaxTextLength)
                throw new LimitExceededException("TextLength", $"The drawing would pass the limit of {Wording.Count(RankedTree.MaxTextLength, "character")}. Ask for fewer nodes or levels.");
            for (var i = node.Children.Count - 1; i >= 0; i--) pending.Push((node.Children[i], depth + 1, i == node.Children.Count - 1));
        }

        return sketch.Omission is null ? text.ToString() : $"{text}\n{sketch.Omission}";
    }
}
