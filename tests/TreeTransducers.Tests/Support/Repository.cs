namespace TreeTransducers.Tests.Support;

/// <summary>Finds files of the checkout, and the optional folder of other people's data beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Shared { get; } = Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    internal static string? SkipWithoutShared => Directory.Exists(Shared) ? null : "There is no shared folder beside the checkout.";

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TreeTransducers.sln"))) folder = folder.Parent!;
        return folder.FullName;
    }
}

/// <summary>A fact that reads <see cref="Repository.Shared"/>, and is skipped without it.</summary>
public sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = Repository.SkipWithoutShared;
}

/// <summary>A theory that reads <see cref="Repository.Shared"/>, and is skipped without it.</summary>
public sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = Repository.SkipWithoutShared;
}
