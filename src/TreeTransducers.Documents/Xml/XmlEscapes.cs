using System.Text;

namespace TreeTransducers.Documents;

/// <summary>Makes text into markup that reads back as the same text.</summary>
internal static class XmlEscapes
{
    public static string InContent(string text) => Escape(text, isAttribute: false);

    public static string InAttribute(string text) => Escape(text, isAttribute: true);

    /// <summary>Throws if XML 1.0 has no way to write a character of the text.</summary>
    public static string Checked(string text)
    {
        for (var i = 0; i < text.Length; i++) Check(text, i);
        return text;
    }

    private static void Check(string text, int index)
    {
        var c = text[index];
        if (c is (< ' ' and not ('\t' or '\n' or '\r')) or >= '\uFFFE' || !Refusals.IsWhole(text, index))
            throw Refusals.NotExpressible(DocumentFormat.Xml, $"the character U+{(int)c:X4} in {Refusals.Show(text)}");
    }

    private static string Escape(string text, bool isAttribute)
    {
        StringBuilder? markup = null;
        var start = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is (> '>' and < '\uD800') or (> '&' and < '<') or ' ') continue;
            Check(text, i);
            var escape = text[i] switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' when !isAttribute => "&gt;",
                '\r' => "&#13;",
                '"' when isAttribute => "&quot;",
                '\n' when isAttribute => "&#10;",
                '\t' when isAttribute => "&#9;",
                _ => null,
            };
            if (escape is null) continue;
            (markup ??= new StringBuilder()).Append(text, start, i - start).Append(escape);
            start = i + 1;
        }

        return markup?.Append(text, start, text.Length - start).ToString() ?? text;
    }
}
