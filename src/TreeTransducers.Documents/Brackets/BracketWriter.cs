namespace TreeTransducers.Documents;

/// <summary>Writes S-expressions and treebanks. Copied items keep the white space and the comments before them.</summary>
internal sealed class BracketWriter(DocumentFormat format, TextSink sink)
{
    private readonly bool isLisp = format == DocumentFormat.Sexp;
    private readonly Stack<(Node Node, int Next, string Mark)> open = new();

    // The last token, if it is a symbol, a number or a word. The next item must not run into that.
    private string? lastAtom;

    /// <summary>What stands before an item by default. Treebanks write <c>( (S …))</c>.</summary>
    public static string Separator(bool isFirst, bool isLisp) => isFirst && isLisp ? "" : " ";

    /// <summary>Whether the name stands before its bracket, as in <c>#(1 2)</c>.</summary>
    public static bool IsVector(string? name) => name is "#" or "#u8";

    public void Write(Item[] items)
    {
        for (var i = 0; i < items.Length; i++)
        {
            if (i > 0) sink.Add(isLisp ? ' ' : '\n');
            Start(items[i]);
            while (open.Count > 0) Continue();
        }
    }

    private static BracketLayout? LayoutOf(Item item) => (item is Node node ? node.Name.Layout : ((Value)item).Layout) as BracketLayout;

    private static bool IsPrefix(string mark) => mark[^1] is not ('(' or '[' or '{');

    private void Continue()
    {
        var (node, next, mark) = open.Pop();
        if (next == node.ChildCount)
        {
            if (IsPrefix(mark)) return;
            var gap = LayoutOf(node)?.BeforeClose ?? "";
            sink.Add(lastAtom is not null && gap is ['#', ..] ? " " + gap : gap);
            sink.Add(BracketScanner.Closer(mark[^1]));

            // Otherwise #{a} and # would read as one symbol.
            lastAtom = mark[^1] == '{' ? "}" : null;
            return;
        }

        open.Push((node, next + 1, mark));
        var child = node.Child(next);
        sink.Add(Before(child, next == 0 && (node.Name.Kind == NameKind.List || mark.Length > 1 || IsPrefix(mark))));

        // Otherwise a comma and @x would read as the mark ,@ and x.
        if (mark[^1] == ',' && child is Value { Kind: ValueKind.Symbol, Text: ['@', ..] }) sink.Add(' ');
        Start(child);
    }

    private string Before(Item item, bool isFirst)
    {
        if (LayoutOf(item) is not { Before: { } before } layout) return Separator(isFirst, isLisp);
        var isBlank = string.IsNullOrWhiteSpace(before);
        if (isBlank && layout.WasFirst != isFirst) return Separator(isFirst, isLisp);

        // It may have a new neighbour. But a space would change what #hash(…) and #p"…" mean to Lisp.
        var runsIn = lastAtom is not null && (before.Length == 0 ? !EndsAtom(item) : before[0] == '#');
        return runsIn ? " " + before : before;
    }

    private bool EndsAtom(Item item) => item is Node node
        ? MarkOf(node) is "(" or "[" or "{" && !(isLisp && IsVector(lastAtom))
        : isLisp && item is Value { Kind: ValueKind.Text };

    private void Start(Item item)
    {
        if (item is Value value)
        {
            WriteValue(value);
            return;
        }

        var node = (Node)item;
        Check(node);
        var mark = MarkOf(node);
        sink.Add(mark);
        lastAtom = null;
        if (node.Name.Kind == NameKind.Plain && mark.Length == 1 && !IsPrefix(mark))
        {
            sink.Add(LayoutOf(node)?.BeforeName ?? "");
            WriteAtom(node.Name.Local, isLisp ? "symbol" : "label");
            lastAtom = node.Name.Local;
        }

        open.Push((node, 0, mark));
    }

    private string MarkOf(Node node)
    {
        var mark = LayoutOf(node)?.Spelling ?? (isLisp && IsVector(node.Name.Local) ? node.Name.Local + "(" : "(");
        return IsPrefix(mark) && node.ChildCount != 1 ? "(" : mark;
    }

    private void Check(Node node)
    {
        if (node.FieldCount > 0) throw Refuse($"the field {Refusals.Show(node.Fields[0].Key)} of {Refusals.Show(node.Name)}");
        if (node.Name.Kind is not (NameKind.Plain or NameKind.List) || node.Name.Namespace.Length > 0)
            throw Refuse($"the node {Refusals.Show(node.Name)}");
        if (!isLisp && node is { Name.Kind: NameKind.List, ChildCount: > 0 } && node.Child(0) is Value word)
            throw Refuse($"a bracket with no label that starts with the word {Refusals.Show(word.Text)}", "The word would be read as its label.");
    }

    private void WriteValue(Value value)
    {
        if (!isLisp || value.Kind == ValueKind.Symbol) WriteAtom(value.Text, isLisp ? "symbol" : "word");
        else if (value.Kind == ValueKind.Number) sink.Add(value.Text);
        else WriteChecked(LayoutOf(value)?.Spelling ?? LispStrings.Quote(value.Text));
        lastAtom = isLisp && value.Kind == ValueKind.Text ? null : value.Text;
    }

    private void WriteAtom(string text, string role)
    {
        if (!BracketScanner.IsAtom(text, isLisp) || (isLisp && Numerals.IsNumber(text)))
            throw Refuse($"the {role} {Refusals.Show(text)}", $"It would not be read back as one {role}.");
        WriteChecked(text);
    }

    private void WriteChecked(string text)
    {
        if (Refusals.FindBrokenCharacter(text) is >= 0 and var broken)
            throw Refuse($"the character U+{(int)text[broken]:X4} in {Refusals.Show(text)}");
        sink.Add(text);
    }

    private TransducerException Refuse(string what, string? fix = null) => Refusals.NotExpressible(format, what, fix);
}
