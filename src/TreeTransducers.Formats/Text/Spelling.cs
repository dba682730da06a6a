namespace TreeTransducers.Formats;

/// <summary>Finds the name that a misspelt one was meant to be, and words names for messages.</summary>
internal static class Spelling
{
    private const int LongestCompared = 64;
    private const int LongestShown = 80;

    /// <summary>The name as it is written in a term, cut short if it is long.</summary>
    public static string Show(string name) => Names.Quote(Shorten(name));

    public static string Shorten(string text) => text.Length > LongestShown ? text.Substring(0, LongestShown) + "…" : text;

    /// <summary>The sentence "Did you mean q?", or null if no candidate is close.</summary>
    public static string? Suggest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestCompared) return null;
        string? best = null;
        var bound = name.Length < 5 ? 2 : 3;
        foreach (var candidate in candidates)
        {
            if (Math.Abs(candidate.Length - name.Length) >= bound || candidate == name) continue;
            var distance = Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance < bound && distance < Math.Max(name.Length, candidate.Length)) (best, bound) = (candidate, distance);
        }

        return best is null ? null : $"Did you mean {Show(best)}?";
    }

    // Edit distance, in which swapping two neighbours is one edit.
    private static int Distance(string left, string right)
    {
        var cost = new int[left.Length + 1, right.Length + 1];
        for (var i = 0; i <= left.Length; i++)
        {
            for (var j = 0; j <= right.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1]) cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[left.Length, right.Length];
    }
}
