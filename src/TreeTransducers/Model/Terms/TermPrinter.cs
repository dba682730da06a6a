using System.Text;

namespace TreeTransducers.Terms;

/// <summary>Writes terms as <c>f(a, g(b))</c>.</summary>
/// <param name="terms">Where the terms are.</param>
/// <param name="symbolText">The spelling of a symbol. It is asked once for each.</param>
/// <param name="appendLeaf">Writes a call or a variable.</param>
internal sealed class TermPrinter(TermStore terms, Func<int, string> symbolText, Action<StringBuilder, int> appendLeaf)
{
    private const int Comma = -1;
    private const int Close = -2;

    // Each symbol's text, with its opening bracket if it has children.
    private readonly Dictionary<int, string> symbols = [];
    private readonly IntList pending = new();

    public TermPrinter(Forest forest)
        : this(forest.Terms, symbol => Names.Quote(forest.Alphabet.Name(symbol)), (text, leaf) => text.Append(forest.Label(leaf)))
    {
    }

    /// <summary>What to write in place of a subterm, such as <c>$t1</c>; null to write the subterm.</summary>
    public Func<int, string?>? NameOf { get; init; }

    /// <summary>Cuts the text to a length and adds an ellipsis, if it is longer.</summary>
    public static StringBuilder Abbreviate(StringBuilder text, int maxLength)
    {
        if (text.Length <= maxLength) return text;
        text.Length = char.IsHighSurrogate(text[maxLength - 1]) ? maxLength - 1 : maxLength;
        return text.Append('…');
    }

    /// <summary>Appends the term. If the text would pass <paramref name="maxLength"/>, stops there and gives false.</summary>
    public bool Append(StringBuilder text, int term, int maxLength = int.MaxValue)
    {
        pending.Clear();
        pending.Add(term);
        return AppendPending(text, maxLength);
    }

    /// <summary>Appends a shared subterm itself, and not its name.</summary>
    public void AppendDefinition(StringBuilder text, int term)
    {
        pending.Clear();
        Open(text, term);
        AppendPending(text, int.MaxValue);
    }

    private bool AppendPending(StringBuilder text, int maxLength)
    {
        while (pending.Count > 0 && text.Length <= maxLength)
        {
            var node = pending.Pop();
            if (node == Comma) text.Append(',').Append(' ');
            else if (node == Close) text.Append(')');
            else if (NameOf?.Invoke(node) is { } name) text.Append(name);
            else Open(text, node);
        }

        return text.Length <= maxLength;
    }

    private void Open(StringBuilder text, int node)
    {
        var symbol = terms.Symbol(node);
        if (symbol < 0)
        {
            appendLeaf(text, node);
            return;
        }

        var children = terms.Children(node);
        if (!symbols.TryGetValue(symbol, out var label)) symbols[symbol] = label = symbolText(symbol) + (children.Length == 0 ? "" : "(");
        text.Append(label);
        for (var i = children.Length - 1; i >= 0; i--) pending.Add(i == children.Length - 1 ? Close : Comma, children[i]);
    }
}
