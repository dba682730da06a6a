using System.Text;
using System.Text.RegularExpressions;

namespace TreeTransducers.Formats;

/// <summary>Decodes a file that may be XML, whose declaration can name its encoding.</summary>
internal static class XmlEncoding
{
    private const int DeclarationLength = 200;

    private static readonly Regex Declaration = new("""^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([A-Za-z][A-Za-z0-9._-]*)["']""");

    /// <summary>A byte order mark or an encoding in the options comes before the declaration.</summary>
    public static SourceText Decode(byte[] bytes, string? path, ReadOptions? options)
    {
        var head = Encoding.ASCII.GetString(bytes, 0, Math.Min(bytes.Length, DeclarationLength));
        var name = Declaration.Match(head).Groups[1];

        // The usual detection knows the UTFs. It also copes with "utf-16" in a one-byte file, which a StringWriter leaves.
        if (options?.Encoding is not null || !name.Success || name.Value.StartsWith("utf", StringComparison.OrdinalIgnoreCase) || Array.TrueForAll(bytes, b => b < 0x80))
            return SourceText.FromBytes(bytes, path, options);

        var encoding = Find(name.Value) ?? throw SourceText.FromString(head, path).Error(
            name.Index, "InvalidEncoding", $"The encoding {name.Value} is not known.", "Save the file as UTF-8, or name its encoding with -Encoding.");
        return SourceText.FromBytes(bytes, path, new ReadOptions { Encoding = encoding });
    }

    private static Encoding? Find(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
