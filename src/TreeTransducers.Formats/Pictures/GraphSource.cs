namespace TreeTransducers.Formats;

internal enum VertexKind
{
    /// <summary>Where runs start: the axioms, or the leaves of a bottom-up run.</summary>
    Start,
    State,
    FinalState,
    Check,
}

internal enum ArcKind
{
    Plain,

    /// <summary>A call on a subtree that the same rule uses again.</summary>
    Copy,

    /// <summary>A condition after <c>if</c>.</summary>
    Check,
}

/// <summary>One way from a vertex to another.</summary>
internal readonly record struct Arc(int Target, string Label, ArcKind Kind = ArcKind.Plain);

/// <summary>A whole graph, of which <see cref="StateGraph"/> explores a part. Vertex 0 is the start.</summary>
internal abstract class GraphSource
{
    protected const int RuleLength = 70;

    public abstract int VertexCount { get; }

    /// <summary>The vertex of the state with this name, or -1.</summary>
    public abstract int Find(string state);

    public abstract (string Name, VertexKind Kind) Describe(int vertex);

    /// <summary>The text of the rules that belong to a vertex, made on demand, and their number.</summary>
    public abstract (IEnumerable<string> Texts, int Count) RulesOf(int vertex);

    public abstract IEnumerable<Arc> ArcsFrom(int vertex);

    /// <summary>Names a child of a symbol: <c>f.2</c>, or just <c>g</c> if it is the only one.</summary>
    protected static string Position(Alphabet alphabet, int symbol, int child) =>
        Spelling.Show(alphabet.Name(symbol)) + (alphabet.Rank(symbol) > 1 ? "." + Wording.Digits(child + 1) : "");
}
