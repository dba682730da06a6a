using System.Text.RegularExpressions;

namespace TreeTransducers.Formats.Yaml;

/// <summary>Says, in the user's terms, why YAML could not read a text or read less of it than was meant, and how to write it.</summary>
internal sealed class YamlDiagnosis(SourceText source)
{
    public const string ColonCause = "YAML took a colon here as the end of a key.";

    private const int LongestLineExamined = 2_000;

    // What stands before a value on its line: indentation, a dash, a key.
    private static Regex BeforeValue => field ??= new(@"^\s*(-\s+)?([\w']+:\s+)?");
    private static Regex KeyWithoutSpace => field ??= new(@"^\s*[A-Za-z]\w*:[^\s:]");
    private static Regex HashRule => field ??= new(@"^#(\(.*\)\s*(->|→)|\s*(->|→)\s*[^\s(]+(\(|\s*$))");

    /// <summary>The error for a text on which the YAML parser failed.</summary>
    /// <param name="start">Where the parser was reading from.</param>
    /// <param name="end">Where it stopped.</param>
    /// <param name="message">Its own words.</param>
    /// <param name="reached">The start of the last value that it did read.</param>
    /// <param name="bracket">The innermost <c>[</c> or <c>{</c> that is open.</param>
    /// <param name="hasKeys">Whether it has found the first key of the document.</param>
    public SourceException Explain(int start, int end, string message, int reached, int? bracket, bool hasKeys)
    {
        int line = source.LineOf(end), first = source.LineOf(start);
        if (TabbedLine(line, message.Contains("tab ") ? source.LineOf(Math.Max(reached, end)) : null) is { } tabbed)
            return Error(source.LineStart(tabbed), "There is a tab in the indentation, which YAML forbids.", "Indent with spaces.");
        if (!hasKeys && StrayLine(line) is { } stray) return NotAKey(stray);
        if (message.Contains("quoted scalar")) return Error(start, $"YAML cannot read this quoted text. {message}", "Close the quote. In double quotes write \\\\ for a backslash; in single quotes write ' twice.");
        if (bracket is { } open && IsUnclosed(open))
            return Error(open, $"There is an unclosed {source.Text[open]} here.", CommentAdvice(open) ?? $"Add the missing {(source.Text[open] == '[' ? ']' : '}')}. If it is part of a name, put the whole value in single quotes.");
        foreach (var suspect in new[] { first, line, source.LineOf(reached), Neighbour(source.LineOf(reached), 1), Neighbour(first, -1) })
        {
            if (Mistake(suspect, inBrackets: bracket is not null) is { } error) return error;
        }

        return Error(end, $"This is not valid YAML. {message}", bracket is null
            ? "A key starts at the left edge and ends in a colon; the items of a list line up, each after a hyphen; the rest of a wrapped rule is indented further."
            : "Inside [ ] and { }, separate the items with commas, put a space after each colon, and quote any that holds one of [ ] { } , or #.");
    }

    /// <summary>The error for text where a document's first key should be.</summary>
    public SourceException NotAKey(int at) => Mistake(source.LineOf(at), inBrackets: false) is { } error && KeyWithoutSpace.IsMatch(Line(source.LineOf(at)))
        ? error
        : Error(at, "There is text before the first key.", "Remove it, or start it with # to make it a comment. A transducer is a mapping with keys such as axiom: and rules:.");

    /// <summary>The error for a value whose first character YAML took as its own syntax.</summary>
    public SourceException Swallowed(int at, char sign) => Error(at, SwallowedCause(sign), QuotingAdvice(at));

    /// <summary>Shows the value that stands at this place in the quotes that keep YAML out of it.</summary>
    public string QuotingAdvice(int at)
    {
        var line = source.LineOf(at);
        var value = Value(line).TrimEnd();
        if (value.Length == 0 || (value[0] is '{' or '[' && value[value.Length - 1] is '}' or ']' && at > ValueStart(line)))
            return "If it is part of a name or a term, put that in quotes, as in {\"*\": 2}.";
        var example = value.Length > 80 || value.Any(char.IsControl) ? "" : $", as in '{value.Replace("'", "''")}'";
        return $"To keep it, put the whole value in single quotes{example}, or write it in a | block.";
    }

    /// <summary>Whether a comment is really a rule for the symbol <c>#</c>.</summary>
    public static bool IsHashRule(string text, int hash)
    {
        var most = Math.Min(text.Length - hash, LongestLineExamined);
        return HashRule.IsMatch(text.Substring(hash, text.IndexOf('\n', hash, most) is >= 0 and var end ? end - hash : most));
    }

    /// <summary>If a comment follows this place on its line: how to keep the <c>#</c> in the term.</summary>
    public string? CommentAdvice(int at) => Piece(at, source.LineEnd(source.LineOf(at))).Contains(" #")
        ? "YAML took the # and the rest of the line as a comment. If # starts a name, quote that name, as in \"#\", or put the whole value in single quotes."
        : null;

