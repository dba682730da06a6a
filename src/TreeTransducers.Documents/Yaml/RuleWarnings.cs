using TreeTransducers.Documents.Syntax;

namespace TreeTransducers.Documents.Yaml;

/// <summary>Warns of rules that are valid, but are unlikely to do what was meant.</summary>
internal sealed class RuleWarnings(RuleSet rules, FormatWords words, List<(Lexeme State, Term Left, Term Right)> written)
{
    // Each search is quadratic, and a warning is not worth a slow import.
    private const int Steps = 2_000_000;

    public void Give()
    {
        WarnOfMisspeltStates();
        WarnOfHiddenRules();
    }

    /// <summary>Whether every item that matches the second pattern also matches the first.</summary>
    private static bool Covers(Pattern general, Pattern special) => (general, special) switch
    {
        (AnyItemPattern, _) or (AnyValuePattern, AnyValuePattern or ConstantPattern) => true,
        (ConstantPattern a, ConstantPattern b) => a.Value.Equals(b.Value),
        (NodePattern a, NodePattern b) => (a.Name is null || a.Name.Equals(b.Name))
            && (a.IsOpen ? a.Children.Length <= b.Children.Length : !b.IsOpen && a.Children.Length == b.Children.Length)
            && CoversParts(a, b),
        _ => false,
    };

    // Apart, so that the many pairs with different names allocate no closure.
    private static bool CoversParts(NodePattern general, NodePattern special) =>
        general.Children.Zip(special.Children, Covers).All(covers => covers)
        && general.Fields.All(field => special.Fields.Any(other => other.Key.Equals(field.Key) && Covers(field.Value, other.Value)));

    // A misspelt state is a node around a copy, so it draws no error.
    private void WarnOfMisspeltStates()
    {
        HashSet<string> known = [.. rules.States.Names, .. written.SelectMany(rule => rule.Left.All()).Select(term => term.Head.Text)];
        var suspects = written.SelectMany(rule => rule.Right.All()).Where(term => term.LooksLikeCall && known.Add(term.Head.Text));
        foreach (var name in suspects.Take(Steps / 10 / (rules.States.Count + 1)).Select(term => term.Head))
        {
            if (Spelling.Suggest(name.Text, rules.States.Names) is { } suggestion)
                words.Warn(name.At, $"{name.Shown} has no rules, so it is read as a node. {suggestion} If it is a node, write {name.InQuotes}.");
        }
    }

    private void WarnOfHiddenRules()
    {
        var earlier = rules.States.Names.Select(_ => new List<DocumentRule>()).ToArray();
        for (int i = 0, steps = 0; i < rules.Rules.Count && steps < Steps; i++)
        {
            var rule = rules.Rules[i];
            var rivals = earlier[rule.State];
            steps += rivals.Count;
            if (rivals.Find(rival => Covers(rival.Left, rule.Left)) is not { } first) rivals.Add(rule);
            else words.Warn(written[i].State.At, $"This rule is never used: the one on line {first.Line} matches every item that it does. Put a special case before the general one.");
        }
    }
}
