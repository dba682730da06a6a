using System.Globalization;

namespace TreeTransducers.Formats;

/// <summary>Writes an automaton as a Timbuk file, in the layout that libVATA reads.</summary>
internal static class TimbukWriter
{
    public static void Write(TreeAutomaton automaton, TextWriter writer, CancellationToken cancellation = default)
    {
        var parts = automaton.Parts;
        var alphabet = parts.Alphabet;
        var symbols = alphabet.Sorted();
        if (symbols.Select(alphabet.Name).FirstOrDefault(name => !TimbukScanner.CanSpell(name)) is { } bad)
            throw ForeignNames.NotExpressible("Timbuk", $"the name {Spelling.Show(bad)}", "Its names cannot hold white space, an arrow or any of ( ) , : %. A Tiburon grammar can quote them.");

        // A state must not pass for a constant, nor open a comment after a bracket.
        var states = ForeignNames.ForStates(parts.States, name => IsPlain(name) && name[0] != '*' && alphabet.Find(name, 0) < 0);
        var title = new string([.. parts.Name.Select(c => char.IsLetterOrDigit(c) || c is '-' or '.' ? c : '_')]);
        var budget = Budget.Unlimited(cancellation);

        WriteList("Ops", symbols.Select(symbol => $"{alphabet.Name(symbol)}:{alphabet.Rank(symbol).ToString(CultureInfo.InvariantCulture)}"));
        writer.Write($"\nAutomaton {(IsPlain(title) ? title : "A")}\n");
        WriteList("States", states.Names);
        WriteList("Final States", parts.Finals.ToArray().Select(state => states[state]));
        writer.Write("Transitions\n");
        for (var transition = 0; transition < parts.TransitionCount; transition++)
        {
            var children = Array.ConvertAll(parts.Children(transition).ToArray(), child => states[child]);
            budget.Spend(1 + children.Length);
            writer.Write($"{alphabet.Name(parts.Symbol(transition))}{(children.Length == 0 ? "" : $"({string.Join(",", children)})")} -> {states[parts.Target(transition)]}\n");
        }

        void WriteList(string heading, IEnumerable<string> items) => writer.Write(string.Join(" ", items.Prepend(heading)) + "\n");
    }

    private static bool IsPlain(string name) => TimbukScanner.CanSpell(name) && !TimbukReader.IsKeyword(name);
}
