namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Splits the nodes of a name into the letters of a <see cref="SketchAlphabet"/>: one for each way in which some states can
/// choose their clauses, but for those that imply an earlier clause. A letter costs a step for each clause that overlaps it.
/// </summary>
/// <param name="book">Has the shapes.</param>
/// <param name="tracked">The shapes whose failure a letter spells out.</param>
/// <param name="states">The clauses of each state.</param>
internal sealed class ClauseChoices(RuleBook book, ISet<Shape> tracked, ClauseIndex[] states)
{
    /// <summary>The letters for the nodes that meet a condition, which has a shape of nodes; and whether that or a chosen clause asks for the name.</summary>
    public IEnumerable<(Letter Letter, bool NeedsName)> Of(int name, int[] keys, Condition condition)
    {
        var has = condition.Has!;
        var cap = states.SelectMany(state => state.ForSome(name, has.PartAt)).Select(clause => clause.Shape)
            .Concat(condition.Lacks).Append(has).Max(shape => shape.CountedChildren);
        var letters = Places.Loose(book, name, keys, cap, has.AllowsCount).Select(letter => Having(letter, has)).OfType<Letter>();
        foreach (var lacked in condition.Lacks) letters = [.. letters.SelectMany(letter => Lacking(letter, lacked))];

        List<Choice> choices = [.. letters.Select(letter => new Choice(letter, []))];
        foreach (var state in states) choices = [.. choices.SelectMany(choice => Choose(choice, state))];
        return choices.Select(choice => (choice.Letter, has.HasSymbol || Array.Exists(choice.Taken, shape => shape is { HasSymbol: true })));
    }

    private IEnumerable<Choice> Choose(Choice start, ClauseIndex state)
    {
        var clauses = state.ForSome(start.Letter.Symbol, start.Letter.PartAt);
        for (var pending = new Stack<(Letter Letter, int Index)>([(start.Letter, 0)]); pending.Count > 0;)
        {
            var (letter, index) = pending.Pop();
            bool? holds = false;
            for (; index < clauses.Length && holds == false; index++)
            {
                book.Budget.Spend();
                holds = IsPassedOver(clauses[index].Shape, start) ? false : letter.Test(clauses[index].Shape, book.Shapes, out _);
            }

            var shape = holds == false ? null : clauses[index - 1].Shape;
            if ((shape is null ? letter : Having(letter, shape)) is { } chosen && new Choice(chosen, [.. start.Taken, shape]) is var choice
                && (ReferenceEquals(chosen, start.Letter) || IsPossible(choice)))
            {
                yield return choice;
            }

            if (holds is not null) continue;
            foreach (var other in tracked.Contains(shape!) ? Lacking(letter, shape!) : [letter]) pending.Push((other, index));
        }
    }

    private bool IsPassedOver(Shape shape, Choice choice)
    {
        for (var i = 0; i < choice.Taken.Length; i++)
        {
            if (states[i].HasBefore(shape, choice.Taken[i])) return true;
        }

        return false;
    }

    private bool IsPossible(Choice choice) =>
        Enumerable.Range(0, choice.Taken.Length).All(i => choice.Letter.FirstOf(states[i], book)?.Shape == choice.Taken[i]);

    private Letter? Having(Letter letter, Shape shape)
    {
        bool? holds;
        while ((holds = letter.Test(shape, book.Shapes, out var question)) is null) letter = letter.Affirming(question, book);
        return holds == true ? letter : null;
    }

    // One letter for each part of the shape that can be the first to fail.
    private IEnumerable<Letter> Lacking(Letter letter, Shape shape)
    {
        bool? holds;
        while ((holds = letter.Test(shape, book.Shapes, out var question)) is null)
        {
            yield return letter.Denying(question);
            letter = letter.Affirming(question, book);
        }

        if (holds == false) yield return letter;
    }

    // For each state so far, the shape of its clause, or null if it has none.
    private readonly record struct Choice(Letter Letter, Shape?[] Taken);
}
