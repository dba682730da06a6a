namespace TreeTransducers.PowerShell;

/// <summary>Puts piped strings back together into the texts that they came from.</summary>
/// <remarks>
/// Get-Content notes on each string its file and its number, so a file ends where the next begins. Other strings are
/// the lines of one text, unless every one of them has several lines.
/// </remarks>
internal sealed class PipedText
{
    private readonly List<string> pieces = [];
    private string? path;

    /// <summary>Takes one string, and gives the texts that are now known to be whole.</summary>
    public IReadOnlyList<(string Text, string? Path)> Add(PSObject piece)
    {
        if (piece.BaseObject is not string text)
            throw new TransducerException("NotText", $"Text is needed, and this is {Argument.Describe(piece.BaseObject)}. Import-TransducerYaml reads files.");

        // A line that was edited on its way here has lost its notes, and belongs to the text around it.
        var file = piece.Properties["PSPath"]?.Value as string;
        var startsFile = file is not null && path is not null && (file != path || piece.Properties["ReadCount"]?.Value is 1L);
        var whole = startsFile ? Finish() : [];
        path = file ?? path;
        pieces.Add(text);
        return whole;
    }

    /// <summary>Gives the texts that are left.</summary>
    public IReadOnlyList<(string Text, string? Path)> Finish()
    {
        var areWhole = pieces.TrueForAll(piece => piece.Trim().Contains('\n'));
        (string, string?)[] texts = areWhole ? [.. pieces.Select(piece => (piece, path))] : [(string.Join("\n", pieces), path)];
        pieces.Clear();
        path = null;
        return texts;
    }
}
