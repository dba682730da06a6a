using System.Text;

namespace TreeTransducers.PowerShell;

/// <summary>The new content of a file. It is written beside the file, and takes its place only on <see cref="Commit"/>.</summary>
internal sealed class PendingFile : IDisposable
{
    private readonly string path;
    private readonly string draft;
    private readonly bool noClobber;
    private readonly bool inPlace;
    private readonly FileStream stream;

    public PendingFile(string path, bool noClobber, bool force)
    {
        (this.path, this.noClobber) = (FileSystem.FollowLinks(path), noClobber);
        var old = new FileInfo(this.path);
        if (old.Exists && noClobber) throw new TransducerException("FileExists", $"'{path}' exists, and -NoClobber was given.");
        if (old.Exists && old.IsReadOnly && !force) throw new TransducerException("FileReadOnly", $"'{path}' is read-only. Use -Force to replace it.");
        if (!old.Directory.Exists) throw new DirectoryNotFoundException($"Cannot write '{path}': its folder does not exist.");

        // A device or a named pipe looks like an empty file, and must not be replaced by a real one.
        inPlace = old.Exists && old.Length == 0 && !old.IsReadOnly;
        draft = Path.Combine(inPlace ? Path.GetTempPath() : old.DirectoryName, $".{Guid.NewGuid():N}.tmp");
        stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None);
        if (old.Exists) FileSystem.CopyPermissions(this.path, draft);
        Writer = new StreamWriter(stream, new UTF8Encoding(false), 1 << 14) { NewLine = "\n" };
    }

    public TextWriter Writer { get; }

    public void Commit()
    {
        Writer.Flush();
        if (inPlace)
        {
            using var target = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            stream.Position = 0;
            stream.CopyTo(target);
            return;
        }

        stream.Flush(flushToDisk: true);
        stream.Dispose();
        if (noClobber || !File.Exists(path)) File.Move(draft, path);
        else Replace();
    }

    /// <summary>Removes the draft, if it is still there.</summary>
    public void Dispose()
    {
        try
        {
            stream.Dispose();
        }
        catch (IOException)
        {
            // The disk is full, which has been reported. What could not be flushed is not wanted.
        }

        if (File.Exists(draft)) File.Delete(draft);
    }

    private void Replace()
    {
        // Windows does not replace a read-only file.
        var readOnly = new FileInfo(path).IsReadOnly;
        if (readOnly) new FileInfo(path).IsReadOnly = false;
        try
        {
            File.Replace(draft, path, null);
        }
        finally
        {
            if (readOnly) new FileInfo(path).IsReadOnly = true;
        }
    }
}
