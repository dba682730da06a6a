using System.Text.RegularExpressions;

namespace TreeTransducers.Formats;

/// <summary>Reads trees whose syntax is not named: terms, in which commas separate children, or Tiburon's, in which spaces do.</summary>
internal static class TreeTexts
{
    private static readonly Regex Thousands = new("[0-9],[0-9]{3}(?![0-9])");
    private static readonly Regex DigitsOrVariable = new(@"[0-9],[0-9]|\(x[0-9]+[):]");

    public static IReadOnlyList<RankedTree> Read(SourceText source, ReadOptions options, bool keepsQuotes = false) =>
        FormatGuesser.NamingOtherFormats(source, FileContent.Tree, () => ReadEither(source, options, keepsQuotes));

    private static IReadOnlyList<RankedTree> ReadEither(SourceText source, ReadOptions options, bool keepsQuotes)
    {
        if (keepsQuotes || TreeSyntax.IsTiburon(source.Text)) return AsTiburon();
        IReadOnlyList<RankedTree> terms;
        try
        {
            terms = TreeText.ParseSeveral(source, options);
        }
        catch (SourceException error) when (error.ErrorId == "InvalidSyntax" && FitsOnlyTiburon(source, options))
        {
            return AsTiburon();
        }

        // Without any comma between children, a comma between digits may be in a number, and x1 may be a word.
        if (!TreeSyntax.MayBeTiburon(source.Text)) return terms;
        var isTreeFile = string.Equals(Path.GetExtension(source.Path), ".tree", StringComparison.OrdinalIgnoreCase);
        if ((isTreeFile ? DigitsOrVariable : Thousands).Match(source.Text) is { Success: true } sign && TryTiburon(source, options) is { } other && !other.SequenceEqual(terms))
            source.Warn(options, sign.Index, "This is read as a term, but it is also a Tiburon tree, with other leaves. Say -Format Term or -Format Tiburon.");
        return terms;

        IReadOnlyList<RankedTree> AsTiburon()
        {
            var trees = TiburonTrees.Read(source, options, keepsQuotes);

            // Typed text without commas may be a slip.
            if (source.Path is null && !keepsQuotes)
                options.Warning?.Invoke("The text was read as a Tiburon tree, in which spaces separate children. Say -Format Tiburon, or use commas.");
            return trees;
        }
    }

    // Typed at the prompt, f(x1 x2) is a context that lacks its comma.
    private static bool FitsOnlyTiburon(SourceText source, ReadOptions options) =>
        TreeSyntax.MayBeTiburon(source.Text) && (source.Path is not null || !TreeSyntax.HasVariable(source.Text))
        && TryTiburon(source, options) is { } trees && trees.Any(tree => tree.Rank > 0);

    private static IReadOnlyList<RankedTree>? TryTiburon(SourceText source, ReadOptions options)
    {
        try
        {
            return TiburonTrees.Read(source, new ReadOptions { Cancellation = options.Cancellation });
        }
        catch (SourceException)
        {
            return null;
        }
    }
}
