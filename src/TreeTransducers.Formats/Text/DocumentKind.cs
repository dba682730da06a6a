using System.Text.RegularExpressions;

namespace TreeTransducers.Formats;

/// <summary>Tells, before any YAML is read, whether a text has rules or types for documents.</summary>
internal static class DocumentKind
{
    private static Regex Line => field ??= new(@"\G(?i:kind)[ \t]*:[ \t]*[""']?(?i:document)");
    private static Regex Member => field ??= new(@"[{,]\s*""kind""\s*:\s*""document");

    /// <summary>Whether the text has that key as JSON writes it.</summary>
    public static bool IsNamedInJson(string text) => Member.IsMatch(text);

    /// <summary>Whether some line starts with <c>kind: document</c> or <c>kind: document-type</c>.</summary>
    public static bool IsNamedIn(string text)
    {
        for (var at = 0; at < text.Length; at++)
        {
            while (at < text.Length - 1 && text[at] == ' ') at++;
            if (text[at] is 'k' or 'K' && Line.IsMatch(text, at)) return true;
            if ((at = text.IndexOf('\n', at)) < 0) break;
        }

        return false;
    }
}
