namespace TreeTransducers.Formats;

/// <summary>What the text of an OpenFst machine does not say about itself.</summary>
/// <param name="InputSymbols">The table of the input labels.</param>
/// <param name="OutputSymbols">The table of the output labels.</param>
/// <param name="IsAcceptor">Whether an arc has one label, so that a fourth field is a weight.</param>
/// <param name="EndSymbol">The leaf that ends every string.</param>
internal sealed record OpenFstOptions(SourceText? InputSymbols = null, SourceText? OutputSymbols = null, bool IsAcceptor = false, string EndSymbol = OpenFstText.End);

/// <summary>The text format of <c>fstcompile</c> and <c>fstprint</c>. The string <c>a b</c> is the tree <c>a(b(end))</c>.</summary>
internal static class OpenFstText
{
    public const string End = "end";

    public const string Epsilon = "<eps>";

    /// <summary>Whether a label means the empty string where there is no symbol table to say so.</summary>
    public static bool IsEpsilon(string label) => label is "0" or Epsilon or "<epsilon>";

    public static Transducer Read(SourceText source, ReadOptions? options = null, OpenFstOptions? format = null) =>
        new OpenFstReader(source, options, format ?? new OpenFstOptions()).Read();

    /// <summary>
    /// Writes the arcs, with names for labels, and the two symbol tables that <c>fstcompile</c> needs for them.
    /// Throws <c>NotExpressible</c>, before writing anything, unless all inputs and outputs are strings.
    /// </summary>
    /// <param name="transducer">A transducer of any kind.</param>
    /// <param name="arcs">Gets the machine.</param>
    /// <param name="inputSymbols">Gets the input table; null if it is not wanted.</param>
    /// <param name="outputSymbols">Gets the output table; null if it is not wanted.</param>
    /// <param name="warn">Is told if the leaf that ends the strings has a name that the file cannot keep.</param>
    /// <param name="cancellation">Stops the writing.</param>
    public static void Write(Transducer transducer, TextWriter arcs, TextWriter? inputSymbols, TextWriter? outputSymbols, Action<string>? warn = null, CancellationToken cancellation = default) =>
        new OpenFstWriter(transducer, new Budget(new WorkOptions { Cancellation = cancellation })).Write(arcs, inputSymbols, outputSymbols, warn);
}
