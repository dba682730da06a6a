namespace TreeTransducers.Documents;

/// <summary>Writes XML. It adds no white space, since that would be text.</summary>
/// <remarks>XmlWriter would mend a bad comment silently, and takes quadratic time over nested namespace declarations.</remarks>
internal sealed class XmlItemWriter(XmlFrame? frame, TextSink sink)
{
    private readonly XmlPrefixes prefixes = new(sink.Cancellation);
    private readonly List<string> attributePrefixes = [];
    private (Node Node, int Next, string Prefix)[] open = new (Node, int, string)[8];
    private int depth;

    public void Write(Item[] items)
    {
        // What is not one element is a fragment, which can have no DOCTYPE.
        var root = frame is not null && items is [Node { Name.Kind: NameKind.Plain } element] ? element : null;
        if (root is not null) sink.Add(frame!.Prolog(root, sink.Cancellation));
        foreach (var item in items)
        {
            Start(item);
            while (depth > 0) StartNext();
        }

        if (root is not null) sink.Add(frame!.After);
    }

    private static TransducerException Refuse(string what, string? fix = null) => Refusals.NotExpressible(DocumentFormat.Xml, what, fix);

    /// <summary>Throws if no element, or no attribute, can have this name.</summary>
    public static void CheckName(Name name, bool isAttribute)
    {
        var isDeclaration = name.Namespace == XmlPrefixes.XmlnsNamespace || (isAttribute && name is { Local: "xmlns", Namespace: "" });
        if (isDeclaration) throw Refuse($"the name {Refusals.Show(name)}", "It is kept for namespace declarations.");
        if (name.Kind != NameKind.Plain || !XmlNames.IsValid(name.Local) || (name.Prefix.Length > 0 && !XmlNames.IsValid(name.Prefix)))
            throw Refuse($"the name {Refusals.Show(name)}", "A name starts with a letter or _, and goes on with letters, digits, _, - and full stops.");
    }

    private static string TextOf(Item[] items, Name owner) => string.Concat(items.Select(item => item is Node node
        ? throw Refuse($"the node {Refusals.Show(node.Name)} inside {Refusals.Show(owner)}", "Attributes, comments and instructions hold only text.")
        : ((Value)item).Text));

    private static string LeafText(Node node)
    {
        if (node.Fields.Length > 0) throw Refuse($"the attribute {Refusals.Show(node.Fields[0].Key)} of {node.Name}");
        var text = XmlEscapes.Checked(TextOf(node.Children, node.Name));
        return text.IndexOf('\r') < 0 ? text : throw Refuse($"a carriage return in {node.Name}");
    }

    private static string Comment(string text) => text.Contains("--") || text is [.., '-']
        ? throw Refuse($"the comment {Refusals.Show(text)}", "A comment cannot hold -- or end with -.")
        : $"<!--{text}-->";

    private static string Instruction(string text)
    {
        var parts = text.Split([' '], 2);
        var hasTarget = XmlNames.IsValid(parts[0]) && !parts[0].Equals("xml", StringComparison.OrdinalIgnoreCase);
        if (hasTarget && !text.Contains("?>") && parts is not [_, "" or [' ' or '\t' or '\n', ..]]) return $"<?{text}?>";
        throw Refuse($"the processing instruction {Refusals.Show(text)}", "Its text is a name, and perhaps one space and data without ?>.");
    }

    private void Start(Item item)
    {
        if (item is Value value) WriteText(value);
        else if (item is Node { Name.Kind: NameKind.Comment } comment) sink.Add(Comment(LeafText(comment)));
        else if (item is Node { Name.Kind: NameKind.Instruction } instruction) sink.Add(Instruction(LeafText(instruction)));
        else StartElement((Node)item);
    }

    private void WriteText(Value value) => sink.Add(value.Layout is SectionLayout section ? section.Markup : XmlEscapes.InContent(value.Text));

    private void StartElement(Node node)
    {
        var name = node.Name;
        var layout = name.Layout as ElementLayout;
        if (layout is null) CheckName(name, isAttribute: false);

        // Many programs that read a POM or a page know its elements only by the prefix that its root has.
        var followsRoot = layout is null && name.Namespace == frame?.RootName.Namespace;
        var prefix = prefixes.Open(name, followsRoot ? frame!.RootName.Prefix : name.Prefix);
        sink.Add('<');
        WriteName(prefix, name.Local);
        if (node.FieldCount + prefixes.Declarations.Count > 0) WriteAttributes(node.Fields);
        var isEmpty = node.ChildCount == 0 && layout is not { HasEndTag: true };
        if (isEmpty) sink.Add('/');
        sink.Add('>');
        if (isEmpty) prefixes.Close();
        else Push(node, prefix);
    }

    private void WriteAttributes(Field[] fields)
    {
        attributePrefixes.Clear();
        foreach (var field in fields)
        {
            CheckName(field.Key, isAttribute: true);
            attributePrefixes.Add(prefixes.ForAttribute(field.Key));
        }

        foreach (var (prefix, space) in prefixes.Declarations)
            WriteAttribute(prefix.Length == 0 ? "" : "xmlns", prefix.Length == 0 ? "xmlns" : prefix, space);
        for (var i = 0; i < fields.Length; i++)
            WriteAttribute(attributePrefixes[i], fields[i].Key.Local, (fields[i].Value as Value)?.Text ?? TextOf(fields[i].Items, fields[i].Key));
    }

    private void WriteAttribute(string prefix, string local, string text)
    {
        sink.Add(' ');
        WriteName(prefix, local);
        sink.Add("=\"");
        sink.Add(XmlEscapes.InAttribute(text));
        sink.Add('"');
    }

    private void WriteName(string prefix, string local)
    {
        if (prefix.Length > 0)
        {
            sink.Add(prefix);
            sink.Add(':');
        }

        sink.Add(local);
    }

    private void Push(Node node, string prefix)
    {
        if (depth == open.Length) Array.Resize(ref open, 2 * depth);
        open[depth++] = (node, 0, prefix);
    }

    private void StartNext()
    {
        ref var top = ref open[depth - 1];
        if (top.Next < top.Node.ChildCount)
        {
            Start(top.Node.Child(top.Next++));
            return;
        }

        sink.Add("</");
        WriteName(top.Prefix, top.Node.Name.Local);
        sink.Add('>');
        prefixes.Close();
        depth--;
    }
}