    /// <summary>If YAML took the first character of the value on this line: what it took it for, and how to keep it.</summary>
    public string? SignAdvice(int at) => Sign(source.LineOf(at)) is { } sign and ('&' or '!' or '-') ? $"{SwallowedCause(sign)} {QuotingAdvice(at)}" : null;

    private static string SwallowedCause(char sign) => sign switch
    {
        '!' => "YAML took ! as a tag.",
        '&' => "YAML took & as an anchor.",
        '*' => "YAML took * as an alias, and no anchor of that name comes before it in this document.",
        '-' => "YAML took - as the start of a list item.",
        '#' => "YAML took # as a comment.",
        '"' or '\'' => $"YAML took the first {sign} as a quote around the whole value.",
        '|' or '>' => $"YAML took {sign} as the start of a block.",
        '[' or '{' => $"YAML took {sign} as the start of a list or a mapping.",
        _ => $"YAML does not let a value start with {sign}.",
    };

    private SourceException? Mistake(int line, bool inBrackets)
    {
        var (text, value) = (Line(line), Value(line));
        int start = source.LineStart(line), valueAt = ValueStart(line);
        if (KeyWithoutSpace.IsMatch(text)) return Error(start, "There is no space after the colon, so YAML does not see a key.", "Add a space.");
        if (inBrackets) return null;
        if (value.Length > 1 && value[0] is '-' or '–' or '•' && text.TrimStart() == value && value[1] is not ('-' or '>'))
            return Error(valueAt, "YAML does not see a list item here.", "Start each item with a hyphen and a space.");
        if (Sign(line) is { } sign && IsCutAtSign(value, sign)) return Swallowed(valueAt, sign);
        if (Sign(line) is null && value.Split('#')[0].IndexOf(": ", StringComparison.Ordinal) is >= 0 and var colon)
            return Error(valueAt + colon, ColonCause, QuotingAdvice(valueAt));
        return null;
    }

    // A sign is in order where it opens a block, or a quote or bracket that closes at the end of the line.
    private static bool IsCutAtSign(string value, char sign)
    {
        value = Regex.Replace(value, @"\s#.*", "").TrimEnd();
        return sign switch
        {
            '"' or '\'' => value[value.Length - 1] != sign || value.Contains("->"),
            '[' or '{' => value[value.Length - 1] is not (']' or '}'),
            '-' => value.Length == 1,
            '|' or '>' => value.Length > 3 || value.Contains('('),
            '*' or '&' => value.Length == 1 || char.IsWhiteSpace(value[1]) || value.Contains('(') || value.Contains("->"),
            _ => true,
        };
    }

    private char? Sign(int line) =>
        Value(line) is [var first, ..] value && ("!&*\"'|>[]{}%@`,".Contains(first) || value is ['-' or '?'] or ['-' or '?', ' ', ..]) ? first : null;

    private int ValueStart(int line) => source.LineStart(line) + BeforeValue.Match(Line(line)).Length;

    private string Value(int line) => Piece(ValueStart(line), source.LineEnd(line));

    private bool IsUnclosed(int open)
    {
        var (opening, closing) = source.Text[open] == '[' ? ('[', ']') : ('{', '}');
        var depth = 0;
        for (var i = open; i < source.Text.Length; i++)
        {
            if (source.Text[i] == '#' && char.IsWhiteSpace(source.Text[i - 1])) i = source.LineEnd(source.LineOf(i));
            else if (source.Text[i] == opening) depth++;
            else if (source.Text[i] == closing && --depth == 0) return false;
        }

        return true;
    }

    // When the parser complains of a tab it may point at the start of the mapping, so the search goes on from where it was.
    private int? TabbedLine(int line, int? searchFrom)
    {
        for (var next = searchFrom ?? line; next <= (searchFrom is null ? line : source.LineCount); next++)
        {
            if (Line(next).TakeWhile(char.IsWhiteSpace).Contains('\t') && (searchFrom is not null || !IsBlank(next))) return next;
        }

        return null;
    }

    // The first line of the document that reaches down to this line, if that is not a key.
    private int? StrayLine(int line)
    {
        int? first = null;
        for (; line >= 1 && !Line(line).StartsWith("---", StringComparison.Ordinal); line--)
        {
            if (!IsBlank(line) && Line(line)[0] != '%') first = line;
        }

        return first is { } found && !Regex.IsMatch(Line(found), @"^\s*([\w'""]+:(\s|$)|\{)") ? source.LineStart(found) : null;
    }

    private int Neighbour(int line, int step)
    {
        do line += step;
        while (line > 1 && line < source.LineCount && IsBlank(line));
        return Math.Min(Math.Max(line, 1), source.LineCount);
    }

    private bool IsBlank(int line) => Line(line).TrimStart() is "" or ['#', ..];

    private string Line(int line) => Piece(source.LineStart(line), source.LineEnd(line));

    private string Piece(int start, int end) => start >= end ? "" : source.Text.Substring(start, Math.Min(end - start, LongestLineExamined));

    private SourceException Error(int at, string cause, string? fix) => source.Error(at, "InvalidYaml", cause, fix);
}
