using System.Reflection;

namespace TreeTransducers.PowerShell;

/// <summary>File operations that PowerShell 7 has and .NET Standard 2.0 does not declare.</summary>
internal static class FileSystem
{
    // The exception of the call itself is wanted, not a wrapper. This is BindingFlags.DoNotWrapExceptions.
    private const BindingFlags Unwrapped = (BindingFlags)0x02000000;

    /// <summary>The file that a symbolic link leads to, or the path itself.</summary>
    public static string FollowLinks(string path)
    {
        var isLink = File.Exists(path) && File.GetAttributes(path).HasFlag(FileAttributes.ReparsePoint);
        return isLink && Call("ResolveLinkTarget", path, true) is FileSystemInfo target ? target.FullName : path;
    }

    /// <summary>Gives a file the Unix mode of another. On Windows, <see cref="File.Replace(string, string, string)"/> keeps the permissions.</summary>
    public static void CopyPermissions(string from, string to)
    {
        if (Path.DirectorySeparatorChar == '/' && Call("GetUnixFileMode", from) is { } mode) Call("SetUnixFileMode", to, mode);
    }

    private static object? Call(string name, params object[] arguments) =>
        typeof(File).GetMethod(name, Type.GetTypeArray(arguments))?.Invoke(null, Unwrapped, null, arguments, null);
}
