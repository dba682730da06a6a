using System.Text.RegularExpressions;

namespace HelpGenerator;

/// <summary>Lays out a page of the manual as an about topic: plain text, wrapped for a terminal, with each table as a list.</summary>
internal static partial class AboutTopic
{
    private const int Width = 79;

    public static string Write(string topic, string[] page)
    {
        List<string> lines = ["TOPIC", "    " + topic];
        var rest = new Queue<string>(page);
        while (rest.TryDequeue(out var line))
        {
            if (line.Length == 0) continue;
            if (lines[^1].StartsWith(' ')) lines.Add("");
            if (line.StartsWith('#')) lines.Add(line.StartsWith("# ", StringComparison.Ordinal) ? "SHORT DESCRIPTION" : Plain(line.TrimStart('#', ' ')).ToUpperInvariant());
            else if (IsFence(line)) lines.AddRange(Code(rest));
            else if (line.StartsWith('|')) lines.AddRange(Table(Cells(line), Take(rest, row => row.StartsWith('|')).Skip(1)));
            else lines.AddRange(Wrap(string.Join(' ', Take(rest, ContinuesParagraph).Prepend(line)), 4, IsItem(line) ? 6 : 4));
        }

        return string.Join('\n', lines) + "\n";
    }

    private static bool IsFence(string line) => line.TrimStart().StartsWith("```", StringComparison.Ordinal);

    private static bool IsItem(string line) => line.StartsWith("- ", StringComparison.Ordinal);

    private static bool ContinuesParagraph(string line) => line.Length > 0 && !IsItem(line) && !IsFence(line);

    private static List<string> Take(Queue<string> rest, Func<string, bool> wanted)
    {
        List<string> taken = [];
        while (rest.TryPeek(out var line) && wanted(line)) taken.Add(rest.Dequeue());
        return taken;
    }

    private static IEnumerable<string> Code(Queue<string> rest)
    {
        var code = Take(rest, line => !IsFence(line));
        rest.Dequeue();
        return code.Select(line => "        " + line);
    }

    private static IEnumerable<string> Table(string[] header, IEnumerable<string> rows) => rows.Select(Cells).SelectMany(cells => cells.SelectMany(
        (cell, column) => column == 0 ? Wrap(cell, 4, 4) : cell.Length == 0 ? [] : Wrap(header.Length > 2 ? $"{header[column]}: {cell}" : cell, 8, 8)));

    private static string[] Cells(string row) => [.. CellBorder().Split(row)[1..^1].Select(cell => cell.Trim().Replace("\\|", "|", StringComparison.Ordinal))];

    private static IEnumerable<string> Wrap(string markdown, int firstIndent, int indent)
    {
        var line = new string(' ', firstIndent - 1);
        foreach (var word in Plain(markdown).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length + word.Length >= Width && line.Trim().Length > 0)
            {
                yield return line;
                line = new string(' ', indent - 1);
            }

            line += " " + word;
        }

        yield return line;
    }

    private static string Plain(string markdown) => Markup().Replace(markdown, "${text}");

    [GeneratedRegex(@"`(?<text>[^`]+)`|\*\*(?<text>.+?)\*\*|\[(?<text>[^\]]+)\]\([^)]+\)")]
    private static partial Regex Markup();

    [GeneratedRegex(@"(?<!\\)\|")]
    private static partial Regex CellBorder();
}
