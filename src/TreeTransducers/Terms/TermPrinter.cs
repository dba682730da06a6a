using System.Text;

namespace TreeTransducers.Terms;

/// <summary>Writes terms as <c>f(a, g(b))</c>.</summary>
internal sealed class TermPrinter(Forest forest)
{
    private const int Comma = -1;
    private const int Close = -2;

    private readonly Dictionary<int, string> symbols = [];
    private readonly IntList pending = new();

    /// <summary>Appends the term. If the text would pass <paramref name="maxLength"/>, stops there and gives false.</summary>
    public bool Append(StringBuilder text, int term, int maxLength)
    {
        pending.Clear();
        pending.Add(term);
        while (pending.Count > 0 && text.Length <= maxLength)
        {
            var node = pending.Pop();
            if (node == Comma) text.Append(',').Append(' ');
            else if (node == Close) text.Append(')');
            else Open(text, node);
        }

        return text.Length <= maxLength;
    }

    private void Open(StringBuilder text, int node)
    {
        text.Append(Label(node));
        var children = forest.Terms.Children(node);
        if (children.Length == 0) return;
        text.Append('(');
        for (var i = children.Length - 1; i >= 0; i--) pending.Add(i == children.Length - 1 ? Close : Comma, children[i]);
    }

    private string Label(int node)
    {
        var symbol = forest.Terms.Symbol(node);
        if (symbol < 0) return forest.Label(node);
        if (!symbols.TryGetValue(symbol, out var label)) symbols[symbol] = label = Names.Quote(forest.Alphabet.Name(symbol));
        return label;
    }
}
