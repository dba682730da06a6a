using System.Xml;

namespace TreeTransducers.Formats;

/// <summary>Which symbols can be elements. A colon is never part of a name here, since it would need a namespace.</summary>
internal static class XmlNames
{
    /// <summary>Whether this is a name in every edition of XML 1.0, and so to .NET and to XPath 1.0.</summary>
    public static bool IsValid(string name)
    {
        foreach (var c in name)
        {
            if (!XmlConvert.IsNCNameChar(c)) return false;
        }

        return name.Length > 0 && XmlConvert.IsStartNCNameChar(name[0]);
    }

    /// <summary>The name itself, or an error if no element can have it in XML 1.0's fifth edition.</summary>
    public static string Require(string name) => name.Length > 0 && StartsName(name, 0) && Enumerable.Range(0, name.Length).All(i => IsInName(name, i))
        ? name
        : throw ForeignNames.NotExpressible(
            "XML", $"the symbol {Spelling.Show(name)}", "An element's name starts with a letter or _, and goes on with letters, digits, _, - and full stops.");

    /// <summary>The name itself, or an error if a stylesheet cannot have it.</summary>
    public static string RequireForXslt(string name) => IsValid(Require(name)) ? name : throw ForeignNames.NotExpressible(
        "XSLT 1.0", $"the symbol {Spelling.Show(name)}", "It has a character that XML allows in names only since its fifth edition.");

    /// <summary>The fifth edition's NameStartChar, for the character that this index is in.</summary>
    public static bool StartsName(string text, int index) => CodePointAt(text, index) is '_' or (>= 'A' and <= 'Z') or (>= 'a' and <= 'z')
        or (>= 0xC0 and <= 0x2FF and not (0xD7 or 0xF7)) or (>= 0x370 and <= 0x1FFF and not 0x37E) or 0x200C or 0x200D
        or (>= 0x2070 and <= 0x218F) or (>= 0x2C00 and <= 0x2FEF) or (>= 0x3001 and <= 0xD7FF) or (>= 0xF900 and <= 0xFDCF)
        or (>= 0xFDF0 and <= 0xFFFD) or (>= 0x10000 and <= 0xEFFFF);

    /// <summary>Its NameChar.</summary>
    public static bool IsInName(string text, int index) => StartsName(text, index)
        || text[index] is '-' or '.' or (>= '0' and <= '9') or '\u00B7' or (>= '\u0300' and <= '\u036F') or '\u203F' or '\u2040';

    private static int CodePointAt(string text, int index) =>
        char.IsSurrogatePair(text, index) ? char.ConvertToUtf32(text, index)
        : index > 0 && char.IsSurrogatePair(text, index - 1) ? char.ConvertToUtf32(text, index - 1)
        : text[index];
}
