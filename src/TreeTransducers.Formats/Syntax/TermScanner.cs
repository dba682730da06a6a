using System.Globalization;

namespace TreeTransducers.Formats.Syntax;

/// <summary>Reads the words and punctuation of term syntax from a passage, by index and without tokens.</summary>
internal sealed class TermScanner(SourceText source, ReadOptions? options)
{
    private const int MaxWarnings = 20;

    // A hyphen is left out, because it may start an arrow.
    private static readonly bool[] IsPlainNameCharacter = [.. Enumerable.Range(0, 128).Select(c => c is > ' ' and <= '~' && !"(),:\"-".Contains((char)c))];

    private readonly Budget budget = Budget.Unlimited(options?.Cancellation ?? default);
    private Passage passage;
    private string text = "";
    private int position;
    private int end;
    private int lastTokenEnd;
    private bool wantsName;
    private int warnings;

    public SourceText Source => source;

    /// <summary>Given the place of a syntax error, tells how the surrounding format may have caused it.</summary>
    public Func<int, string?>? Advice { get; set; }

    /// <summary>The place in the source of the next token.</summary>
    public int At
    {
        get
        {
            Peek();
            return position + passage.Offset;
        }
    }

    /// <summary>The place in the source just after the last token.</summary>
    public int AfterLastToken => lastTokenEnd + passage.Offset;

    public bool AtEnd => Peek() == '\0' && position == end;

    public bool AtArrow => Peek() is '→' or '-' && IsArrow(position);

    /// <summary>Whether a line ends between the last token and the next.</summary>
    public bool AtNewLine
    {
        get
        {
            Peek();
            return HasLineEnd(lastTokenEnd, position);
        }
    }

    /// <summary>The next token, as a message shows it.</summary>
    public string Found
    {
        get
        {
            if (AtEnd) return "nothing more";
            if (char.IsControl(text[position])) return "the control character U+" + ((int)text[position]).ToString("X4", CultureInfo.InvariantCulture);
            if (AtArrow) return "an arrow";
            var length = NameEnd(position, out _) - position;
            return length > 0 ? Spelling.Shorten(text.Substring(position, length)) : $"'{text[position]}'";
        }
    }

    /// <summary>White space, and the invisible marks that come along when text is copied from a page.</summary>
    public static bool IsSpace(char c) => char.IsWhiteSpace(c) || c is '\u200B' or '\u200E' or '\u200F' or (>= '\u202A' and <= '\u202E') or '\u2060' or '\uFEFF';

    public void Open(Passage next)
    {
        (passage, text, end) = (next, next.Text, next.End);
        MoveTo(next.Start, nameFollows: false);
    }

    /// <summary>The next character that is not white space or in a comment; zero at the end.</summary>
    public char Peek() => position < end && text[position] is > '#' and <= '~' and var c ? c : SkipToToken();

    public bool Take(char punctuation)
    {
        if (Peek() != punctuation) return false;
        MoveTo(position + 1, nameFollows: punctuation is not (')' or ']' or '}' or '*' or '+' or '?'));
        return true;
    }

    /// <summary>The character this far into the next token; zero past the end. With <see cref="TakeText"/> it serves other syntaxes.</summary>
    public char PeekAt(int offset) => Peek() != '\0' && position + offset < end ? text[position + offset] : '\0';

    public string TakeText(int length)
    {
        budget.Spend(length);
        MoveTo(position + length, nameFollows: false);
        return text.Substring(position - length, length);
    }

    /// <summary>Takes the text in double quotes that comes next, if one does. It is not normalised.</summary>
    public string? TakeQuoted()
    {
        var first = Peek();
        if (first != '"' && !(first > '~' && QuotedText.IsCurly(first) && QuotedText.OpensCurlyName(text, position, end))) return null;
        int open = position, close = QuotedText.FindClose(text, open, end), at = open + passage.Offset;
        while (passage.IsFolded && text[open] == '"' && close < end && text[close] == '\n') close = QuotedText.FindClose(text, close, end);
        if (close == end || text[close] == '\n') throw SyntaxError(at, "There is an unclosed \" here.", "Add the closing \" on the same line.");
        if (text[open] != '"') Warn(at, "Curly quotes were read as straight ones. Write \" instead.");
        var value = QuotedText.Unescape(text, open + 1, close, out var fault, passage.IsFolded)
            ?? throw SyntaxError(fault + passage.Offset, "This \\ does not start a JSON escape.", "Write \\\\ for a backslash and \\\" for a quote.");
        MoveTo(close + 1, nameFollows: false);
        return value;
    }

    public bool TakeArrow()
    {
        if (!AtArrow) return false;
        MoveTo(position + (text[position] == '-' ? 2 : 1), nameFollows: true);
        return true;
    }

    /// <summary>Takes a keyword if white space and a name follow it. Otherwise the word is itself a name, as in <c>if(x1)</c>.</summary>
    public bool TakeKeyword(string keyword)
    {
        var after = Peek() == keyword[0] ? position + keyword.Length : end;
        if (after >= end || !IsSpace(text[after]) || string.CompareOrdinal(text, position, keyword, 0, keyword.Length) != 0) return false;
        var next = SkipSpace(after);
        if (next == end || text[next] == '(' || IsArrow(next)) return false;
        MoveTo(after, nameFollows: true);
        return true;
    }

