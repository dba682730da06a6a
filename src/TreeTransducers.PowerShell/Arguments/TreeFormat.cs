namespace TreeTransducers.PowerShell;

/// <summary>The syntaxes that ConvertTo-RankedTree reads.</summary>
public enum TreeFormat
{
    /// <summary>As in <c>f(a, g(b))</c>.</summary>
    Term,

    /// <summary>An element is a symbol, and its child elements are its children.</summary>
    Xml,

    /// <summary>As in <c>f(a g(b))</c>.</summary>
    Tiburon,
}
