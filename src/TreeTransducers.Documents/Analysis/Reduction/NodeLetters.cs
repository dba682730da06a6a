namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Splits the nodes of each name into letters, as a compiler of pattern matching would: by the number of children, and
/// then by one question at a time, until the rule of each state and the truth of each inner pattern are settled.
/// </summary>
/// <remarks>
/// <c>q(f(a(), x1))</c> and <c>q(f(b(), x1))</c> give f the letters f(), f(_), f(a, _), f(b, _), f(neither, _) and
/// f(_, _, _, …). The number is exponential only in tests of one name that are independent of each other.
/// </remarks>
internal sealed class NodeLetters
{
    private readonly RuleBook book;
    private readonly ShapeTable shapes;

    private readonly List<ClauseIndex> states;
    private readonly ILookup<int, (Shape Shape, int Order)> inner;

    public NodeLetters(RuleBook book, IEnumerable<int> states)
    {
        (this.book, shapes) = (book, book.Shapes);
        this.states = [.. states.Select(state => new ClauseIndex(book[state]))];
        inner = this.states.SelectMany(state => state.All).SelectMany(clause => clause.Shape.All.Skip(1)).Distinct()
            .Where(shape => shape.Kind == ShapeKind.Node).Select((shape, order) => (Shape: shape, Order: order)).ToLookup(each => each.Shape.Symbol);
    }

    public IEnumerable<Letter> Of(int name, int[] keys)
    {
        // In each list, it must be known which shape is the first to hold.
        List<Shape[]> lists =
        [
            .. states.Select(state => state.ForSome(name).Select(clause => clause.Shape).ToArray()).Where(list => list.Length > 0),
            .. inner[name].Concat(inner[Shape.AnyName]).OrderBy(each => each.Order).Select(each => new[] { each.Shape }),
        ];
        book.Budget.Spend(states.Count + lists.Sum(list => list.Length));
        var cap = lists.SelectMany(list => list).Select(shape => shape.CountedChildren).DefaultIfEmpty().Max();
        return Places.Unsplit(book, name, keys, cap).SelectMany(unsplit => Split(unsplit, lists));
    }

    private IEnumerable<Letter> Split(Letter unsplit, List<Shape[]> lists)
    {
        var pending = new Stack<(Letter Letter, int List, int Index)>([(unsplit, 0, 0)]);
        while (pending.Count > 0)
        {
            var (letter, list, index) = pending.Pop();
            while (list < lists.Count)
            {
                book.Budget.Spend();
                var holds = letter.Test(lists[list][index], shapes, out var question);
                if (holds is null)
                {
                    pending.Push((letter.Denying(question), list, index));
                    letter = letter.Affirming(question, book);
                }
                else if (holds == true || ++index == lists[list].Length)
                {
                    (list, index) = (list + 1, 0);
                }
            }

            yield return letter;
        }
    }
}
