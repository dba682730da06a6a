namespace TreeTransducers.Documents;

internal enum NameKind : byte
{
    /// <summary>An element, an attribute, a JSON tag or key, the symbol at the head of a list, or a treebank label.</summary>
    Plain,

    /// <summary><c>{…}</c>: a JSON object that has no tag member with a string in it. It has no children.</summary>
    Object,

    /// <summary><c>[…]</c>: a JSON array, a list that starts with no symbol, or a bracket with no label. It has no fields.</summary>
    List,

    /// <summary><c>#comment</c>: an XML comment. It has no fields, and its child is its text, unless that is empty.</summary>
    Comment,

    /// <summary><c>#pi</c>: an XML processing instruction. It has no fields, and its child is the text <c>target data</c>.</summary>
    Instruction,

    /// <summary>Not part of any document: it holds the items of a field that got more than one.</summary>
    Several,
}

/// <summary>
/// The name of a node, or the key of a field. Equality is by kind, namespace and local name. The prefix and the
/// <see cref="Layout"/> only say how it was written, so whoever reuses this object keeps those too.
/// </summary>
internal sealed class Name : IEquatable<Name>
{
    private readonly int hash;

    /// <param name="local">The name, without a prefix.</param>
    /// <param name="space">The XML namespace, or the empty string.</param>
    /// <param name="prefix">The XML prefix to write it with, where that is possible.</param>
    public Name(string local, string space = "", string prefix = "")
        : this(NameKind.Plain, local, space, prefix)
    {
    }

    private Name(NameKind kind, string local, string space = "", string prefix = "")
    {
        (Kind, Local, Namespace, Prefix) = (kind, local, space, prefix);
        hash = local.GetHashCode() + (int)kind;

        // Unlike the hash, it is the same in every process, and so is the number of steps of a run.
        var mixed = (ulong)kind;
        foreach (var c in local) mixed = Hashing.Append(mixed, c);
        Bit = 1UL << (int)(mixed >> 58);
    }

    private Name(Name name, Layout? layout) =>
        (Kind, Local, Namespace, Prefix, hash, Bit, Layout) = (name.Kind, name.Local, name.Namespace, name.Prefix, name.hash, name.Bit, layout);

    public static Name Object { get; } = new(NameKind.Object, "{}");

    public static Name List { get; } = new(NameKind.List, "[]");

    public static Name Comment { get; } = new(NameKind.Comment, "#comment");

    public static Name Instruction { get; } = new(NameKind.Instruction, "#pi");

    public static Name Several { get; } = new(NameKind.Several, "()");

    public NameKind Kind { get; }

    public string Local { get; }

    public string Namespace { get; }

    public string Prefix { get; }

    public Layout? Layout { get; }

    /// <summary>One of 64 bits. Equal names have the same.</summary>
    public ulong Bit { get; }

    public Name With(Layout? layout) => layout == Layout ? this : new(this, layout);

    public bool Equals(Name? other) =>
        ReferenceEquals(this, other)
        || (other is not null && hash == other.hash && Kind == other.Kind && Local == other.Local && Namespace == other.Namespace);

    public override bool Equals(object? obj) => Equals(obj as Name);

    public override int GetHashCode() => hash;

    public override string ToString() => Prefix.Length == 0 ? Local : Prefix + ":" + Local;
}
