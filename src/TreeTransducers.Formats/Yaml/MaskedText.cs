using System.Text.RegularExpressions;
using TreeTransducers.Formats.Syntax;

namespace TreeTransducers.Formats.Yaml;

/// <summary>
/// The source as the YAML parser gets it. YAML would cut a term at a comma inside <c>[ ]</c> or <c>{ }</c> and at the
/// colon of <c>x1: p</c>, so inside a term's brackets it sees stand-ins for these. It sees no-break spaces and their
/// like as spaces, and it does not see the inner lines of <see cref="RuleRuns"/>. Terms are read from the source itself.
/// </summary>
/// <remarks>In a file with <c>kind: document</c>, terms also have <c>[ ]</c> and <c>{ }</c>, and any colon may stand in them.</remarks>
internal sealed class MaskedText : TextReader
{
    // Unicode reserves these two for a program's internal use.
    private const char Comma = '\uFDD0';
    private const char Colon = '\uFDD1';

    private static Regex EscapedStandIn => field ??= new(@"\\(u|U0000)[Ff][Dd][Dd][01]");

    private readonly string text;
    private readonly CancellationToken cancellation;
    private readonly IntList masked = new();
    private readonly List<RuleRun> runs;

    // For each run: where its hidden lines would be in the parser's text, and how much is hidden up to their end.
    private readonly List<int> gaps = [];
    private readonly IntList hidden = new();
    private int nextRun;
    private int nextMasked;
    private int position;

    public MaskedText(string text, List<RuleRun> runs, CancellationToken cancellation)
    {
        (this.text, this.runs, this.cancellation) = (text, runs, cancellation);
        hidden.Add(0);
        foreach (var run in runs)
        {
            gaps.Add(run.HiddenStart - hidden.Last);
            hidden.Add(hidden.Last + run.HiddenEnd - run.HiddenStart);
        }

        if (text.IndexOfAny([Comma, Colon]) < 0 && (text.IndexOf('\\') < 0 || !EscapedStandIn.IsMatch(text))) FindPlaces();
    }

    /// <summary>The start of a line that holds a tab and at most a comment. YAML allows that, and YamlDotNet does not always.</summary>
    public static Regex IdleTabs => field ??= new(@"^(?> *\t[ \t]*)(?=#|$)", RegexOptions.Multiline);

    /// <summary>Whether anything is masked. Nothing is in a text that itself holds the stand-ins.</summary>
    public bool IsMasked => masked.Count > 0;

    /// <summary>A scalar's value, with its commas and colons back.</summary>
    public static string Unmask(string value) => value.Replace(Comma, ',').Replace(Colon, ':');

    /// <summary>The place in the source of an index of the parser's text.</summary>
    public int Place(long index)
    {
        var found = gaps.BinarySearch((int)index);
        return (int)index + hidden[found >= 0 ? found + 1 : ~found];
    }

    public override int Read(char[] buffer, int index, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (nextRun < runs.Count && position == runs[nextRun].HiddenStart) position = runs[nextRun++].HiddenEnd;
        count = Math.Min(count, (nextRun < runs.Count ? runs[nextRun].HiddenStart : text.Length) - position);
        text.CopyTo(position, buffer, index, count);
        for (; nextMasked < masked.Count && masked[nextMasked] < position + count; nextMasked++)
        {
            var place = masked[nextMasked];
            buffer[index + place - position] = text[place] switch { ',' => Comma, ':' => Colon, _ => ' ' };
        }

        position += count;
        return count;
    }

    public override int Read()
    {
        var one = new char[1];
        return Read(one, 0, 1) == 0 ? -1 : one[0];
    }

    private void FindPlaces()
    {
        // After an arrow or a bar, a bracket belongs to a term even if a space stands before it.
        var (hasFields, isInTerm) = (DocumentKind.IsNamedIn(text), false);
        for (int i = 0, depth = 0, run = 0; i < text.Length; i++)
        {
            if (run < runs.Count && i == runs[run].HiddenStart) i = runs[run++].HiddenEnd;
            switch (text[i])
            {
                case '\n':
                    isInTerm = false;
                    break;
                case '>' or '→' or '|' when hasFields:
                    isInTerm = true;
                    break;
                case '(' when depth > 0 || hasFields || !StartsToken(i):
                case '[' or '{' when hasFields && (depth > 0 || isInTerm || !StartsToken(i)):
                    depth++;
                    break;
                case ')' when depth > 0:
                case ']' or '}' when depth > 0 && hasFields:
                    depth--;
                    break;
                case '[' or ']' or '{' or '}':
                case '-' or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z') when depth > 0 && StartsEntry(i):
                    depth = 0;
                    break;
                case '"':
                    i = QuotedText.FindClose(text, i, text.Length);
                    break;
                case '\'' when StartsToken(i) && !(hasFields && (depth > 0 || isInTerm)):
                    i = SingleQuotedEnd(i);
                    break;
                case '#' when i == 0 || char.IsWhiteSpace(text[i - 1]):
                    isInTerm = false;
                    i = text.IndexOf('\n', i) is >= 0 and var lineEnd ? lineEnd : text.Length;
                    break;
                case ',' when depth > 0:
                case ':' when depth > 0 && (hasFields || FollowsChildVariable(i)):
                case > '~' when char.IsWhiteSpace(text[i]) && !QuotedText.IsLineEnd(text[i]):
                    masked.Add(i);
                    break;
            }
        }
    }

    private bool StartsToken(int index) => index == 0 || text[index - 1] is '[' or '{' or ',' || char.IsWhiteSpace(text[index - 1]);

    // A top-level key or a list item, which no bracket of an earlier term reaches into.
    private bool StartsEntry(int index)
    {
        var before = index - 1;
        while (text[index] == '-' && text[before] == ' ') before--;
        return text[before] == '\n' && (text[index] != '-' || (index + 1 < text.Length && text[index + 1] == ' '));
    }

    private int SingleQuotedEnd(int index)
    {
        for (index++; index < text.Length && text[index] != '\n'; index++)
        {
            if (text[index] != '\'') continue;
            if (index + 1 == text.Length || text[index + 1] != '\'') break;
            index++;
        }

        return index;
    }

    // An open bracket lies before the colon, so none of these loops runs off the text.
    private bool FollowsChildVariable(int colon)
    {
        var i = colon - 1;
        while (char.IsWhiteSpace(text[i])) i--;
        while (text[i] is >= '0' and <= '9') i--;
        if (text[i--] is not ('x' or '_')) return false;
        while (char.IsWhiteSpace(text[i])) i--;
        return text[i] is '(' or ',';
    }
}
