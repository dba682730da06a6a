namespace TreeTransducers.Documents;

/// <summary>
/// Draws a document as a tree. Under a node come its fields, as <c>key: value</c>, and then its children.
/// Several items, or none, hang under <c>()</c>.
/// </summary>
internal sealed class DocumentSketch
{
    private const int LongestLabel = 60;

    private readonly TermStore terms;
    private readonly Alphabet labels = new();
    private readonly Dictionary<Node, int[]> below = [];
    private readonly DocumentFormat format;
    private readonly Budget budget;

    private DocumentSketch(DocumentFormat format, Budget budget) => (this.format, this.budget, terms) = (format, budget, new TermStore(budget));

    public static TreeSketch Of(TreeDocument document, IEnumerable<string> marks, int maxNodes, int maxDepth, CancellationToken cancellation = default)
    {
        var root = document.Items is [var only] ? only : new Node(Name.Several, document.Items);
        var tree = new DocumentSketch(document.Format, Budget.Unlimited(cancellation)).ToTree(root);
        return new TreeSketch(tree, marks, maxNodes, maxDepth, spell: label => label, cancellation);
    }

    // Quotes are for names that could be taken for something else, and treebanks have names such as , and ''.
    public static string Label(Name name)
    {
        if (name.Kind != NameKind.Plain) return name.Kind == NameKind.Several ? "()" : Refusals.Show(name);
        return Bare(name.ToString());
    }

    private static string Bare(string text)
    {
        var quoted = Quoted(text);
        return text.Length > 0 && quoted.Length == text.Length + 2 && !text.Contains(' ') ? Wording.Cut(text, LongestLabel) : quoted;
    }

    private static string Quoted(string text) => Names.InQuotes(Wording.Cut(text, LongestLabel)).Replace("\\u000a", "\\n").Replace("\\u0009", "\\t");

    private RankedTree ToTree(Item root)
    {
        var pending = new Stack<(Item Item, bool IsExpanded)>([(root, false)]);
        while (pending.Count > 0)
        {
            budget.Spend();
            var (item, isExpanded) = pending.Pop();
            if (item is not Node node || below.ContainsKey(node)) continue;
            var whole = node.Unpacked();
            if (isExpanded)
            {
                var fields = whole.Fields.Select(field => Term(KeyLabel(field.Key), field.Value));
                below[node] = [.. fields, .. whole.Children.Select(child => Term("", child))];
                continue;
            }

            pending.Push((node, true));
            foreach (var inner in whole.Fields.Select(field => field.Value).Concat(whole.Children)) pending.Push((inner, false));
        }

        var term = Term("", root);
        return new RankedTree(new Forest(terms, labels), term);
    }

    private string KeyLabel(Name key) => $"{(format == DocumentFormat.Xml ? "@" : "")}{Label(key)}: ";

    private int Term(string key, Item item)
    {
        if (item is Value value) return terms.Leaf(labels.Intern(key + (value.Kind == ValueKind.Text ? Quoted(value.Text) : Bare(value.Text)), 0));
        var node = (Node)item;

        // Otherwise (f) would look like the symbol f.
        var brackets = format == DocumentFormat.Sexp && node is { Name.Kind: NameKind.Plain, ChildCount: 0 } ? "()" : "";
        return terms.Make(labels.Intern(key + Label(node.Name) + brackets, below[node].Length), below[node]);
    }
}
