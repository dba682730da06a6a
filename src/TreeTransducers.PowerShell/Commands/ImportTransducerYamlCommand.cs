using TreeTransducers.Documents;

namespace TreeTransducers.PowerShell.Commands;

/// <summary>Reads transducers from YAML files.</summary>
/// <remarks>
/// <para>
/// Writes one transducer for each document of each file. One without a <c>name</c> takes the base name of its file.
/// A faulty file gives an error with its line and cause, and the next file is still read. A transducer with no output for any tree gives a warning.
/// </para>
/// <para><c>Get-Help about_TreeTransducer_Format</c> describes the format.</para>
/// <para>It also reads <c>kind: document</c>. A <c>kind: document-type</c> in the same file is left to Import-TreeAutomaton.</para>
/// </remarks>
/// <example>
/// <para>Read a file, and list its rules.</para>
/// <code>(Import-TransducerYaml examples/mirror.yaml).Rules</code>
/// <output>
/// q(f(x1, x2)) -> f(q(x2), q(x1))
/// q(a) -> a
/// q(b) -> b
/// </output>
/// </example>
/// <example>
/// <para>Survey a folder.</para>
/// <code>Get-ChildItem examples -Recurse -Filter *.yaml | Import-TransducerYaml | Format-Table</code>
/// </example>
/// <seealso cref="ConvertFromTransducerYamlCommand"/>
/// <seealso cref="ExportTransducerYamlCommand"/>
[Cmdlet(VerbsData.Import, "TransducerYaml", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Transducer), typeof(DocumentRules))]
public sealed class ImportTransducerYamlCommand : ImportCmdlet
{
    // The file's bytes, its text, its lines and its YAML nodes.
    private const long GarbagePerCharacter = 5;

    /// <summary>Each transducer and set of document rules in a file.</summary>
    internal static List<object> Load(string path, ReadOptions options)
    {
        var (transducers, length) = Parse(path, options);
        Heap.Reclaim(GarbagePerCharacter * length);
        return transducers;
    }

    private protected override void Read(string path, ReadOptions options) => WriteObject(Load(path, options), true);

    // A method of its own, so that the text is dead when it returns.
    private static (List<object> Transducers, int Length) Parse(string path, ReadOptions options)
    {
        var source = SourceText.Load(path, options);
        return (FormatGuesser.NamingOtherFormats(source, FileContent.Yaml, () => DocumentYaml.Transducers(source, options)), source.Text.Length);
    }
}
