using System.Globalization;

namespace TreeTransducers.Documents;

/// <summary>Buffers a writer's text, bounds its length, and is where writing is cancelled.</summary>
internal sealed class TextSink(TextWriter writer, long limit, CancellationToken cancellation)
{
    private const int Short = 12;

    private char[] buffer = new char[128];
    private int count;
    private long written;

    public CancellationToken Cancellation => cancellation;

    public static LimitExceededException TooLong(long limit) =>
        new("TextLength", $"The text of this document would pass the limit of {limit.ToString("N0", CultureInfo.InvariantCulture)} characters.");

    public void Add(char c)
    {
        if (count == buffer.Length) Flush();
        buffer[count++] = c;
    }

    public void Add(string text)
    {
        // Most texts are a few characters, which a loop copies sooner than a call does.
        if (text.Length > Short || text.Length > buffer.Length - count)
        {
            Add(text, 0, text.Length);
            return;
        }

        var (target, place) = (buffer, count);
        foreach (var c in text) target[place++] = c;
        count = place;
    }

    public void Add(string text, int start, int length)
    {
        while (length > 0)
        {
            if (count == buffer.Length) Flush();
            var part = Math.Min(length, buffer.Length - count);
            text.CopyTo(start, buffer, count, part);
            (count, start, length) = (count + part, start + part, length - part);
        }
    }

    public void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        writer.Write(buffer, 0, count);
        written += count;
        if (written > limit) throw TooLong(limit);

        // Most documents are one short line, and need no large buffer.
        if (count == buffer.Length && count < Math.Min(limit, 1 << 14)) buffer = new char[count * 2];
        count = 0;
    }
}
