namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Sums up an output in one number, from the summaries of its parts. Concatenation must be associative, so a summary
/// says something of the document, and nothing of how the rules put it together.
/// </summary>
internal abstract class Algebra
{
    /// <summary>From any operation: no input with such an output is a goal.</summary>
    public const int Dead = -1;

    public abstract int Empty { get; }

    /// <summary>Whether <see cref="Covers"/> holds for more than equal summaries.</summary>
    public virtual bool IsOrdered => false;

    /// <summary>Whether <see cref="Keep"/> forgets anything.</summary>
    public virtual bool HasOutlines => false;

    /// <summary>For a value, a name, or the lack of a rule.</summary>
    public abstract int Leaf(Token token);

    public abstract int Concat(int left, int right);

    public abstract int Wrap(Token open, int inner);

    /// <summary>The summary with only those facts of its outline that are among the <see cref="OutlineNeeds"/>.</summary>
    public virtual int Keep(int summary, int needs) => summary;

    /// <summary>Whether the axioms' outputs are what is searched for.</summary>
    public abstract bool IsGoal(int[] outputs);

    /// <summary>Whether the first leads to a goal wherever the second does.</summary>
    public virtual bool Covers(int first, int second) => first == second;

    /// <summary>Whether it says that there is no output. If that is so for every axiom, the input is no goal.</summary>
    public virtual bool Fails(int summary) => false;

    /// <summary>Whether a goal can have a subtree for which a reader writes this.</summary>
    public virtual bool Allows(int reader, int output) => true;
}
