using System.Globalization;
using System.Text;

namespace TreeTransducers.Terms;

/// <summary>How names are spelt in term syntax.</summary>
internal static class Names
{
    public static string Variable(int index) => "x" + (index + 1L).ToString(CultureInfo.InvariantCulture);

    /// <summary>Whether the text is <c>x</c>, or <c>x</c> and digits.</summary>
    public static bool IsVariable(string text, int start, int length)
    {
        if (length == 0 || text[start] != 'x') return false;
        for (var i = start + 1; i < start + length; i++)
        {
            if (text[i] is < '0' or > '9') return false;
        }

        return true;
    }

    /// <summary>The name itself if it can stand bare, and otherwise the name in double quotes.</summary>
    public static string Quote(string name) => IsBare(name) ? name : InQuotes(name);

    /// <summary>The name in double quotes, with JSON escapes.</summary>
    public static string InQuotes(string name)
    {
        var text = new StringBuilder("\"");
        for (var i = 0; i < name.Length; i++)
        {
            var c = name[i];
            if (c is '"' or '\\') text.Append('\\').Append(c);
            else if (c != ' ' && IsInvisible(name, i)) text.Append("\\u").Append(((int)c).ToString("x4", CultureInfo.InvariantCulture));
            else text.Append(c);
        }

        return text.Append('"').ToString();
    }

    private static bool IsBare(string name)
    {
        if (name.Length == 0 || name == "_" || (name[0] == '$' && name.Length > 1) || IsVariable(name, 0, name.Length)) return false;
        for (var i = 0; i < name.Length; i++)
        {
            if (name[i] is '(' or ')' or ',' or ':' or '"' or '→' or '“' or '”' || IsInvisible(name, i)) return false;
            if (name[i] == '>' && i > 0 && name[i - 1] == '-') return false;
        }

        return true;
    }

    private static bool IsInvisible(string name, int index)
    {
        var c = name[index];
        if (c is > ' ' and <= '~') return false;
        if (char.IsSurrogate(c)) return !char.IsSurrogatePair(name, index) && !(index > 0 && char.IsSurrogatePair(name, index - 1));
        return char.IsWhiteSpace(c) || char.IsControl(c) || c >= '\uFFFE' || char.GetUnicodeCategory(c) == UnicodeCategory.Format;
    }
}
