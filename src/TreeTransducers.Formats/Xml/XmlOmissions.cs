namespace TreeTransducers.Formats;

/// <summary>The parts of a document that the user has agreed to do without. A tree has no place for them.</summary>
[Flags]
internal enum XmlOmissions
{
    None = 0,
    Text = 1,

    /// <summary>Attributes, namespace declarations included.</summary>
    Attributes = 2,
}
