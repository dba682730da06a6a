namespace TreeTransducers.Documents.Analysis;

internal enum LetterKind
{
    /// <summary>The node above the document, which the axioms read.</summary>
    Root,

    /// <summary>An absent field, or the end of a list.</summary>
    Nothing,

    /// <summary>An item and the rest of its list.</summary>
    Cons,

    /// <summary>The rest of a list, marked as the part to repeat.</summary>
    Block,
    Value,

    /// <summary>Its subtrees are a slot for each key, the counted children, and perhaps the list of the others.</summary>
    Node,
}

/// <summary>A ranked input symbol. It tells enough of an item to choose the rule of every state.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Symbol">The number of the value or of the name.</param>
/// <param name="Keys">The keys of the slots.</param>
/// <param name="Count">The number of counted children.</param>
/// <param name="Conditions">One for each subtree.</param>
internal sealed record Letter(LetterKind Kind, int Symbol, int[] Keys, int Count, Condition[] Conditions)
{
    public static Letter Block { get; } = new(LetterKind.Block, 0, [], 0, [Condition.None]);

    public int Rank => Conditions.Length;

    /// <summary>The items that it adds to a document. Absent fields and the cells of lists are not seen there.</summary>
    public int Size => Kind >= LetterKind.Value ? 1 : 0;

    /// <summary>
    /// Whether its conditions let one counted child of XML text follow another, as no document does. A proof for all trees
    /// still holds for the documents, and a search keeps such children apart by itself. Other work uses a <see cref="TightGrammar"/>.
    /// </summary>
    public bool IsLoose { get; init; }

    /// <summary>Whether a list of further children follows the counted ones.</summary>
    public bool HasRest => Rank > Keys.Length + Count;

    public static Letter OfValue(int value) => new(LetterKind.Value, value, [], 0, []);

    /// <summary>The subtree that a step of an <see cref="Address"/> leads to.</summary>
    public int Position(int step) => step >= 0 ? Keys.Length + step : Array.BinarySearch(Keys, ~step);

    /// <summary>The shape that a field or a counted child is known to have, or null.</summary>
    public Shape? PartAt(int step) => step < Count && Position(step) is >= 0 and var position ? Conditions[position].Has : null;

    /// <summary>The first clause of a state that matches all its items.</summary>
    public Clause? FirstOf(ClauseIndex state, RuleBook book)
    {
        var clauses = state.ForAll(Kind == LetterKind.Value ? ShapeKind.Constant : ShapeKind.Node, Symbol, PartAt);
        book.Budget.Spend(4 + clauses.Length);
        return Array.Find(clauses, clause => Has(clause.Shape, book.Shapes));
    }

    public bool Has(Shape shape, ShapeTable shapes) => Test(shape, shapes, out _) == true;

    /// <summary>Whether its items meet a condition, all of whose shapes it settles.</summary>
    public bool Meets(Condition condition, RuleBook book)
    {
        if (condition.Has is { } shape && !Has(shape, book.Shapes)) return false;
        book.Budget.Spend(condition.Lacks.Length);
        return !Array.Exists(condition.Lacks, lacked => Has(lacked, book.Shapes));
    }

    /// <summary>
    /// Whether its items have the shape. If only some do, it is null, and the first open question is given.
    /// </summary>
    public bool? Test(Shape shape, ShapeTable shapes, out (int Position, Shape Shape) question)
    {
        question = (-1, shape);
        if (Kind == LetterKind.Nothing) return false;
        if (shape.Kind == ShapeKind.Any) return true;
        if (Kind == LetterKind.Value)
            return shape.Kind == ShapeKind.AnyValue || (shape.Kind == ShapeKind.Constant && shape.Symbol == Symbol);
        if (!shape.AllowsName(Symbol) || Count < shape.Children.Length) return false;
        if (!shape.IsOpen && (HasRest || Count > shape.Children.Length)) return false;
        foreach (var (step, part) in shape.Parts)
        {
            var holds = Conditions[Position(step)].Implies(part, shapes);
            if (holds == false) return false;
            if (holds is null && question.Position < 0) question = (Position(step), part);
        }

        return question.Position < 0 ? true : null;
    }

    /// <summary>The letter for those of its items that answer an open question with yes.</summary>
    public Letter Affirming((int Position, Shape Shape) question, RuleBook book)
    {
        book.Budget.Spend(40 + (4 * Rank));
        return Places.WithNodesBesideText(With(question.Position, Conditions[question.Position].With(question.Shape, book.Shapes)), book.Shapes);
    }

    public Letter Denying((int Position, Shape Shape) question) => With(question.Position, Conditions[question.Position].Without(question.Shape));

    public Letter With(int position, Condition condition)
    {
        Condition[] conditions = [.. Conditions];
        conditions[position] = condition;
        return this with { Conditions = conditions };
    }
}
