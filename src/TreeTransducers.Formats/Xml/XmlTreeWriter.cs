using System.Text;

namespace TreeTransducers.Formats;

/// <summary>Writes a tree as XML elements.</summary>
internal static class XmlTreeWriter
{
    // Deeper lines are indented no further, which keeps the text linear in the size of the tree.
    private const int DeepestIndent = 32;

    private const int ShortestElement = 4;

    public static string Write(RankedTree tree, bool indent = true, CancellationToken cancellation = default)
    {
        var (terms, alphabet) = (tree.Forest.Terms, tree.Forest.Alphabet);
        if (tree.Forest.CappedSize(tree.Root) > RankedTree.MaxTextLength / ShortestElement) throw TooLong();
        var budget = Budget.Unlimited(cancellation);
        var names = new Dictionary<int, string>();
        var text = new StringBuilder();
        var pending = new IntList();
        var depth = 0;
        pending.Add(tree.Root);
        while (pending.Count > 0)
        {
            // A complemented entry is an element to close.
            budget.Spend();
            var node = pending.Pop();
            if (node < 0) depth--;
            if (indent && text.Length > 0) text.Append('\n').Append(' ', 2 * Math.Min(depth, DeepestIndent));
            if (node < 0) text.Append("</").Append(Name(~node)).Append('>');
            else Open(node);
            if (text.Length > RankedTree.MaxTextLength) throw TooLong();
        }

        return text.ToString();

        void Open(int node)
        {
            var children = terms.Children(node);
            text.Append('<').Append(Name(node)).Append(children.Length == 0 ? "/>" : ">");
            if (children.Length == 0) return;
            depth++;
            pending.Add(~node);
            for (var i = children.Length - 1; i >= 0; i--) pending.Add(children[i]);
        }

        string Name(int node)
        {
            if (!terms.IsSymbol(node)) throw ForeignNames.NotExpressible("XML", tree.Forest.Label(node), "Only a tree without variables and state calls is a document.");
            if (!names.TryGetValue(terms.Symbol(node), out var name)) names[terms.Symbol(node)] = name = XmlNames.Require(alphabet.Name(terms.Symbol(node)));
            return name;
        }
    }

    private static LimitExceededException TooLong() =>
        new("TextLength", $"The XML of this tree would pass the limit of {Wording.Count(RankedTree.MaxTextLength, "character")}.");
}
