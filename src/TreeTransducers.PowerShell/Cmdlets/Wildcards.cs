using System.Text.RegularExpressions;

namespace TreeTransducers.PowerShell;

/// <summary>
/// PowerShell's wildcards, and <c>**</c> for folders of any depth. PowerShell takes that for one <c>*</c>,
/// so a gate on <c>rules/**/*.yaml</c> would pass without a look at <c>rules/a.yaml</c>.
/// </summary>
internal static class Wildcards
{
    private static Regex AnyDepth => field ??= new(@"(?<=^|[\\/])\*\*+(?<slash>[\\/])?");

    public static IEnumerable<string> Matches(PSCmdlet cmdlet, string path)
    {
        if (!path.Contains("**") || !AnyDepth.IsMatch(path)) return cmdlet.GetResolvedProviderPathFromPSPath(path, out _);
        var (found, pending) = (new List<string>(), new Queue<string>([path]));
        while (pending.Count > 0)
        {
            var pattern = pending.Dequeue();
            if (AnyDepth.Match(pattern) is not { Success: true } stars)
            {
                found.AddRange(Existing(cmdlet, pattern));
                continue;
            }

            // As in a CI job's filter, **.yaml is short for **/*.yaml.
            var rest = (stars.Groups["slash"].Success ? "" : "*") + pattern.Substring(stars.Index + stars.Length);
            foreach (var folder in Folders(cmdlet, Existing(cmdlet, pattern.Substring(0, stars.Index) + ".").Where(Directory.Exists)))
                pending.Enqueue(Path.Combine(WildcardPattern.Escape(folder), rest));
        }

        return found;
    }

    private static string[] Existing(PSCmdlet cmdlet, string pattern) =>
        cmdlet.InvokeProvider.Item.Exists(pattern) ? [.. cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _)] : [];

    // Like the shells, it enters no hidden folder, and no link, which could lead in a circle.
    private static List<string> Folders(PSCmdlet cmdlet, IEnumerable<string> roots)
    {
        List<string> folders = [.. roots];
        for (var next = 0; next < folders.Count; next++)
        {
            if (cmdlet.Stopping) throw new PipelineStoppedException();
            var below = new DirectoryInfo(folders[next]).GetDirectories().Where(each => (each.Attributes & (FileAttributes.Hidden | FileAttributes.ReparsePoint)) == 0);
            folders.AddRange(below.Select(each => each.FullName).OrderBy(name => name, StringComparer.Ordinal));
        }

        return folders;
    }
}
