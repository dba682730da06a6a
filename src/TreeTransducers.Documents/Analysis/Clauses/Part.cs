namespace TreeTransducers.Documents.Analysis;

/// <summary>A piece of a right side. It refers to the input by address, and not by variable.</summary>
internal abstract record Part
{
    /// <summary>Everything that these parts read from the input, in the order written.</summary>
    public static IEnumerable<Use> Uses(IEnumerable<Part> parts) => All(parts).OfType<Use>();

    /// <summary>The parts and all parts inside them.</summary>
    public static List<Part> All(IEnumerable<Part> parts)
    {
        var all = new List<Part>();
        foreach (var part in parts) Add(part);
        return all;

        void Add(Part part)
        {
            all.Add(part);
            if (part is not Build build) return;
            all.Add(build.Name);
            foreach (var (_, written) in build.Fields)
            {
                foreach (var inner in written) Add(inner);
            }

            if (build.Copied is not null) all.Add(build.Copied);
            foreach (var child in build.Children) Add(child);
        }
    }
}

internal sealed record Constant(int Value) : Part;

/// <summary>The name of a <see cref="Build"/>, where the rule gives it.</summary>
internal sealed record FixedName(int Name) : Part;

/// <summary>A node. Its name is a <see cref="FixedName"/> or a <see cref="NameOf"/>.</summary>
internal sealed record Build(Part Name, (int Key, Part[] Parts)[] Fields, EachField? Copied, Part[] Children) : Part
{
    /// <summary>How many written fields follow the copied ones, which affects only the layout.</summary>
    public int FieldsAfterCopied { get; init; }

    public IEnumerable<Part> Inner =>
        [Name, .. Fields.SelectMany(written => written.Parts), .. Copied is null ? [] : new[] { Copied }, .. Children];

    /// <summary>The parts of a written field; null if it writes none with that key.</summary>
    public Part[]? Written(int key)
    {
        foreach (var field in Fields)
        {
            if (field.Key == key) return field.Parts;
        }

        return null;
    }
}

/// <summary>
/// A part that reads the input at an address, with a state. A bare variable has the state <see cref="RuleBook.Copy"/>.
/// </summary>
internal abstract record Use(int State, Address? At) : Part;

/// <summary><c>q(x1)</c>.</summary>
internal sealed record Call(int State, Address? At) : Use(State, At);

/// <summary><c>q(x1...)</c>, on the children from an index on.</summary>
internal sealed record EachChild(int State, Address? At, int From) : Use(State, At);

/// <summary><c>q(x1...)</c>, on the fields with other keys than these.</summary>
internal sealed record EachField(int State, Address? At, int[] Except) : Use(State, At);

/// <summary>One field of an <see cref="EachField"/>, key and all. Only the reduction makes these.</summary>
internal sealed record OneField(int State, Address? At, int Key) : Use(State, At);

/// <summary><c>?n</c>.</summary>
internal sealed record NameOf(Address? At) : Use(RuleBook.Copy, At);
