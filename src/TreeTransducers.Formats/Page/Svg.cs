namespace TreeTransducers.Formats;

/// <summary>What the page's drawings share. Their text is monospaced, so its width is known without a font.</summary>
internal static class Svg
{
    public const double NodeFontSize = 13;
    public const double NodeHeight = 26;

    private const int LongestLabel = 32;
    private const double Margin = 6;

    // A drawing may shrink this far to fit its box, and then scrolls.
    private const double SmallestScale = 0.7;

    /// <summary>Scripts from Hangul on are taken to be twice as wide as Latin, apart from punctuation and mathematics.</summary>
    public static double TextWidth(string text, double fontSize) =>
        text.Sum(c => c is < '\u1100' or (>= '\u1E00' and < '\u2600') || char.IsSurrogate(c) ? 0.61 : 1.05) * fontSize;

    public static double NodeWidth(string label) => Math.Max(NodeHeight, TextWidth(Wording.Cut(label, LongestLabel), NodeFontSize) + 16);

    public static void Open(Html html, string description, double left, double top, double width, double height)
    {
        (left, top, width, height) = (left - Margin, top - Margin, width + (2 * Margin), height + (2 * Margin));
        html.Add($"<div class='drawing'><svg role='img' aria-label='{description}' viewBox='{left} {top} {width} {height}' width='{width}' style='min-width:{width * SmallestScale}px'>\n");
    }

    public static void Close(Html html) => html.Add($"</svg></div>\n");

    /// <summary>A label in a rounded box around a point.</summary>
    public static void AddNode(Html html, string style, string label, string tooltip, double x, double y, bool hasRing = false)
    {
        var width = NodeWidth(label);
        html.Add($"<g class='node {style}'><title>{tooltip}</title><rect x='{x - (width / 2)}' y='{y - (NodeHeight / 2)}' width='{width}' height='{NodeHeight}' rx='13'/>");
        if (hasRing) html.Add($"<rect x='{x - (width / 2) + 3}' y='{y - (NodeHeight / 2) + 3}' width='{width - 6}' height='{NodeHeight - 6}' rx='10'/>");
        html.Add($"<text x='{x}' y='{y}'>{Wording.Cut(label, LongestLabel)}</text></g>\n");
    }
}
