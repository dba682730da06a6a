namespace TreeTransducers.Formats.Yaml;

/// <summary>Lines <paramref name="First"/> to <paramref name="Last"/>, each with its text from column <paramref name="Indent"/> to its end.</summary>
/// <param name="First">The first line, which the parser sees.</param>
/// <param name="Last">The last line, which it sees too.</param>
/// <param name="Indent">The length of the spaces, and any hyphen, that start each line.</param>
/// <param name="HiddenStart">The index where the second line starts.</param>
/// <param name="HiddenEnd">The index where the last line starts.</param>
internal readonly record struct RuleRun(int First, int Last, int Indent, int HiddenStart, int HiddenEnd);

/// <summary>
/// Finds long runs of lines that start alike and hold nothing that YAML gives a meaning. The YAML parser would spend
/// more time on them than all the rest of the reader, so it is shown only the first and the last line of each.
/// </summary>
/// <remarks>
/// If it reads the first line as a whole list item, or as a line of a block, then it would read each hidden line the
/// same way. <see cref="YamlLoader"/> confirms that for each run, and otherwise starts again with nothing hidden.
/// </remarks>
internal static class RuleRuns
{
    private const int ShortestRun = 8;

    public static List<RuleRun> Find(SourceText source)
    {
        var runs = new List<RuleRun>();
        for (var line = 1; line <= source.LineCount; line++)
        {
            int first = line, start = source.LineStart(line), indent = Indent(source.Text, start);
            if (!IsInert(source.Text, start + indent, source.LineEnd(line))) continue;
            while (line < source.LineCount && string.CompareOrdinal(source.Text, start, source.Text, source.LineStart(line + 1), indent) == 0
                && IsInert(source.Text, source.LineStart(line + 1) + indent, source.LineEnd(line + 1)))
            {
                line++;
            }

            if (line - first + 1 >= ShortestRun) runs.Add(new RuleRun(first, line, indent, source.LineStart(first + 1), source.LineStart(line)));
        }

        return runs;
    }

    private static int Indent(string text, int start)
    {
        var end = start;
        while (end < text.Length && text[end] == ' ') end++;
        return end - start + (string.CompareOrdinal(text, end, "- ", 0, 2) == 0 ? 2 : 0);
    }

    // Whether this is sure to be one whole plain scalar outside [ ] and { }, with no comment, key or trailing space.
    private static bool IsInert(string text, int start, int end)
    {
        if (start >= end || !char.IsLetterOrDigit(text[start]) || text[end - 1] is ' ' or ':') return false;
        for (var i = start; i < end; i++)
        {
            var c = text[i];
            if (c is '#' or < ' ' || (c == ':' && text[i + 1] == ' ') || (c > '~' && (char.IsWhiteSpace(c) || char.IsControl(c)))) return false;
        }

        return true;
    }
}
