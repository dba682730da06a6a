namespace TreeTransducers.Documents;

/// <summary>Writes JSON in the style of the document that it came from: on one line, or indented.</summary>
internal sealed class JsonItemWriter(string? tag, JsonFrame? frame, TextSink sink)
{
    // Below this everything goes on one line, since indentation grows with the square of the depth.
    private const int DeepestIndent = 200;

    private readonly Name? tagKey = tag is null ? null : new Name(tag);
    private readonly bool isSpaced = frame?.IsSpaced ?? frame?.Indent is not null;
    private readonly Stack<(Node Node, int Next, bool IsIndented)> open = new();

    public void Write(Item[] items)
    {
        for (var i = 0; i < items.Length; i++)
        {
            if (i > 0) sink.Add('\n');
            var item = Plain(items[i]);
            WriteGap(LayoutOf(item)?.Before, isIndented: false);
            Start(item, frame?.Indent is not null);
            while (open.Count > 0) Continue();
        }
    }

    private static JsonLayout? LayoutOf(Item item) => (item is Node node ? node.Name.Layout : ((Value)item).Layout) as JsonLayout;

    private static TransducerException Refuse(string what, string? fix = null) => Refusals.NotExpressible(DocumentFormat.Json, what, fix);

    // The item as an array, a nameless object or a value.
    private Item Plain(Item item)
    {
        if (item is not Node node) return item;
        if (node.Name.Kind == NameKind.List)
            return node.FieldCount == 0 ? node : throw Refuse($"the field {Refusals.Show(node.Fields[0].Key)} of an array");
        if (node.Name.Kind is not (NameKind.Plain or NameKind.Object)) throw Refuse($"the node {Refusals.Show(node.Name)}");
        if (node.ChildCount > 0)
            throw Refuse($"the children of the object {Refusals.Show(node.Name)}", "Put them in an array, and that in a field.");

        var plain = JsonTags.Untagged(node, tagKey);
        if (plain.Name.Kind == NameKind.Object) return plain;
        throw tagKey is null
            ? Refuse($"the name {Refusals.Show(node.Name)}", "Say with the key tag which member holds the names of objects.")
            : Refuse($"the field {Refusals.Show(tagKey)} of {Refusals.Show(node.Name)}", "That member holds the object's name.");
    }

    private void Start(Item item, bool mayIndent)
    {
        if (item is Node node)
        {
            sink.Add(node.Name.Kind == NameKind.List ? '[' : '{');
            open.Push((node, 0, mayIndent && open.Count < DeepestIndent && LayoutOf(node) is not { IsOneLine: true }));
            return;
        }

        var value = (Value)item;
        if (value.Kind == ValueKind.Text) WriteString(value.Text, value.Layout);
        else if (value.Kind == ValueKind.Number || value.Text is "true" or "false" or "null") sink.Add(value.Text);
        else throw Refuse($"the symbol {Spelling.Show(value.Text)}");
    }

    private void Continue()
    {
        var (node, next, isIndented) = open.Pop();
        var isArray = node.Name.Kind == NameKind.List;
        if (next == node.ChildCount + node.FieldCount)
        {
            var comments = LayoutOf(node)?.BeforeClose;
            if (next > 0 || comments is { Length: > 0 }) WriteGap(comments, isIndented, isClosing: true);
            sink.Add(isArray ? ']' : '}');
            return;
        }

        open.Push((node, next + 1, isIndented));
        if (next > 0) sink.Add(isSpaced && !isIndented ? ", " : ",");
        var field = isArray ? default : node.Field(next);
        if (!isArray) WriteKey(field, isIndented);
        var item = Plain(isArray ? node.Child(next) : field.Value);
        WriteGap(LayoutOf(item)?.Before, isIndented && isArray);
        Start(item, isIndented);
    }

    private void WriteKey(Field field, bool isIndented)
    {
        if (field.Value is Node { Name.Kind: NameKind.Several } several)
            throw Refuse($"{several.Children.Length} items in the member {Refusals.Show(field.Key)}", "Put them in an array.");
        WriteGap((field.Key.Layout as JsonLayout)?.Before, isIndented);
        WriteString(field.Key.Local, field.Key.Layout);
        sink.Add(isSpaced ? ": " : ":");
    }

    private void WriteString(string text, Layout? layout)
    {
        sink.Add('"');
        if (layout is JsonLayout { Spelling: { } spelling }) sink.Add(spelling);
        else JsonStrings.Escape(text, sink);
        sink.Add('"');
    }

    private void WriteGap(JsonComment[]? comments, bool isIndented, bool isClosing = false)
    {
        var mustBreak = false;
        foreach (var comment in comments ?? [])
        {
            if (mustBreak || (comment.StartsLine && isIndented)) BreakLine(open.Count + (isClosing ? 1 : 0));
            else if (isIndented) sink.Add(' ');
            sink.Add(comment.Text);
            mustBreak = comment.EndsLine;
        }

        if (isIndented || mustBreak) BreakLine(open.Count);
    }

    private void BreakLine(int depth)
    {
        sink.Add('\n');
        for (var i = 0; i < Math.Min(depth, DeepestIndent); i++) sink.Add(frame?.Indent ?? "");
    }
}
