namespace TreeTransducers.Documents;

/// <summary>Rebuilds items from the leaves up, without recursion, and keeps large shared nodes shared.</summary>
internal static class ItemRewriter
{
    // Smaller trees are rebuilt sooner than they are looked up.
    private const int RememberedSize = 32;

    /// <summary>Applies the function to each node, after its fields and children have been replaced.</summary>
    public static Item[] BottomUp(Item[] items, Func<Node, Node> rewrite, Budget? budget = null)
    {
        var done = new Dictionary<Node, Node>();
        var results = new List<Item>();
        var pending = new Stack<(Item Item, bool IsExpanded)>();
        for (var i = items.Length - 1; i >= 0; i--) pending.Push((items[i], false));
        while (pending.Count > 0)
        {
            budget?.Spend();
            var (item, isExpanded) = pending.Pop();
            if (item is not Node node)
            {
                results.Add(item);
            }
            else if (isExpanded)
            {
                var result = rewrite(Rebuild(node, results));
                if (node.Size >= RememberedSize) done[node] = result;
                results.Add(result);
            }
            else if (node.Size >= RememberedSize && done.TryGetValue(node, out var known))
            {
                results.Add(known);
            }
            else
            {
                pending.Push((node, true));
                for (var i = node.ChildCount - 1; i >= 0; i--) pending.Push((node.Child(i), false));
                for (var i = node.FieldCount - 1; i >= 0; i--) pending.Push((node.Field(i).Value, false));
            }
        }

        return [.. results];
    }

    // Takes the node's new fields and children off the end of the results.
    private static Node Rebuild(Node node, List<Item> results)
    {
        var start = results.Count - node.FieldCount - node.ChildCount;
        Field[] fields = node.FieldCount == 0 ? [] : new Field[node.FieldCount];
        Item[] children = node.ChildCount == 0 ? [] : new Item[node.ChildCount];
        for (var i = 0; i < fields.Length; i++) fields[i] = new Field(node.Field(i).Key, results[start + i]);
        results.CopyTo(start + fields.Length, children, 0, children.Length);
        results.RemoveRange(start, results.Count - start);
        return new Node(node.Name, fields, children);
    }
}
