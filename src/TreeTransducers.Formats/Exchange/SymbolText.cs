using System.Globalization;

namespace TreeTransducers.Formats;

/// <summary>A symbol written as <c>f/2</c>.</summary>
internal static class SymbolText
{
    public static bool TrySplit(string text, out string name, out int rank)
    {
        var slash = text.LastIndexOf('/');
        name = text.Substring(0, Math.Max(slash, 0));
        return int.TryParse(text.Substring(slash + 1), NumberStyles.None, CultureInfo.InvariantCulture, out rank) && slash > 0 && rank <= FormatLimits.Rank.Value;
    }
}
