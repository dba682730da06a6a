using System.Text;

namespace TreeTransducers.Documents;

/// <summary>
/// Equality of documents. It ignores the order of fields, prefixes and layout, and joins adjacent XML text. Since
/// <c>(f a)</c> is the text of both, an S-expression <c>[f, a]</c> equals <c>f(a)</c>. Each pair of shared nodes is compared once.
/// </summary>
internal static class ItemEquality
{
    // Smaller trees are compared again sooner than they are looked up.
    private const int RememberedSize = 32;

    /// <summary>Compares two sequences of items. JSON items must have been read with the same tag.</summary>
    public static bool Equal(Item[] left, Item[] right, DocumentFormat format, Budget? budget = null)
    {
        var pending = new Stack<(Node Left, Node Right)>();
        var seen = new HashSet<(Node, Node)>();
        if (!Pair(left, right)) return false;
        while (pending.Count > 0)
        {
            var (a, b) = pending.Pop();
            (a, b) = (a.Unpacked(), b.Unpacked());
            budget?.Spend(1 + a.Children.Length + a.Fields.Length);
            if (format == DocumentFormat.Sexp) (a, b) = (Headed(a), Headed(b));
            if (!a.Name.Equals(b.Name) || !Pair(a.Children, b.Children) || !PairFields(a.Fields, b.Fields)) return false;
        }

        return true;

        bool Pair(Item[] these, Item[] those)
        {
            if (format == DocumentFormat.Xml) (these, those) = (JoinText(these), JoinText(those));
            if (these.Length != those.Length) return false;
            for (var i = 0; i < these.Length; i++)
            {
                if (these[i] is not Node a || those[i] is not Node b)
                {
                    if (!these[i].Equals(those[i])) return false;
                }
                else if (!a.Equals(b) && (a.Size < RememberedSize || seen.Add((a, b))))
                {
                    pending.Push((a, b));
                }
            }

            return true;
        }

        bool PairFields(Field[] these, Field[] those)
        {
            if (these.Length != those.Length) return false;
            Dictionary<Name, Field>? byKey = null;
            for (var i = 0; i < these.Length; i++)
            {
                var other = those[i];
                if (!other.Key.Equals(these[i].Key))
                {
                    byKey ??= those.ToDictionary(field => field.Key);
                    if (!byKey.TryGetValue(these[i].Key, out other)) return false;
                }

                if (!Pair(these[i].Items, other.Items)) return false;
            }

            return true;
        }
    }

    /// <summary>The items as XML reads them back: adjacent texts are one, and an empty text is none.</summary>
    public static Item[] JoinText(Item[] items)
    {
        var isJoined = true;
        for (var i = 0; i < items.Length && isJoined; i++)
            isJoined = items[i] is not Value value || (value.Text.Length > 0 && (i == 0 || items[i - 1] is Node));
        if (isJoined) return items;

        var joined = new List<Item>();
        var text = new StringBuilder();
        for (var i = 0; i <= items.Length; i++)
        {
            if (i < items.Length && items[i] is Value value)
            {
                text.Append(value.Text);
                continue;
            }

            if (text.Length > 0) joined.Add(Value.String(text.ToString()));
            if (i < items.Length) joined.Add(items[i]);
            text.Clear();
        }

        return [.. joined];
    }

    private static Node Headed(Node node) =>
        node is { Name.Kind: NameKind.List, Children: [Value { Kind: ValueKind.Symbol } head, ..] }
            ? new Node(new Name(head.Text), node.Fields, [.. node.Children.Skip(1)])
            : node;
}
