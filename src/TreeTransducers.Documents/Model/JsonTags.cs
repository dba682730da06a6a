namespace TreeTransducers.Documents;

/// <summary>
/// Moves JSON items from one tag to another. With the tag <c>type</c>, <c>{"type": "A", "b": 1}</c> is <c>A{b: 1}</c>.
/// With no tag, or if that member is no string, it is a nameless object that has the member as a field.
/// </summary>
internal static class JsonTags
{
    /// <summary>The same JSON, as it reads with another tag. The time is linear in the shared size.</summary>
    public static Item[] Retag(Item[] items, string? from, string? to, Budget? budget = null)
    {
        Name? oldKey = from is null ? null : new(from), newKey = to is null ? null : new(to);
        return ItemRewriter.BottomUp(items, node => Tagged(Untagged(node, oldKey), newKey), budget);
    }

    /// <summary>The object named by its member with this key, if that is a string. With <paramref name="nameOf"/>, objects can share names.</summary>
    public static Node Tagged(Node node, Name? key, Func<string, Name>? nameOf = null)
    {
        if (key is null || node.Name.Kind != NameKind.Object) return node;
        var place = node.IndexOf(key);
        if (place < 0 || node.Fields[place].Value is not Value { Kind: ValueKind.Text } tag) return node;
        var others = new Field[node.Fields.Length - 1];
        Array.Copy(node.Fields, others, place);
        Array.Copy(node.Fields, place + 1, others, place, others.Length - place);
        var isPlain = place == 0 && (node.Name.Layout ?? tag.Layout ?? node.Fields[place].Key.Layout) is null;
        var name = (nameOf?.Invoke(tag.Text) ?? new Name(tag.Text)).With(isPlain ? null : new TagLayout(node.Name, place, node.Fields[place]));
        return new Node(name, others, node.Children);
    }

    /// <summary>The nameless object with the tag among its members. A node that has such a field already is left as it is.</summary>
    public static Node Untagged(Node node, Name? key)
    {
        if (key is null || node.Name.Kind != NameKind.Plain || node.IndexOf(key) >= 0) return node;
        var layout = node.Name.Layout as TagLayout;
        var place = Math.Min(layout?.Place ?? 0, node.FieldCount);
        var fields = new Field[node.FieldCount + 1];
        for (var i = 0; i < fields.Length - 1; i++) fields[i < place ? i : i + 1] = node.Field(i);
        fields[place] = layout?.Member ?? new Field(key, Value.String(node.Name.Local));
        return new Node(layout?.Nameless ?? Name.Object, fields, node.Children);
    }

    private sealed class TagLayout(Name nameless, int place, Field member) : Layout
    {
        public Name Nameless { get; } = nameless;

        public int Place { get; } = place;

        public Field Member { get; } = member;
    }
}
