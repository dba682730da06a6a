namespace TreeTransducers.PowerShell;

/// <summary>A format of tree automata.</summary>
public enum AutomatonFormat
{
    /// <summary>Timbuk's format, which libVATA uses too.</summary>
    Timbuk,

    /// <summary>A Tiburon regular tree grammar.</summary>
    Tiburon,
}
