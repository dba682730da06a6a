using System.Runtime.CompilerServices;

namespace TreeTransducers.Documents;

/// <summary>
/// The nodes of documents as rows of numbers, which the garbage collector need not follow or move. A <see cref="Node"/>
/// is made only when a row is looked at. Nodes are added on a stack: push the fields and the children, and close.
/// </summary>
/// <remarks>
/// A part is the number of a row, or the complement of that of an object: a name, a value or an item from elsewhere.
/// <c>a{k: "v"}(b)</c> is row 0 for <c>b</c>, and row 1 with the parts <c>k</c>, <c>"v"</c> and 0.
/// </remarks>
internal sealed class PackedItems
{
    private const int MostRecent = 1 << 14;

    private readonly BlockList<Row> rows = new();
    private readonly BlockList<int> parts = new();
    private readonly BlockList<Boxed> objects = new();
    private readonly IntList stack = new();

    // The rows of the basis come first in the numbering.
    private readonly PackedItems? basis;
    private readonly int firstRow;

    // By identity hash, an object that was added lately. A few names and values make up most of a document.
    private int[] recent = new int[16];

    // Object 0 is none, so that an empty place among the recent ones matches nothing.
    public PackedItems() => objects.Add(default);

    private PackedItems(PackedItems basis)
        : this() => (this.basis, firstRow) = (basis, basis.rows.Count);

    /// <summary>The height of the stack: one for each item, and two for each field.</summary>
    public int Height => stack.Count;

    public int RowCount => rows.Count;

    public ref readonly Row this[int row] => ref rows[row - firstRow];

    /// <summary>
    /// A pack whose nodes can share those of this one, which must be complete. Null if this has a basis itself:
    /// a chain of passes would keep every earlier document alive.
    /// </summary>
    public PackedItems? Extend() => basis is null ? new PackedItems(this) : null;

    public Name NameOf(int part) => (Name)objects[~part].Value;

    public Item ItemAt(int place) => ItemOf(parts[place]);

    public Name KeyAt(int place) => NameOf(parts[place]);

    public Field FieldAt(int place) => new(KeyAt(place), ItemAt(place + 1));

    /// <summary>Whether the part in this place is that very item.</summary>
    public bool HasAt(int place, Item item) => parts[place] is >= 0 and var row
        ? item is Node node && node.Row == row && node.Pack == OwnerOf(row)
        : ReferenceEquals(ItemAt(place), item);

    public void Push(Item item) => stack.Add(item is Node { Pack: { } pack } node && (pack == this || pack == basis) ? node.Row : Keep(item));

    public void Push(Field field)
    {
        stack.Add(Keep(field.Key));
        Push(field.Value);
    }

    /// <summary>Pushes a new row.</summary>
    public void Push(Name name, Field[] fields, Item[] children)
    {
        var height = Height;
        foreach (var field in fields) Push(field);
        foreach (var child in children) Push(child);
        Close(name, height, fields.Length);
    }

    /// <summary>Replaces all above a height, which is this many fields and then the children, by their node.</summary>
    public void Close(Name name, int height, int fieldCount)
    {
        var (own, first, size, bits) = (stack.Skip(height), parts.Count, 1L, name.Bit);
        foreach (var part in own)
        {
            parts.Add(part);
            if (part >= 0) (size, bits) = (size + OwnerOf(part)[part].Size, bits | OwnerOf(part)[part].NameBits);
            else if (objects[~part].Value is Item item) (size, bits) = (size + item.Size, bits | item.NameBits);
            size = Math.Min(size, Item.MaxSize);
        }

        stack.Truncate(height);
        stack.Add(checked(firstRow + rows.Count));
        rows.Add(new Row(Keep(name), first, fieldCount, own.Length - (2 * fieldCount), size, bits));
    }

    public Item Pop() => ItemOf(stack.Pop());

    private PackedItems OwnerOf(int row) => row < firstRow ? basis! : this;

    private Item ItemOf(int part) => part < 0 ? (Item)objects[~part].Value : new Node(OwnerOf(part), part);

    private int Keep(object value)
    {
        if (recent.Length < MostRecent && objects.Count > recent.Length / 2) recent = new int[4 * recent.Length];
        ref var known = ref recent[RuntimeHelpers.GetHashCode(value) & (recent.Length - 1)];
        if (objects[known].Value == value) return ~known;
        known = objects.Count;
        objects.Add(new Boxed(value));
        return ~known;
    }

    /// <summary>A node. Its parts start at <paramref name="First"/>: each key with its value, and then the children.</summary>
    public readonly record struct Row(int Name, int First, int FieldCount, int ChildCount, long Size, ulong NameBits);

    // An array of objects would check the type at each access.
    private readonly record struct Boxed(object Value);
}
