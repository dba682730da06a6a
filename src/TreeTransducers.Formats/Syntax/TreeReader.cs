namespace TreeTransducers.Formats.Syntax;

/// <summary>Reads trees, whose leaves may be variables with guards, into one forest.</summary>
internal sealed class TreeReader : TermReader
{
    private readonly Alphabet alphabet;
    private readonly NameTable states = new();
    private readonly NameTable guards = new();
    private readonly Dictionary<int, int> guardOfVariable = [];
    private readonly Dictionary<string, int>? definitions;

    /// <param name="scanner">Where the text comes from.</param>
    /// <param name="alphabet">An empty alphabet, to fill.</param>
    /// <param name="isShared">Whether the text is that of <see cref="TreeText.ToSharedText"/>, with state calls and definitions.</param>
    public TreeReader(TermScanner scanner, Alphabet alphabet, bool isShared)
        : base(scanner, new TermStore(null), alphabet.Names, isShared) => (this.alphabet, definitions) = (alphabet, isShared ? [] : null);

    /// <summary>Reads a tree, after which the text must end, or at least the line if <paramref name="moreMayFollow"/>.</summary>
    public RankedTree ReadAll(bool moreMayFollow = false)
    {
        while (definitions is not null && Scanner.TakeKeyword("let:"))
        {
            var name = Scanner.ReadWord("the name of a definition").ToString();
            definitions[name] = Read("a tree");
        }

        var root = Read("a tree");
        if (!Scanner.AtEnd && !(moreMayFollow && Scanner.AtNewLine && Scanner.Peek() != ')')) throw Scanner.Surplus("tree");
        return new RankedTree(new Forest(Terms, alphabet, states.Names, guards.Names), root);
    }

    protected override int Symbol(int name, int rank, int at, bool isBare) => alphabet.Intern(name, rank);

    protected override int Call(Word state, Word variable) => Terms.Call(state.InternIn(states), Index(variable));

    protected override int Leaf(Word word)
    {
        if (word.Kind == WordKind.Reference && definitions is not null && definitions.TryGetValue(word.ToString(), out var term)) return term;
        if (word.Kind != WordKind.Variable) throw Scanner.SyntaxError(word.At, $"{word.Shown} has no meaning in a tree.", word.QuotingAdvice);
        int variable = Index(word), guard = Scanner.Take(':') ? Scanner.ReadName("a look-ahead state").InternIn(guards) : TermStore.None;
        if (definitions is null && guardOfVariable.TryGetValue(variable, out var earlier) && earlier != guard)
            throw Scanner.Source.Error(word.At, "InvalidVariable", $"{word.Shown} stands for one tree, but its guards differ.", "Give it the same guard each time, or use another variable.");
        guardOfVariable[variable] = guard;
        return Terms.Variable(variable, guard);
    }

    private int Index(Word variable) => variable.VariableIndex >= 0 && variable.VariableIndex < FormatLimits.Rank.Value
        ? variable.VariableIndex
        : throw Scanner.Source.Error(
            variable.At, "InvalidVariable", $"{variable.Shown} looks like a variable, but those of a tree are x1, x2 and so on, up to x{FormatLimits.Rank.Value}.", variable.QuotingAdvice);
}
