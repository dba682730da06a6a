namespace TreeTransducers.Formats.Yaml;

/// <summary>Spells text as a YAML scalar on one line, plain where no YAML reader could take it for anything else.</summary>
internal static class YamlScalar
{
    private static readonly HashSet<string> Reserved = new(["null", "true", "false", "yes", "no", "on", "off"], StringComparer.OrdinalIgnoreCase);

    /// <summary>A name, as a key or in a list.</summary>
    public static string Name(string name) => IsPlain(name, "_'-.+") ? name : Quoted(name);

    /// <summary>Free text, as the value of a top-level key.</summary>
    public static string Text(string text) => IsPlain(text, "_'-.+ ,;()/?!=") ? text : Quoted(text);

    /// <summary>Term syntax, which has no line ends or invisible characters, as a value outside any [ ] or { }.</summary>
    public static string Term(string term) => IsPlain(term, "_'-.+ ,()$") || (term[0] == '$' && IsPlain(term.Substring(1), "")) ? term : SingleQuoted(term);

    public static bool HasLoneSurrogate(string text) => Enumerable.Range(0, text.Length).Any(i => Names.IsLoneSurrogate(text, i));

    private static bool IsPlain(string text, string punctuation) =>
        text.Length > 0 && char.IsLetter(text[0]) && text[text.Length - 1] != ' ' && !Reserved.Contains(text)
        && text.All(c => char.IsLetterOrDigit(c) || punctuation.IndexOf(c) >= 0);

    // JSON's escapes are YAML's too, except for half a surrogate pair.
    private static string Quoted(string text) => HasLoneSurrogate(text) ? SingleQuoted(Names.InQuotes(text)) : Names.InQuotes(text);

    private static string SingleQuoted(string text) => "'" + text.Replace("'", "''") + "'";
}
