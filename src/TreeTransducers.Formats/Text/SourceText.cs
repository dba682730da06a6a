using System.Globalization;
using System.Text;

namespace TreeTransducers.Formats;

/// <summary>The text that a reader works on. It turns an index into a line, and so into an error or a warning.</summary>
internal sealed class SourceText
{
    private const int ExcerptLength = 160;

    private int[]? lineStarts;
    private int lastLine;
    private SourceText? withInnerMarks;

    private SourceText(string text, string? path) => (Text, Path) = (text, path);

    /// <summary>The text, with no byte order mark and with <c>\n</c> as its only line end.</summary>
    public string Text { get; }

    public string? Path { get; }

    /// <summary>The same with each U+FEFF that starts a later line, for a format in which that may be data.</summary>
    public SourceText WithInnerMarks => withInnerMarks ?? this;

    /// <summary>The file's name without its folder and extension; empty if there is no file.</summary>
    public string BaseName => System.IO.Path.GetFileNameWithoutExtension(Path) ?? "";

    public int LineCount => LineStarts.Length;

    private int[] LineStarts => lineStarts ??= FindLineStarts();

    public static SourceText FromString(string text, string? path = null)
    {
        if (text.Length > FormatLimits.FileSize.Value) throw TooLarge(path);
        if (text.IndexOf('\r') >= 0) text = text.Replace("\r\n", "\n").Replace('\r', '\n');

        // Ctrl+Z is the end-of-file mark of DOS tools, such as copy with a plus sign.
        var source = new SourceText(text.TrimStart('\uFEFF').TrimEnd('\u001A'), path);

        // Joining files leaves their byte order marks at the starts of lines.
        if (source.Text.IndexOf('\uFEFF') < 0) return source;
        return new SourceText(source.Text.Replace("\n\uFEFF", "\n"), path) { withInnerMarks = source };
    }

    public static SourceText FromBytes(byte[] bytes, string? path = null, ReadOptions? options = null) =>
        bytes.Length > FormatLimits.FileSize.Value ? throw TooLarge(path) : TextDecoder.Decode(bytes, path, options);

    /// <summary>Reads and decodes a file. Failures of the file system pass through as they are.</summary>
    public static SourceText Load(string path, ReadOptions? options = null) => FromBytes(ReadBytes(path, options), path, options);

    /// <summary>The bytes of a file that is within the size limit, and is no compiled machine.</summary>
    public static byte[] ReadBytes(string path, ReadOptions? options = null, bool wantsMachine = false)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1);
        var expected = file.CanSeek ? file.Length : 0;
        if (expected > FormatLimits.FileSize.Value) throw TooLarge(path);

        // A pipe or a device has no length, so the limit is checked while reading too.
        using var content = new MemoryStream((int)expected);
        var buffer = new byte[Math.Min(expected + 4096, 1 << 16)];
        int count;
        while ((count = file.Read(buffer, 0, buffer.Length)) > 0)
        {
            options?.Cancellation.ThrowIfCancellationRequested();
            if (content.Length + count > FormatLimits.FileSize.Value) throw TooLarge(path);
            content.Write(buffer, 0, count);
        }

        var bytes = content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
        CompiledFiles.Refuse(bytes, path, wantsMachine);
        return bytes;
    }

    /// <summary>The line, counted from 1, that holds this index.</summary>
    public int LineOf(int index)
    {
        // Readers mostly ask for one line after another.
        var (starts, next) = (LineStarts, lastLine + 1);
        if (next < starts.Length && starts[next - 1] <= index && index < starts[next]) return lastLine = next;
        var found = Array.BinarySearch(starts, Math.Max(index, 0));
        return lastLine = found >= 0 ? found + 1 : ~found;
    }

    /// <summary>The index of the first character of a line.</summary>
    public int LineStart(int line) => LineStarts[Math.Min(Math.Max(line, 1), LineCount) - 1];

    /// <summary>The index just after the last character of a line, where its line end is.</summary>
    public int LineEnd(int line) => line < LineCount ? LineStarts[Math.Max(line, 1)] - 1 : Text.Length;

    /// <summary>An error at an index of <see cref="Text"/>. The cause and the fix are whole sentences.</summary>
    public SourceException Error(int index, string errorId, string cause, string? fix = null)
    {
        index = Math.Min(Math.Max(index, 0), Text.Length);
        var line = LineOf(index);
        var excerpt = Excerpt(line, index);
        var message = $"{Place(line)}: {cause}{(fix is null ? "" : " " + fix)}";
        if (excerpt.Trim().Length > 0) message += $"\nThe line reads: {excerpt.Trim()}";
        return new SourceException(errorId, message, Path, line, index - LineStart(line) + 1, excerpt);
    }

    /// <summary>Sends a warning about an index of <see cref="Text"/>, if anyone listens.</summary>
    public void Warn(ReadOptions? options, int index, string message) => options?.Warning?.Invoke($"{Place(LineOf(index))}: {message}");

    /// <summary>A name that stands at this index, in Unicode NFC.</summary>
    public string Normalize(string name, int index)
    {
        // Normalising sorts each run of combining marks, in quadratic time.
        for (int i = 0, run = 0; name.Length > FormatLimits.CombiningMarks.Value && i < name.Length; i++)
        {
            if (char.IsLowSurrogate(name[i])) continue;
            run = char.GetUnicodeCategory(name, i) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark ? run + 1 : 0;
            FormatLimits.CombiningMarks.Check(run, this, index);
        }

        return Names.Normalize(name);
    }

    private static SourceException TooLarge(string? path) => FormatLimits.FileSize.Error(new SourceText("", path), 0);

    private string Place(int line) => (Path is null ? "Line " : Path + ", line ") + line.ToString(CultureInfo.InvariantCulture);

    private string Excerpt(int line, int index)
    {
        int start = LineStart(line), end = LineEnd(line);
        var from = Math.Max(start, Math.Min(index - (ExcerptLength / 2), end - ExcerptLength));
        var to = Math.Min(end, from + ExcerptLength);
        var excerpt = new StringBuilder(from > start ? "…" : "");

        // A control character from a file must not reach the user's terminal.
        for (var i = from; i < to; i++) excerpt.Append(char.IsControl(Text[i]) && Text[i] != '\t' ? '\uFFFD' : Text[i]);
        return excerpt.Append(to < end ? "…" : "").ToString();
    }

    private int[] FindLineStarts()
    {
        var count = 1;
        for (var end = Text.IndexOf('\n'); end >= 0; end = Text.IndexOf('\n', end + 1)) count++;
        var starts = new int[count];
        for (var line = 1; line < count; line++) starts[line] = Text.IndexOf('\n', starts[line - 1]) + 1;
        return starts;
    }
}
