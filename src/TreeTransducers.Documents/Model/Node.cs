using System.Runtime.CompilerServices;

namespace TreeTransducers.Documents;

/// <summary>An element, an object, an array or a list. It takes over the arrays, which nobody may change afterwards.</summary>
/// <remarks>
/// Nodes that no format can hold may be built. They are refused when they are written.
/// A node may be a view of a <see cref="PackedItems"/>. Two views of one row are the same node. A view keeps
/// <see cref="Fields"/> and <see cref="Children"/> once it is asked, so a pass over a whole document takes them one by one,
/// or from <see cref="Unpacked"/>.
/// </remarks>
internal sealed class Node : Item, IEquatable<Node>
{
    // Arrays of its own; for a view, those that it has been asked for.
    private Field[]? fields;
    private Item[]? children;

    public Node(Name name, Field[] fields, Item[] children)
    {
        (Name, this.fields, this.children, ChildCount) = (name, fields, children, children.Length);
        var (size, bits) = (1L, name.Bit);
        foreach (var child in children) (size, bits) = (Math.Min(size + child.Size, MaxSize), bits | child.NameBits);
        foreach (var field in fields) (size, bits) = (Math.Min(size + field.Value.Size, MaxSize), bits | field.Value.NameBits);
        (Size, NameBits) = (size, bits);
    }

    public Node(Name name, params Item[] children)
        : this(name, [], children)
    {
    }

    /// <summary>A view.</summary>
    public Node(PackedItems pack, int row)
    {
        ref readonly var own = ref pack[row];
        (Pack, Row, Name, ChildCount, Size, NameBits) = (pack, row, pack.NameOf(own.Name), own.ChildCount, own.Size, own.NameBits);
    }

    public Name Name { get; }

    /// <summary>In the order in which they are written, which equality ignores. No two have the same key.</summary>
    public Field[] Fields => fields ??= ListFields();

    public Item[] Children => children ??= ListChildren();

    public int FieldCount => Pack is null ? fields!.Length : Pack[Row].FieldCount;

    public int ChildCount { get; }

    public override long Size { get; }

    public override ulong NameBits { get; }

    /// <summary>Null unless this is a view.</summary>
    public PackedItems? Pack { get; }

    public int Row { get; }

    public Field Field(int index) => Pack is null ? fields![index] : Pack.FieldAt(FieldPlace(index));

    public Item Child(int index) => Pack is null ? children![index] : Pack.ItemAt(ChildPlace(index));

    /// <summary>A node with the same parts, whose arrays die with it.</summary>
    public Node Unpacked() => Pack is null ? this : new Node(Name, fields ?? ListFields(), children ?? ListChildren());

    /// <summary>Whether the field's value is this very item.</summary>
    public bool HasField(int index, Item value) => Pack?.HasAt(FieldPlace(index) + 1, value) ?? ReferenceEquals(fields![index].Value, value);

    /// <summary>Whether the child is this very item.</summary>
    public bool HasChild(int index, Item item) => Pack?.HasAt(ChildPlace(index), item) ?? ReferenceEquals(children![index], item);

    /// <summary>The index of a field, or -1. The time is linear in the number of fields.</summary>
    public int IndexOf(Name key)
    {
        for (int i = 0, count = FieldCount; i < count; i++)
        {
            if ((Pack is null ? fields![i].Key : Pack.KeyAt(FieldPlace(i))).Equals(key)) return i;
        }

        return -1;
    }

    /// <summary>The value of a field, or null.</summary>
    public Item? Find(Name key) => IndexOf(key) is >= 0 and var index ? Field(index).Value : null;

    /// <summary>Whether it is the same node. <see cref="ItemEquality"/> compares content.</summary>
    public bool Equals(Node? other) => ReferenceEquals(this, other) || (Pack is not null && Pack == other?.Pack && Row == other.Row);

    public override bool Equals(object? obj) => Equals(obj as Node);

    public override int GetHashCode() => Pack is null ? RuntimeHelpers.GetHashCode(this) : Row;

    private Field[] ListFields()
    {
        Field[] list = FieldCount == 0 ? [] : new Field[FieldCount];
        for (var i = 0; i < list.Length; i++) list[i] = Field(i);
        return list;
    }

    private Item[] ListChildren()
    {
        Item[] list = ChildCount == 0 ? [] : new Item[ChildCount];
        for (var i = 0; i < list.Length; i++) list[i] = Child(i);
        return list;
    }

    private int FieldPlace(int index) => Pack![Row].First + (2 * index);

    private int ChildPlace(int index) => FieldPlace(Pack![Row].FieldCount) + index;
}
