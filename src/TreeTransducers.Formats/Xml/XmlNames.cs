using System.Xml;

namespace TreeTransducers.Formats;

/// <summary>Which symbols can be elements.</summary>
internal static class XmlNames
{
    /// <summary>Whether the name is an XML name without a colon, which would need a namespace.</summary>
    public static bool IsValid(string name) => name.Length > 0 && XmlConvert.IsStartNCNameChar(name[0]) && name.All(XmlConvert.IsNCNameChar);

    /// <summary>The name itself, or an error if no element can have it.</summary>
    public static string Require(string name) => IsValid(name) ? name : throw ForeignNames.NotExpressible(
        "XML", $"the symbol {Spelling.Show(name)}", "An element's name starts with a letter or _, and goes on with letters, digits, _, - and full stops.");
}
