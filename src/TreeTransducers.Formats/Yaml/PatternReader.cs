using TreeTransducers.Formats.Syntax;

namespace TreeTransducers.Formats.Yaml;

/// <summary>Reads left sides, and binds their variables. In a bottom-up rule, <c>p(x1)</c> is read as <c>x1:p</c>.</summary>
internal sealed class PatternReader(Vocabulary names)
    : TermReader(names.File.Scanner, names.Parts.Patterns, names.Parts.Input.Names, readsCalls: false)
{
    private readonly IntList children = new();

    /// <summary>Reads <c>q(pattern)</c>, which starts a rule or a check.</summary>
    public (int State, int Pattern) ReadUnderState(StateNames states)
    {
        const string Form = "A left side is a state applied to one input pattern, as in q(f(x1, x2)).";
        var state = Scanner.ReadName("a state");
        if (!Scanner.Take('(')) throw Scanner.Expected($"( after the state {state.Shown}", Form + " Rules such as a -> p belong under lookahead, or need kind: bottom-up.");
        var at = Scanner.At;
        var pattern = Read("an input symbol");
        if (Scanner.Peek() == ',') throw Scanner.SyntaxError(Scanner.At, $"The state {state.Shown} has more than one argument.", Form);
        if (!Scanner.Take(')')) throw Scanner.Unclosed(state.At, ")");
        if (!Terms.IsSymbol(pattern))
            throw Scanner.Source.Error(at, "InvalidSyntax", "This rule reads no input symbol.", Form + " Write a rule for each symbol; a symbol named like a variable goes in double quotes.");
        return (states.Define(state), pattern);
    }

    /// <summary>Reads <c>f(pa, _)</c> for a transition, or <c>f(pa(x1), x2)</c> for a bottom-up rule.</summary>
    public int ReadOverStates()
    {
        var symbol = Scanner.ReadName("an input symbol");
        children.Clear();
        if (Scanner.Take('(') && !Scanner.Take(')'))
        {
            do children.Add(names.IsBottomUp ? BottomUpChild() : TransitionChild());
            while (children.Count <= FormatLimits.Rank.Value && Scanner.Take(','));
            FormatLimits.Rank.Check(children.Count, Scanner.Source, symbol.At);
            if (!Scanner.Take(')')) throw Scanner.Unclosed(symbol.At);
        }

        var isBareLeaf = children.Count == 0 && symbol.Kind == WordKind.Name;
        return Terms.Make(Symbol(symbol.InternIn(names.Parts.Input.Names), children.Count, symbol.At, isBareLeaf), children);
    }

    protected override int Symbol(int name, int rank, int at, bool isBare) => names.Input.Use(name, rank, at, isBare);

    protected override int Leaf(Word word)
    {
        if (word.Kind == WordKind.Reference) throw Scanner.SyntaxError(word.At, $"The definition {word.Shown} cannot stand on a left side.", word.QuotingAdvice);
        return Terms.Variable(names.Variables.Bind(word), Scanner.Take(':') ? Guard(Scanner.ReadWord("a look-ahead state")) : TermStore.None);
    }

    private int TransitionChild()
    {
        var word = Scanner.ReadWord("a look-ahead state");
        if (Scanner.Peek() == '(') throw Scanner.SyntaxError(word.At, "A transition reads one symbol over states.", "Write it as f(pa, _) -> pb.");
        return Terms.Variable(children.Count, Guard(word));
    }

    private int BottomUpChild()
    {
        var word = Scanner.ReadWord("a child such as p(x1)");
        if (!word.IsName) return Leaf(word);
        if (Scanner.Take('(') && Scanner.ReadWord("a variable") is { Kind: WordKind.Variable or WordKind.Blank } variable)
            return Scanner.Take(')') ? Terms.Variable(names.Variables.Bind(variable), names.Guard(word)) : throw Scanner.Unclosed(word.At, ")");
        throw Scanner.SyntaxError(word.At, "A child in a bottom-up rule is a state over a variable, as in f(p(x1), p(x2)).", "Variables are x1, x2 and so on.");
    }

    private int Guard(Word word) => word.IsName ? names.Guard(word)
        : word.Kind == WordKind.Blank ? TermStore.None
        : throw Scanner.SyntaxError(word.At, $"Expected a look-ahead state or _, but {word.Shown} is not a name.", word.QuotingAdvice);
}
