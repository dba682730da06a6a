namespace TreeTransducers.Formats;

internal enum SketchKind
{
    Symbol,

    /// <summary>A variable or a state call.</summary>
    Hole,

    /// <summary>Stands for what is left out: some subtrees, or the levels down to its one child.</summary>
    Gap,
}

/// <summary>A node of a <see cref="TreeSketch"/>.</summary>
internal sealed class SketchNode(SketchKind kind, string label, bool isMarked = false)
{
    public SketchKind Kind => kind;

    public string Label => label;

    public bool IsMarked => isMarked;

    public List<SketchNode> Children { get; } = [];
}
