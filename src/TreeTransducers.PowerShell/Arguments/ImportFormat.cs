namespace TreeTransducers.PowerShell;

/// <summary>A format that Import-Transducer reads.</summary>
public enum ImportFormat
{
    /// <summary>The rules of a Tiburon tree-to-tree transducer.</summary>
    Tiburon,

    /// <summary>The text form of an OpenFst machine.</summary>
    OpenFst,
}
