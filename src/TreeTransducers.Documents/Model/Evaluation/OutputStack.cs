namespace TreeTransducers.Documents;

/// <summary>
/// The output under construction. All items go on one stack, so a result that is spliced through many calls is never
/// moved. It builds each node as its text would read back, so that a second pass sees what a file would give it.
/// </summary>
internal sealed class OutputStack(RuleSet rules, Budget budget)
{
    private const int StepsPerNode = 16;
    private const int LeastPacked = 256;

    private readonly List<Item> items = [];
    private readonly List<Field> fields = [];
    private readonly Stack<(int Items, int Fields)> marks = new();
    private readonly Name? tag = rules.Tag is null ? null : new Name(rules.Tag);
    private PackedItems? pack;

    /// <summary>Starts the output for an input. If that is large and as it was read, the output is packed too.</summary>
    public void Reset(Item input)
    {
        pack = input is Node { Size: >= LeastPacked } node ? node.Pack?.Extend() : null;
        items.Clear();
        fields.Clear();
        marks.Clear();
    }

    public void Add(Item item) => items.Add(item);

    public void Add(Field field) => fields.Add(field);

    /// <summary>Starts what one of the Close methods ends.</summary>
    public void Open() => marks.Push((items.Count, fields.Count));

    public void CloseField(Name key)
    {
        var written = Take(marks.Pop().Items);

        // An attribute that gets only empty texts is still there.
        if (written.Length > 1) written = Joined(written) is { Length: > 0 } joined ? joined : [written[0]];
        if (Field.Of(key, written) is { } field) fields.Add(field);
    }

    public void CloseNode(Name name)
    {
        var mark = marks.Pop();
        Field[] own = fields.Count == mark.Fields ? [] : new Field[fields.Count - mark.Fields];
        fields.CopyTo(mark.Fields, own, 0, own.Length);
        fields.RemoveRange(mark.Fields, own.Length);
        budget.Spend(StepsPerNode + (4L * own.Length));
        var children = Joined(Take(mark.Items));
        var isHeaded = rules.Format == DocumentFormat.Sexp && name.Kind == NameKind.List && children is [Value { Kind: ValueKind.Symbol }, ..];
        var node = isHeaded ? new Node(new Name(((Value)children[0]).Text), own, [.. children.Skip(1)]) : JsonTags.Tagged(new Node(name, own, children), tag);
        pack?.Push(node.Name, node.Fields, node.Children);
        items.Add(pack?.Pop() ?? node);
    }

    /// <summary>Closes a node with the name of another, and takes that one itself if it has the very same parts.</summary>
    public void CloseCopy(Node original)
    {
        var mark = marks.Peek();
        var isSame = items.Count - mark.Items == original.ChildCount && fields.Count - mark.Fields == original.FieldCount;
        for (var i = 0; isSame && i < original.ChildCount; i++) isSame = original.HasChild(i, items[mark.Items + i]);
        for (var i = 0; isSame && i < original.FieldCount; i++) isSame = original.HasField(i, fields[mark.Fields + i].Value);
        if (!isSame)
        {
            CloseNode(original.Name);
            return;
        }

        marks.Pop();
        items.RemoveRange(mark.Items, original.ChildCount);
        fields.RemoveRange(mark.Fields, original.FieldCount);
        items.Add(original);
    }

    /// <summary>Leaves the items in place, and gives them as one thing that can be added again in one step; null if there are none.</summary>
    public Item? CloseShared()
    {
        var start = marks.Pop().Items;
        if (items.Count - start > 1) items.Add(new Rope(Cut(start)));
        return items.Count == start ? null : items[start];
    }

    public Item[] CloseAll() => Joined(Take(marks.Pop().Items));

    private Item[] Joined(Item[] children)
    {
        if (rules.Format != DocumentFormat.Xml) return children;
        var (joins, length) = (false, 0L);
        for (var i = 0; i < children.Length; i++)
        {
            if (children[i] is not Value value) continue;
            joins |= value.Text.Length == 0 || (i > 0 && children[i - 1] is Value);
            length += value.Text.Length;
        }

        if (joins) budget.Spend(length);
        return joins ? ItemEquality.JoinText(children) : children;
    }

    private Item[] Cut(int start)
    {
        Item[] cut = items.Count == start ? [] : new Item[items.Count - start];
        items.CopyTo(start, cut, 0, cut.Length);
        items.RemoveRange(start, cut.Length);
        return cut;
    }

    // Every rope has two parts or more, so flattening takes time linear in its result.
    private Item[] Take(int start)
    {
        var cut = Cut(start);
        var count = Rope.CountOf(cut);
        budget.Spend(2 * Math.Min(count, int.MaxValue));
        if (count == cut.Length) return cut;
        if (count > Rope.MaxCount) throw new LimitExceededException("TextLength", "The output has too many items in a row to be held or written.");
        var flat = new Item[count];
        for (var pending = new Stack<Item>(cut); pending.Count > 0;)
        {
            var last = pending.Pop();
            if (last is Rope rope) Array.ForEach(rope.Parts, pending.Push);
            else flat[--count] = last;
        }

        return flat;
    }

    private sealed class Rope(Item[] parts) : Item
    {
        public const long MaxCount = RankedTree.MaxTextLength;

        public Item[] Parts { get; } = parts;

        public override long Size => SizeOf(Parts);

        private long Count { get; } = CountOf(parts);

        public static long CountOf(Item[] parts)
        {
            long count = 0;
            foreach (var part in parts) count = Math.Min(count + (part is Rope rope ? rope.Count : 1), MaxSize);
            return count;
        }
    }
}
