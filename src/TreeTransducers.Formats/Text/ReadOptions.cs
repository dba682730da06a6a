using System.Text;

namespace TreeTransducers.Formats;

/// <summary>How to read a file or a text, and where its warnings go.</summary>
public sealed class ReadOptions
{
    /// <summary>The encoding of a file that has no byte order mark. By default it is detected.</summary>
    public Encoding? Encoding { get; set; }

    /// <summary>Called, on the calling thread, with each warning. The text names the file and the line.</summary>
    public Action<string>? Warning { get; set; }

    /// <summary>Stops the reading with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; set; }
}
