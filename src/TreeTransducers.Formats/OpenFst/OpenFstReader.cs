using System.Globalization;

namespace TreeTransducers.Formats;

/// <summary>Reads lines of <c>source target input output [weight]</c> and of <c>state [weight]</c>. State 7 is named q7.</summary>
internal sealed class OpenFstReader
{
    private const string Layout = "An arc is: source target input output [weight]. A final state is: state [weight].";

    private readonly SourceText source;
    private readonly ReadOptions? options;
    private readonly OpenFstOptions format;
    private readonly FieldScanner fields;
    private readonly OneTimeWarnings warnings;
    private readonly OpenFstLabels inputs;
    private readonly OpenFstLabels outputs;
    private readonly TransducerParts parts = new(null);
    private readonly Dictionary<long, int> states = [];
    private readonly List<(int From, int To, int Input, int Output, int Line)> arcs = [];
    private readonly Dictionary<int, int> finalLines = [];
    private int labelCount;

    public OpenFstReader(SourceText source, ReadOptions? options, OpenFstOptions format)
    {
        (this.source, this.options, this.format) = (source, options, format);
        (fields, warnings) = (new FieldScanner(source, options), new OneTimeWarnings(source, options));
        (inputs, outputs) = (new OpenFstLabels(source, warnings), new OpenFstLabels(source, warnings));
    }

    public Transducer Read()
    {
        labelCount = format.IsAcceptor || HasOnlyShortArcs() ? 1 : 2;
        while (fields.NextLine())
        {
            if (parts.Axioms.Count == 0) parts.Axioms.Add(new Axiom(TermStore.None, parts.Terms.Call(State(0), 0), 0, fields.Line));
            ReadLine();
        }

        if (parts.Axioms.Count == 0) throw source.Error(0, "EmptyFile", "The file holds no arc and no final state.");
        var epsilonRules = AddRules();
        if (epsilonRules.Count > 0)
            EpsilonClosure.WithinLimit(source, epsilonRules[0].Line, options, budget => new EpsilonArcs(source, parts, epsilonRules, budget).Remove());
        return ImportedTransducer.Finish(parts, source, options);
    }

    // Four fields could be an acceptor's arc with a weight, but just as well mean that another line has lost a field.
    private bool HasOnlyShortArcs()
    {
        var lines = new FieldScanner(source, options);
        while (lines.NextLine())
        {
            if (lines.Count > 3) return false;
        }

        return true;
    }

    private void ReadLine()
    {
        var state = State(0);
        if (fields.Count <= 2)
        {
            if (IsPresent(1)) finalLines[state] = fields.Line;
            else finalLines.Remove(state);
            return;
        }

        var weight = 2 + labelCount;
        if (fields.Count < weight) throw source.Error(fields.Start(0), "InvalidSyntax", "This arc has one label, but others have more fields.", Layout + " For an acceptor with weights, use -Acceptor.");
        if (fields.Count > weight + 1) throw source.Error(fields.Start(weight + 1), "InvalidSyntax", "This line has too many fields.", labelCount == 1 ? "An acceptor's arc is: source target label [weight]." : Layout);
        var arc = (state, State(1), inputs.Read(fields, 2), outputs.Read(fields, weight - 1), fields.Line);
        if (IsPresent(weight)) arcs.Add(arc);
    }

    // In the tropical and the log semiring, 0 is the same as no weight, and Infinity the same as no arc.
    private bool IsPresent(int field)
    {
        if (field >= fields.Count) return true;
        if (fields[field].ToUpperInvariant() is "INFINITY" or "INF") return false;
        if (!double.TryParse(fields[field], NumberStyles.Float, CultureInfo.InvariantCulture, out var weight) || double.IsNaN(weight))
            throw source.Error(fields.Start(field), "InvalidWeight", $"Expected a weight, but found {Spelling.Show(fields[field])}.", Layout);
        if (weight != 0) warnings.DropWeights(fields.Start(field));
        return !double.IsPositiveInfinity(weight);
    }

    private int State(int field)
    {
        var number = fields.Number(field);
        if (number < 0) throw source.Error(fields.Start(field), "InvalidSyntax", $"Expected the number of a state, but found {Spelling.Show(fields[field])}.", Layout);
        return states.TryGetValue(number, out var state) ? state : states[number] = parts.States.Intern("q" + number.ToString(CultureInfo.InvariantCulture));
    }

    private List<EpsilonRule> AddRules()
    {
        var reads = inputs.AddTo(parts.Input, format.InputSymbols ?? (labelCount == 1 ? format.OutputSymbols : null), options);
        var writes = outputs.AddTo(parts.Output, format.OutputSymbols ?? (labelCount == 1 ? format.InputSymbols : null), options);
        var patterns = Array.ConvertAll(reads, symbol => symbol == TermStore.None ? TermStore.None : parts.ShallowPattern(symbol));
        var epsilonRules = new List<EpsilonRule>();
        var budget = Budget.Unlimited(options?.Cancellation ?? default);
        var call = new int[1];
        foreach (var (from, to, input, output, line) in arcs)
        {
            budget.Spend();
            call[0] = parts.Terms.Call(to, 0);
            var term = writes[output] == TermStore.None ? call[0] : parts.Terms.Make(writes[output], call);
            if (patterns[input] == TermStore.None) epsilonRules.Add(new EpsilonRule(from, TermStore.None, term, line));
            else parts.Rules.Add(new Rule(from, patterns[input], term, 0, line));
        }

        int endPattern = parts.ShallowPattern(parts.Input.Intern(format.EndSymbol, 0)), end = parts.Terms.Leaf(parts.Output.Intern(format.EndSymbol, 0));
        foreach (var final in finalLines) parts.Rules.Add(new Rule(final.Key, endPattern, end, 0, final.Value));
        return epsilonRules;
    }
}