    /// <summary>Takes a variable and a closing bracket, if they come next: the rest of a state call.</summary>
    public bool TakeSoleVariable(out Word variable)
    {
        variable = default;
        if (Peek() != 'x') return false;
        var after = position + 1;
        while (after < end && text[after] is >= '0' and <= '9') after++;
        var close = SkipSpace(after);
        if (close == end || text[close] != ')') return false;
        variable = new Word(WordKind.Variable, text, position, after - position, position + passage.Offset);
        MoveTo(close + 1, nameFollows: false);
        return true;
    }

    /// <summary>Reads a word. <paramref name="wanted"/> is what an error says is missing.</summary>
    public Word ReadWord(string wanted)
    {
        budget.Spend();
        var first = Peek();
        var at = position + passage.Offset;
        if (first is '"' or > '~' && TakeQuoted() is { } quoted) return WithText(Word.FromName("", at), quoted);
        int start = position, length = NameEnd(start, out var mayCompose) - start;
        if (length == 0) throw Expected(wanted);
        MoveTo(start + length, nameFollows: false);
        var kind = first switch
        {
            'x' when Names.IsVariable(text, start, length) => WordKind.Variable,
            '_' when length == 1 => WordKind.Blank,
            '$' when length > 1 => WordKind.Reference,
            _ => WordKind.Name,
        };
        var word = new Word(kind, text, start, length, at);
        return mayCompose ? WithText(word, word.ToString()) : word;
    }

    /// <summary>Reads a word that must be a name.</summary>
    public Word ReadName(string wanted)
    {
        var word = ReadWord(wanted);
        return word.IsName ? word : throw SyntaxError(word.At, $"Expected {wanted}, but {word.Shown} is not a name.", word.QuotingAdvice);
    }

    public SourceException Expected(string wanted, string? fix = null) =>
        SyntaxError(AtEnd ? AfterLastToken : At, $"Expected {wanted}, but found {Found}.", fix);

    /// <summary>The error for a bracket, opened at a place in the source, after whose content neither a comma nor its partner comes.</summary>
    public SourceException Unclosed(int open, string wanted = "a comma or )") => AtEnd || AtArrow || AtNewLine || TakeKeyword("if")
        ? SyntaxError(open, "There is an unclosed ( here.", "Add the missing ).")
        : Expected(wanted, "A name with white space or any of ( ) , : \" in it goes in double quotes.");

    /// <summary>The error for text after a complete term or rule.</summary>
    public SourceException Surplus(string whole) => Peek() == ')'
        ? SyntaxError(At, "There is an unmatched ) here.", "Remove it, or add the missing (.")
        : Expected($"the end of the {whole}", AtArrow ? null : "A name with white space or any of ( ) , : \" in it goes in double quotes.");

    public SourceException SyntaxError(int at, string cause, string? fix = null) => source.Error(at, "InvalidSyntax", cause, Advice?.Invoke(at) ?? fix);

    /// <summary>Warns, but only so often that the first warnings stay in sight.</summary>
    public void Warn(int at, string message)
    {
        if (++warnings <= MaxWarnings) source.Warn(options, at, warnings < MaxWarnings ? message : message + " Further warnings are not shown.");
    }

    private char SkipToToken()
    {
        for (; position < end; position++)
        {
            var c = text[position];
            if (c == ' ') continue;
            if (c == '#' && StartsComment()) position = LineEnd(position) - 1;
            else if (c is > ' ' and <= '~' || !IsSpace(c)) return c;
        }

        return '\0';
    }

    private void MoveTo(int index, bool nameFollows) => (position, lastTokenEnd, wantsName) = (index, index, nameFollows);

    private bool IsArrow(int index) => text[index] == '→' || (text[index] == '-' && index + 1 < end && text[index + 1] == '>');

    private int SkipSpace(int index)
    {
        while (index < end && IsSpace(text[index])) index++;
        return index;
    }

    private int LineEnd(int index)
    {
        while (index < end && !QuotedText.IsLineEnd(text[index])) index++;
        return index;
    }

    private int NameEnd(int index, out bool mayCompose)
    {
        var (characters, last) = (text, end);
        for (mayCompose = false; index < last; index++)
        {
            var c = characters[index];
            if (c < 128 && IsPlainNameCharacter[c]) continue;
            if ((c < 128 && c != '-') || IsArrow(index) || IsSpace(c) || char.IsControl(c)) break;
            mayCompose |= c >= Names.FirstCombiningMark;
        }

        return index;
    }

    // As in YAML, # starts a comment after white space. But where a name is due, as in g(c, #), it starts that name.
    private bool StartsComment()
    {
        if (!passage.HasComments || (position > passage.Start && !IsSpace(text[position - 1]))) return false;
        if (!wantsName) return true;
        var next = SkipSpace(position + 1);
        if (next > position + 1 && next < end && !HasLineEnd(position, next) && text[next] is not ('(' or ')' or ',')) return true;
        if (!HasLineEnd(lastTokenEnd, position)) return false;
        throw source.Error(position + passage.Offset, "InvalidSyntax", "This # could start a name or a comment.", "Write a name in double quotes, and a comment with a space after the #.");
    }

    private bool HasLineEnd(int from, int to)
    {
        while (from < to && !QuotedText.IsLineEnd(text[from])) from++;
        return from < to;
    }

    private Word WithText(Word word, string value)
    {
        var name = source.Normalize(value, word.At);
        return word with { Text = name, Start = 0, Length = name.Length };
    }
}
