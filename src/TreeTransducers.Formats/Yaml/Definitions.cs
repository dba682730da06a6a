using TreeTransducers.Formats.Syntax;

namespace TreeTransducers.Formats.Yaml;

/// <summary>
/// The terms under <c>let</c>. They are kept apart, with their variables as spelt, because a definition means what
/// its text would mean in the rule that uses it. Only those that are used reach the transducer.
/// </summary>
internal sealed class Definitions
{
    private const int Unread = -1;
    private const int Waiting = -2;

    private readonly Vocabulary names;
    private readonly NameTable labels = new();
    private readonly List<YamlNode> bodies = [];
    private readonly IntList values = new();
    private readonly IntList pending = new();
    private readonly TermStore terms = new(null);
    private readonly IntList highestCodes = new();
    private readonly TermRewriter copier;
    private readonly TermRewriter renamer;
    private int[] renamedFor = [];
    private int current;

    /// <param name="names">The document's names.</param>
    /// <param name="budget">Pays for renaming variables, which each rule may need afresh.</param>
    public Definitions(Vocabulary names, Budget budget)
    {
        this.names = names;
        copier = new TermRewriter(terms, names.Parts.Terms, Budget.Unlimited(budget.Cancellation));
        renamer = new TermRewriter(terms, names.Parts.Terms, budget);
    }

    private YamlFile File => names.File;

    public void Read(YamlNode node)
    {
        foreach (var mapping in File.Items(node))
        {
            if (mapping.Kind != YamlKind.Mapping) throw File.WrongShape(mapping, "let", "a mapping from names to terms");
            foreach (var (key, body) in File.Entries(mapping)) Add(key, body);
        }

        var reader = new OutputReader(names, terms, names.Variables.Code, Resolve);
        for (var i = 0; i < bodies.Count; i++) Read(i, reader);
        for (var term = 0; term < terms.Count; term++)
        {
            var highest = terms.IsCall(term) ? terms.SoleVariable(term) : -1;
            foreach (var child in terms.Children(term)) highest = Math.Max(highest, highestCodes[child]);
            highestCodes.Add(highest);
        }
    }

    /// <summary>The term for <c>$name</c> in the rule being read.</summary>
    public int Expand(Word reference)
    {
        var term = values[Find(reference)];
        var variables = names.Variables;
        if (variables.IsRegularUpTo(highestCodes[term])) return copier.Copy(term);
        if (renamedFor.Length == 0 || renamedFor.Length != variables.Codes.Length || !variables.Codes.SameAs(renamedFor, 0)) renamer.Forget();
        try
        {
            var shown = reference.Shown;
            var image = renamer.Rewrite(term, call => names.Parts.Terms.Call(terms.State(call), variables.Position(terms.SoleVariable(call), reference.At, shown)));
            renamedFor = variables.Codes.ToArray();
            return image;
        }
        catch (LimitExceededException)
        {
            throw FormatLimits.LetExpansion.Error(File.Source, reference.At);
        }
    }

    private void Add(YamlNode key, YamlNode body)
    {
        var label = File.Name(key).ToString();
        if (label.Length > 1 && label[0] == '$') label = label.Substring(1);
        if (labels.Intern(label) < bodies.Count) throw File.Source.Error(key.Start, "DuplicateKey", $"{Spelling.Show(label)} is given twice.", "Remove one.");
        bodies.Add(body);
        values.Add(Unread);
    }

    // A definition that meets unread ones waits under them on the stack, and is then read a second time.
    private void Read(int definition, OutputReader reader)
    {
        for (pending.Add(definition); pending.Count > 0;)
        {
            current = pending.Last;
            if (values[current] >= 0)
            {
                pending.Pop();
                continue;
            }

            var height = pending.Count;
            values[current] = Waiting;
            File.Scan(bodies[current], "A definition");
            var term = reader.Read("a term");
            if (!File.Scanner.AtEnd) throw File.Scanner.Surplus("definition");
            if (pending.Count == height) values[current] = term;
        }
    }

    private int Resolve(Word reference)
    {
        var definition = Find(reference);
        if (values[definition] >= 0) return values[definition];
        if (values[definition] == Waiting)
        {
            var through = definition == current ? "" : $", through {Spelling.Show(labels[current])}";
            throw File.Source.Error(reference.At, "InvalidDefinition", $"{Spelling.Show(labels[definition])} is defined by itself{through}.", "A definition is a finite term; use a state for recursion.");
        }

        pending.Add(definition);
        return terms.Variable(0);
    }

    private int Find(Word reference)
    {
        var definition = labels.Find(reference.Text, reference.Start + 1, reference.Length - 1);
        if (definition >= 0) return definition;
        var suggestion = Spelling.Suggest(reference.ToString().Substring(1), labels.Names);
        throw File.Source.Error(reference.At, "InvalidDefinition", $"{reference.Shown} is not defined under let.", $"{suggestion} {reference.QuotingAdvice}".TrimStart());
    }
}
