namespace TreeTransducers.Formats;

/// <summary>A fault at a known place in a file or a text. The message gives the place, the cause, any fix, and the offending text.</summary>
public sealed class SourceException : TransducerException
{
    internal SourceException(string errorId, string message, string? path, int line, int column, string lineText)
        : base(errorId, message) => (Path, Line, Column, LineText) = (path, line, column, lineText);

    /// <summary>The file, or null if the text came from none.</summary>
    public string? Path { get; }

    /// <summary>The line, counted from 1.</summary>
    public int Line { get; }

    /// <summary>The column, counted from 1.</summary>
    public int Column { get; }

    /// <summary>The text of the line; of a long line, the part around <see cref="Column"/>.</summary>
    public string LineText { get; }
}
