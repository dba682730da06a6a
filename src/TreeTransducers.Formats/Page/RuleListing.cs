namespace TreeTransducers.Formats;

/// <summary>Lists a transducer's rules, section by section as in its file. Of a long section it shows the start and the marked lines.</summary>
internal sealed class RuleListing(Html html, IReadOnlyCollection<int> markedLines)
{
    private const int MostRows = 200;
    private const int LongestRow = 600;

    private readonly HashSet<int> marks = [.. markedLines.Where(line => line > 0)];
    private bool isAbridged;

    public void Add(Transducer transducer, bool withLines, CancellationToken cancellation)
    {
        var parts = transducer.Parts;
        var shared = parts.SharedOutputs(Budget.Unlimited(cancellation));
        var text = new RuleText(parts, LongestRow, shared);
        int Line(int line) => withLines ? line : 0;

        html.Add($"<div class='listing'>\n");
        if (parts.Kind == TransducerKind.BottomUp)
        {
            AddSection("final", parts.Axioms.Count, i => Line(parts.Axioms[i].Line), i => text.Guard(parts.Axioms[i].Guard));
        }
        else
        {
            AddSection("look-ahead", parts.Transitions.Count, i => Line(parts.Transitions[i].Line), i => text.Transition(parts.Transitions[i]));
            AddSection("axiom", parts.Axioms.Count, i => Line(parts.Axioms[i].Line), i => text.GuardedAxiom(parts.Axioms[i]));
        }

        AddSection("rules", parts.Rules.Count, i => Line(parts.Rules[i].Line), text.Rule);
        AddSection("checks", parts.CheckRules.Count, i => Line(parts.CheckRules[i].Line), i => text.Check(parts.CheckRules[i]));
        AddSection("let", shared.Definitions.Length, _ => 0, i => $"${shared.Name(shared.Definitions[i])} = {text.Definition(shared.Definitions[i])}");
        html.Add($"</div>\n");
        if (parts.Rules.Count == 0) html.AddNote("There are no rules.");
        if (isAbridged) html.AddNote("This listing is cut short. Export-TransducerYaml writes all of it.");
    }

    /// <summary>Lists what each state of a constructed transducer stands for.</summary>
    public void AddMeanings(Transducer transducer)
    {
        if (transducer.Parts is not { StateMeaning: { } meaning, States: { Count: > 0 } states }) return;
        html.Add($"<div class='listing'>\n");
        AddSection("what each state stands for", states.Count, _ => 0, i => TermPrinter.Abbreviate(new($"{Spelling.Show(states[i])}: {meaning(i)}"), LongestRow).ToString());
        html.Add($"</div>\n");
    }

    private void AddSection(string title, int count, Func<int, int> lineOf, Func<int, string> textOf)
    {
        if (count == 0) return;
        html.Add($"<h3>{title}</h3><table>\n");
        var next = 0;
        foreach (var i in Enumerable.Range(0, count).Where(i => i < MostRows || marks.Contains(lineOf(i))).Take(2 * MostRows))
        {
            AddGap(i - next);
            var (line, text) = (lineOf(i), textOf(i));
            isAbridged |= text.Length >= LongestRow;
            html.Add($"<tr class='{(marks.Contains(line) ? "marked" : "")}'><td>{(line > 0 ? Wording.Digits(line) : "")}</td><td>{text}</td></tr>\n");
            next = i + 1;
        }

        AddGap(count - next);
        html.Add($"</table>\n");
    }

    private void AddGap(int rows)
    {
        if (rows == 0) return;
        isAbridged = true;
        html.Add($"<tr class='gap'><td></td><td>… {Wording.Number(rows)} left out</td></tr>\n");
    }
}
