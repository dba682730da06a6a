namespace TreeTransducers.PowerShell;

/// <summary>Reads the values that users give to parameters.</summary>
internal static class Argument
{
    /// <summary>The value inside PowerShell's wrapper.</summary>
    public static object? Unwrap(object? value) => value is PSObject wrapper ? wrapper.BaseObject : value;
}
