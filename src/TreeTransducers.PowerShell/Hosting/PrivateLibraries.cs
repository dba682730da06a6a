using System.Reflection;

namespace TreeTransducers.PowerShell;

/// <summary>Keeps the module's copies of YamlDotNet and Msagl apart from those of other modules. PowerShell calls it on import.</summary>
/// <remarks>
/// The copies lie where the runtime does not look, so it asks here. <see cref="Assembly.LoadFile(string)"/> gives each a load context
/// of its own, which neither takes the name from another module's copy nor shows up when a script names a type.
/// </remarks>
public sealed class PrivateLibraries : IModuleAssemblyInitializer
{
    private static readonly string Folder = Path.Combine(Path.GetDirectoryName(typeof(PrivateLibraries).Assembly.Location), "private");
    private static int registered;

    /// <summary>Starts answering, once for the process: transducers outlive <c>Remove-Module</c>, and other runspaces may still work.</summary>
    public void OnImport()
    {
        if (Interlocked.Exchange(ref registered, 1) == 0) AppDomain.CurrentDomain.AssemblyResolve += Resolve;
    }

    private static Assembly? Resolve(object sender, ResolveEventArgs request)
    {
        if (request.RequestingAssembly != typeof(ReadOptions).Assembly) return null;
        var path = Path.Combine(Folder, new AssemblyName(request.Name).Name + ".dll");
        return File.Exists(path) ? Assembly.LoadFile(path) : null;
    }
}
