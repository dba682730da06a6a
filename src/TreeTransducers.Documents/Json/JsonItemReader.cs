using System.Text;
using System.Text.Json;

namespace TreeTransducers.Documents;

/// <summary>Reads JSON values, one after another. Comments are kept, and a comma before a closing bracket is allowed.</summary>
internal sealed class JsonItemReader
{
    private const int FewFields = 12;

    private static readonly JsonReaderOptions Options =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = int.MaxValue };

    private readonly byte[] bytes;
    private readonly Name? tag;
    private readonly JsonFaults faults;
    private readonly ItemBuilder builder;
    private readonly Dictionary<string, Name> names = [];
    private readonly List<(Name Key, int Offset)> keys = [];
    private readonly Stack<(int Offset, int LineBreaks, JsonComment[] Before)> open = new();
    private readonly Func<string, Name> nameOf;
    private JsonFrame frame = new("");
    private int lineBreaks;

    // The end of the last token.
    private int position;

    private JsonItemReader(SourceText source, string? tag, ReadOptions? options)
    {
        (bytes, this.tag) = (Encode(source), tag is null ? null : new Name(tag));
        (faults, nameOf) = (new JsonFaults(source, bytes), NameOf);
        builder = new ItemBuilder(limit => limit.Error(source, faults.Index(position)), options?.Cancellation ?? default);
    }

    public static List<Root> Read(SourceText source, string? tag, ReadOptions? options) => new JsonItemReader(source, tag, options).Read();

    private static byte[] Encode(SourceText source)
    {
        try
        {
            return new UTF8Encoding(false, true).GetBytes(source.Text);
        }
        catch (EncoderFallbackException error)
        {
            throw source.Error(error.Index, "InvalidEncoding", "There is half of a surrogate pair here.", "Write it as a \\u escape.");
        }
    }

    private List<Root> Read()
    {
        List<Root> roots = [];
        for (var gap = ReadTopGap(); position < bytes.Length; gap = ReadTopGap())
        {
            frame = new JsonFrame(Frame.Divide(roots.Count == 0 ? null : frame, gap));
            var start = position;
            try
            {
                ReadValue(start);
            }
            catch (JsonException error)
            {
                throw faults.Invalid(error, start, open.Count == 0 ? -1 : open.Peek().Offset);
            }

            roots.Add(new Root(builder.Close()[0], frame));
        }

        return roots;
    }

    private string ReadTopGap()
    {
        var start = position;
        while (position < bytes.Length)
        {
            var next = (char)bytes[position] is ' ' or '\t' or '\n' ? position + 1 : JsonComment.End(bytes, position);

            // Joining files leaves their byte order marks between documents.
            if (bytes.AsSpan(position).StartsWith("\uFEFF"u8)) next = position + 3;
            if (next == position) break;
            position = next;
        }

        var gap = Encoding.UTF8.GetString(bytes, start, position - start).Replace("\uFEFF", "");
        if (position == bytes.Length) frame.After = gap.TrimEnd();
        return gap;
    }

    private void ReadValue(int start)
    {
        var reader = new Utf8JsonReader(bytes.AsSpan(start), Options);
        while (reader.Read())
        {
            var (token, offset, length) = (reader.TokenType, start + (int)reader.TokenStartIndex, reader.ValueSpan.Length);
            var comments = ReadGap(offset);
            position = offset + (token is JsonTokenType.String or JsonTokenType.PropertyName ? length + 2 : Math.Max(length, 1));
            if (token is JsonTokenType.StartObject or JsonTokenType.StartArray)
            {
                open.Push((offset, lineBreaks, comments));
                builder.Open();
            }
            else if (token is JsonTokenType.EndObject or JsonTokenType.EndArray)
            {
                Close(token == JsonTokenType.EndObject, comments);
            }
            else
            {
                ReadScalar(token, offset, reader.ValueIsEscaped, comments);
            }

            if (open.Count == 0) return;
        }
    }

    // Notes the style of the document from the bytes before a token, and gives the comments among them.
    private JsonComment[] ReadGap(int end)
    {
        var hasComment = false;
        for (var i = position; i < end; i++)
        {
            if (bytes[i] == ' ') continue;
            hasComment |= bytes[i] == '/';
            if (bytes[i] == ':' || (bytes[i] == ',' && bytes[i + 1] != '\n')) frame.IsSpaced ??= bytes[i + 1] == ' ';
            if (bytes[i] != '\n') continue;
            lineBreaks++;
            frame.Indent ??= IndentBefore(end);
        }

        return hasComment ? JsonComment.Between(bytes, position, end) : [];
    }

    private string IndentBefore(int offset)
    {
        const int Widest = 8;
        var start = offset;
        while (offset - start < Widest && (char)bytes[start - 1] is ' ' or '\t') start--;
        return Encoding.UTF8.GetString(bytes, start, offset - start);
    }

    private void ReadScalar(JsonTokenType token, int offset, bool isEscaped, JsonComment[] comments)
    {
        var quote = token is JsonTokenType.String or JsonTokenType.PropertyName ? 1 : 0;
        var spelling = Encoding.UTF8.GetString(bytes, offset + quote, position - offset - (2 * quote));
        var text = isEscaped ? JsonStrings.Unescape(spelling) : spelling;
        var layout = isEscaped || comments.Length > 0 ? new JsonLayout { Before = comments, Spelling = isEscaped ? spelling : null } : null;
        if (token == JsonTokenType.PropertyName)
        {
            keys.Add((NameOf(text).With(layout), offset));
            return;
        }

        var kind = token switch { JsonTokenType.String => ValueKind.Text, JsonTokenType.Number => ValueKind.Number, _ => ValueKind.Symbol };
        builder.Add(layout is null ? builder.Share(kind, text) : new Value(kind, text, layout));
    }

    private Name NameOf(string text) => names.TryGetValue(text, out var name) ? name : names[text] = new Name(text);

    private void Close(bool isObject, JsonComment[] comments)
    {
        var (_, breaksBefore, before) = open.Pop();
        var items = builder.Close();
        var isOneLine = frame.Indent is not null && breaksBefore == lineBreaks && items.Length > 0;
        var layout = before.Length + comments.Length > 0
            ? new JsonLayout { Before = before, BeforeClose = comments, IsOneLine = isOneLine }
            : isOneLine ? JsonLayout.OneLine : null;
        builder.Add(isObject ? JsonTags.Tagged(new Node(Name.Object.With(layout), TakeFields(items), []), tag, nameOf) : new Node(Name.List.With(layout), items));
    }

    private Field[] TakeFields(Item[] values)
    {
        var first = keys.Count - values.Length;
        var fields = new Field[values.Length];
        var seen = values.Length > FewFields ? new HashSet<Name>() : null;
        for (var i = 0; i < fields.Length; i++)
        {
            var (key, offset) = keys[first + i];
            fields[i] = new Field(key, values[i]);
            if (seen is not null && seen.Add(key)) continue;
            for (var j = 0; j < i; j++)
                if (fields[j].Key.Equals(key)) throw faults.Duplicate(key, offset, keys[first + j].Offset);
        }

        keys.RemoveRange(first, values.Length);
        return fields;
    }
}
