using System.Text;

namespace TreeTransducers.Formats;

/// <summary>
/// Bytes to text. The encoding is that of the byte order mark, else the one asked for, else UTF-16 or UTF-32 if the
/// zero bytes say so, else UTF-8, else Windows-1252 with a warning. No byte is ever replaced silently.
/// </summary>
internal static class TextDecoder
{
    private const string Fix = "Save the file as UTF-8, or name its encoding with -Encoding.";

    // Windows-1252 is Latin-1 except from 0x80 to 0x9F. The base library has it only through a provider.
    private const string Windows1252 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private static readonly Encoding Utf8 = new UTF8Encoding(true, true);
    private static readonly Encoding Utf16Little = new UnicodeEncoding(false, true, true);
    private static readonly Encoding Utf16Big = new UnicodeEncoding(true, true, true);
    private static readonly Encoding Utf32Little = new UTF32Encoding(false, true, true);
    private static readonly Encoding Utf32Big = new UTF32Encoding(true, true, true);

    // The mark of UTF-32 starts with that of UTF-16, so it comes first.
    private static readonly Encoding[] Marked = [Utf8, Utf32Little, Utf32Big, Utf16Little, Utf16Big];

    public static SourceText Decode(byte[] bytes, string? path, ReadOptions? options)
    {
        var known = Array.Find(Marked, encoding => StartsWith(bytes, encoding.GetPreamble())) ?? Strict(options?.Encoding) ?? Wide(bytes);
        try
        {
            return Checked((known ?? Utf8).GetString(bytes), path);
        }
        catch (DecoderFallbackException)
        {
            var lenient = (Encoding)(known ?? Utf8).Clone();
            lenient.DecoderFallback = new DecoderReplacementFallback("\uFFFD");
            var damaged = Checked(lenient.GetString(bytes), path);
            var index = damaged.Text.IndexOf('\uFFFD');
            if (known is not null) throw damaged.Error(index, "InvalidEncoding", $"The bytes here are not valid {known.WebName}.", Fix);

            // One name in two encodings would read as two names.
            if (damaged.Text.Any(c => c > '\u007F' && c != '\uFFFD'))
                throw damaged.Error(index, "InvalidEncoding", "The bytes here are not UTF-8, although other parts of the file are.", Fix);

            var source = Checked(FromWindows1252(bytes), path);
            source.Warn(options, index, "The file is not UTF-8, so it was read as Windows-1252. " + Fix);
            return source;
        }
    }

    private static SourceText Checked(string text, string? path)
    {
        var source = SourceText.FromString(text, path);
        var zero = source.Text.IndexOf('\0');
        return zero < 0 ? source : throw source.Error(zero, "InvalidEncoding", "There is a zero byte here, so this is not a text file, or not in one encoding.", Fix);
    }

    private static bool StartsWith(byte[] bytes, byte[] mark) => bytes.Take(mark.Length).SequenceEqual(mark);

    private static Encoding? Strict(Encoding? encoding)
    {
        var strict = (Encoding?)encoding?.Clone();
        strict?.DecoderFallback = DecoderFallback.ExceptionFallback;
        return strict;
    }

    // Every format here has ASCII punctuation, whose wide forms put zero bytes at fixed offsets.
    private static Encoding? Wide(byte[] bytes)
    {
        var sample = Math.Min(bytes.Length, 4096);
        var zeros = new int[4];
        for (var i = 0; i < sample; i++) zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        int even = zeros[0] + zeros[2], odd = zeros[1] + zeros[3];
        if ((even + odd) * 16 <= sample) return null;
        if (sample % 4 == 0 && zeros[3] == sample / 4 && zeros[2] > sample / 8) return Utf32Little;
        if (sample % 4 == 0 && zeros[0] == sample / 4 && zeros[1] > sample / 8) return Utf32Big;
        return odd > even ? Utf16Little : Utf16Big;
    }

    private static string FromWindows1252(byte[] bytes) =>
        new(Array.ConvertAll(bytes, b => b is >= 0x80 and <= 0x9F ? Windows1252[b - 0x80] : (char)b));
}
