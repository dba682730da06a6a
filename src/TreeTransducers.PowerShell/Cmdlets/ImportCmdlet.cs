using System.Text;

namespace TreeTransducers.PowerShell;

/// <summary>The base of the cmdlets that read files. A bad file is one error, and the next file is still read.</summary>
public abstract class ImportCmdlet : ModuleCmdlet
{
    private protected ImportCmdlet()
    {
    }

    /// <summary>The files to read. Wildcards are allowed.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The files to read, exactly as written. Files piped from Get-ChildItem arrive here.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>The encoding of files that have no byte order mark: a name such as utf8 or windows-1251, or a code page. By default it is detected.</summary>
    [Parameter]
    [EncodingArgument]
    [ArgumentCompleter(typeof(EncodingCompleter))]
    public Encoding? Encoding { get; set; }

    /// <summary>Reads one file, given by its full path, and writes what it holds.</summary>
    private protected abstract void Read(string path, ReadOptions options);

    private protected override void Process()
    {
        var literal = ParameterSetName == nameof(LiteralPath);
        this.ForEachFile(literal ? LiteralPath : Path, literal, file => Read(file, Reading(Encoding)));
    }
}
