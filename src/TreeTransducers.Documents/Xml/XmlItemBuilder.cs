using System.Text;
using System.Xml;

namespace TreeTransducers.Documents;

/// <summary>Builds items from the events of an <see cref="XmlReader"/>. Adjacent text and CDATA become one value.</summary>
internal sealed class XmlItemBuilder(ItemBuilder builder)
{
    private readonly Stack<(Name Name, int FieldCount)> open = new();
    private readonly Dictionary<string, Name> elements = [];
    private readonly Dictionary<string, Name> keys = [];
    private readonly List<Field> fields = [];
    private readonly List<(string Prefix, string Namespace)> declarations = [];
    private readonly List<(string Text, bool IsSection)> texts = [];

    public void Accept(XmlReader reader)
    {
        var type = reader.NodeType;
        if (type is XmlNodeType.Text or XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace or XmlNodeType.CDATA)
        {
            texts.Add((reader.Value, type == XmlNodeType.CDATA));
            return;
        }

        EndText();
        if (type == XmlNodeType.Element) Open(reader);
        else if (type == XmlNodeType.EndElement) Close(hasEndTag: true);
        else if (type == XmlNodeType.Comment) AddLeaf(Name.Comment, reader.Value);
        else if (type == XmlNodeType.ProcessingInstruction) AddLeaf(Name.Instruction, reader.Value.Length == 0 ? reader.Name : $"{reader.Name} {reader.Value}");
    }

    public void EndText()
    {
        if (texts.Count == 0) return;
        var value = texts is [(var text, false)] ? builder.Share(ValueKind.Text, text) : JoinTexts();
        if (value.Text.Length > 0) builder.Add(value);
        texts.Clear();
    }

    private static XmlScope? ScopeOf(Name element) => ((ElementLayout)element.Layout!).Scope;

    private Value JoinTexts()
    {
        var markup = new StringBuilder();
        foreach (var (text, isSection) in texts) markup.Append(isSection ? $"<![CDATA[{text}]]>" : XmlEscapes.InContent(text));
        return new Value(ValueKind.Text, string.Concat(texts.Select(piece => piece.Text)), new SectionLayout(markup.ToString()));
    }

    private void AddLeaf(Name name, string text)
    {
        builder.Spend();
        builder.Add(text.Length == 0 ? new Node(name) : new Node(name, Value.String(text)));
    }

    private void Open(XmlReader reader)
    {
        ReadAttributes(reader);
        var scope = open.Count == 0 ? null : ScopeOf(open.Peek().Name);
        if (declarations.Count > 0) scope = new XmlScope(scope, [.. declarations]);
        if (!elements.TryGetValue(reader.Name, out var name) || ScopeOf(name) != scope)
            elements[reader.Name] = name = NameOf(reader).With(new ElementLayout(scope, hasEndTag: false));
        open.Push((name, fields.Count));
        builder.Open();
        foreach (var field in fields) builder.Add(field);
        if (reader.IsEmptyElement) Close(hasEndTag: false);
    }

    private static Name NameOf(XmlReader reader) => new(reader.LocalName, reader.NamespaceURI, reader.Prefix);

    // The parser does not hold the default attributes of a DOCTYPE to the rules for namespaces.
    private static void CheckDefault(XmlReader reader)
    {
        if (XmlNames.IsValid(reader.LocalName) && (reader.Prefix.Length == 0 || reader.NamespaceURI.Length > 0)) return;
        var cause = $"The DOCTYPE gives this element the attribute '{reader.Name}', whose prefix is not declared.";
        reader.MoveToElement();
        var place = (IXmlLineInfo)reader;
        throw new XmlException(cause, null, place.LineNumber, place.LinePosition);
    }

    private void ReadAttributes(XmlReader reader)
    {
        fields.Clear();
        declarations.Clear();
        if (reader.AttributeCount == 0) return;
        while (reader.MoveToNextAttribute())
        {
            builder.Spend();
            if (reader.IsDefault) CheckDefault(reader);
            if (reader.NamespaceURI == XmlPrefixes.XmlnsNamespace)
            {
                declarations.Add((reader.Prefix.Length == 0 ? "" : reader.LocalName, reader.Value));
                continue;
            }

            if (!keys.TryGetValue(reader.Name, out var key) || key.Namespace != reader.NamespaceURI) keys[reader.Name] = key = NameOf(reader);
            fields.Add(new Field(key, builder.Share(ValueKind.Text, reader.Value)));
        }

        reader.MoveToElement();
    }

    private void Close(bool hasEndTag)
    {
        var (name, fieldCount) = open.Pop();
        if (hasEndTag && builder.Count == 2 * fieldCount) name = name.With(new ElementLayout(ScopeOf(name), hasEndTag));
        builder.Close(name, fieldCount);
    }
}
