namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Sums up an output by the marks in it: the second fresh value, name and key. The axioms are the rules' and a copy of
/// the input, and a goal has one mark in its input. Linear rules write that mark at most once. They also write the long
/// tail of a list in one place, so they cannot write a marked <see cref="LetterKind.Block"/> in one and more in another.
/// </summary>
/// <param name="rules">With the two axioms.</param>
/// <param name="seeksBlocks">Whether the goal is a block that is written in two places, and not a mark that is written
/// twice.</param>
internal sealed class Marks(RankedRules rules, bool seeksBlocks) : Algebra
{
    private const int Many = 2;

    private readonly Outlines outlines = new(rules.Book);
    private readonly Numbering<Tally> tallies = new();

    public override int Empty => Intern(new Tally(outlines.Empty));

    public override bool HasOutlines => true;

    public static bool IsMark(Token token, Representatives fresh) => token.Kind switch
    {
        TokenKind.Value => token.Symbol == fresh.Values[1],
        TokenKind.Name => fresh.Names is [_, var name] && token.Symbol == name,
        _ => token.Kind == TokenKind.OpenField && fresh.Keys is [_, var key] && token.Symbol == key,
    };

    public override int Leaf(Token token)
    {
        var grows = seeksBlocks && token.Kind == TokenKind.Value && rules.Book.Values[token.Symbol] is var value
            && (value.Text.Length > 0 || rules.Book.Format != DocumentFormat.Xml);
        return Intern(new Tally(outlines.Leaf(token), IsMark(token, rules.Fresh) ? 1 : 0, grows));
    }

    public override int Concat(int left, int right)
    {
        var (first, second) = (tallies[left], tallies[right]);
        return Intern(new Tally(
            outlines.Concat(first.Outline, second.Outline),
            Math.Min(first.Marks + second.Marks, Many),
            first.Grows || second.Grows,
            Math.Min(first.Blocks + second.Blocks, Many),
            first.HasMarkedBlock || second.HasMarkedBlock));
    }

    public override int Wrap(Token open, int inner)
    {
        var tally = tallies[inner];
        var isAbsent = tally.Outline == outlines.Empty;
        tally = tally with { Outline = outlines.Wrap(open, tally.Outline) };
        return open.Kind switch
        {
            TokenKind.OpenNode => Intern(tally with { Grows = seeksBlocks }),
            TokenKind.OpenField => Intern(tally with
            {
                Grows = false,
                Marks = Math.Min(tally.Marks + (!isAbsent && IsMark(open, rules.Fresh) ? 1 : 0), Many),
            }),
            _ when !seeksBlocks => Dead,
            _ => Intern(tally with
            {
                Blocks = Math.Min(tally.Blocks + (tally.Grows ? 1 : 0), Many),
                HasMarkedBlock = tally.Marks > 0,
            }),
        };
    }

    public override int Keep(int summary, int needs) =>
        Intern(tallies[summary] with { Outline = outlines.Keep(tallies[summary].Outline, needs) });

    public override bool Allows(int reader, int output) =>
        !rules.IsCopy(reader) || tallies[output] is { Marks: < Many, Blocks: < Many };

    public override bool IsGoal(int[] outputs) =>
        seeksBlocks ? tallies[outputs[0]] is { Blocks: Many, HasMarkedBlock: true } : tallies[outputs[0]].Marks == Many;

    private int Intern(Tally tally) => Outlines.IsDocument(tally.Outline) ? tallies.Intern(tally) : Dead;

    // Grows says that repeating it makes the output longer, and Blocks counts the blocks that do.
    private readonly record struct Tally(
        int Outline, int Marks = 0, bool Grows = false, int Blocks = 0, bool HasMarkedBlock = false);
}
