namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Sums up an output by its <see cref="Outlines"/> and a hash of its string. Different hashes prove different outputs,
/// so this can find a difference whatever the copying. It can never show that there is none.
/// </summary>
internal sealed class Fingerprints(RuleBook book) : HashAlgebra
{
    private const long Radix = 48_271;

    private readonly Outlines outlines = new(book);
    private readonly Numbering<(int Outline, long A, long B)> prints = new();
    private readonly Numbering<object> digits = new();

    public override int Empty => prints.Intern((outlines.Empty, 1, 0));

    public override bool HasOutlines => true;

    public override int Group(int summary) => prints[summary].Outline;

    public override long[] Hashes(int summary) => [prints[summary].A, prints[summary].B];

    public override int Leaf(Token token) => With(outlines.Leaf(token), Digit(token));

    public override int Concat(int left, int right) =>
        With(outlines.Concat(prints[left].Outline, prints[right].Outline), Join(Hash(left), Hash(right)));

    public override int Wrap(Token open, int inner) =>
        With(outlines.Wrap(open, prints[inner].Outline),
            Join(Join(Digit(open), Hash(inner)), Digit(new Token(TokenKind.Close))));

    public override int Keep(int summary, int needs) =>
        outlines.Keep(prints[summary].Outline, needs) is var kept && kept == prints[summary].Outline ? summary : With(kept, Hash(summary));

    public override bool Fails(int summary) => outlines.Fails(prints[summary].Outline);

    public override bool IsGoal(int[] outputs) =>
        outlines.IsGoal(Array.ConvertAll(outputs, output => prints[output].Outline))
        || (Outlines.IsDocument(prints[outputs[0]].Outline) && Hash(outputs[0]) != Hash(outputs[1]));

    private static (long A, long B) Join((long A, long B) left, (long A, long B) right) =>
        (left.A * right.A % Modulus, (left.B + (left.A * right.B)) % Modulus);

    private (long A, long B) Hash(int print) => (prints[print].A, prints[print].B);

    private (long A, long B) Digit(Token token) =>
        OutputSpelling.Of(token, book) is { } digit ? (Radix, digits.Intern(digit) + 1) : (1, 0);

    private int With(int outline, (long A, long B) hash)
    {
        book.Budget.Spend(12);
        return prints.Intern(Outlines.IsDocument(outline) ? (outline, hash.A, hash.B) : (outline, 1, 0));
    }
}
