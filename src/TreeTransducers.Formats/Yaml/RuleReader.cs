using System.Text.RegularExpressions;
using TreeTransducers.Formats.Syntax;

namespace TreeTransducers.Formats.Yaml;

/// <summary>Reads the lists of a document: transitions, axioms, rules and checks. Any text in a list may hold several, one to a line.</summary>
internal sealed class RuleReader(Vocabulary names, Definitions definitions)
{
    private const int ShortestRule = 8;

    private static Regex LoneCheck => field ??= new(@"^[^()]+\(\s*x[0-9]*\s*\)$");

    private readonly YamlFile file = names.File;
    private readonly TermScanner scanner = names.File.Scanner;
    private readonly TransducerParts parts = names.Parts;
    private readonly PatternReader patterns = new(names);
    private readonly OutputReader outputs = new(names, names.Parts.Terms, names.Variables.Position, definitions.Expand);
    private readonly IntList checks = new();

    public void ReadTransitions(YamlNode node) => ReadEach(node, "transition", line =>
    {
        var pattern = patterns.ReadOverStates();
        TakeArrow();
        parts.Transitions.Add(new Transition(pattern, names.LookAheadStates.Define(scanner.ReadName("a look-ahead state")), line));
    });

    public void ReadRules(YamlNode node)
    {
        // Growing a long list step by step would copy it several times.
        if (node.IsList) parts.Rules.Capacity = node.Children.Count;
        else if (node.Kind == YamlKind.Block) parts.Rules.Capacity = Math.Min(file.Source.LineOf(node.End) - file.Source.LineOf(node.Start), (node.End - node.Start) / ShortestRule);
        ReadEach(node, "rule", names.IsBottomUp ? ReadBottomUpRule : ReadTopDownRule);
    }

    public void ReadChecks(YamlNode node) => ReadEach(node, "check", line =>
    {
        var (state, pattern) = patterns.ReadUnderState(names.CheckStates);
        if (scanner.AtArrow) throw scanner.SyntaxError(scanner.At, "A check has no right side.", "Write it as even(s(x1)) if odd(x1).");
        Add(parts.CheckRules, new Rule(state, pattern, TermStore.None, ReadIf(), line));
    });

    /// <summary>Reads a term, a mapping from look-ahead states to terms, or a list of either.</summary>
    /// <remarks>JSON quotes every key, so <c>"_"</c> is any state too, unless a transition or the listed states have that name.</remarks>
    public void ReadAxioms(YamlNode node, YamlNode listedStates)
    {
        var isBlankAState = parts.LookAheadStates.Find("_") >= 0 || file.Names(listedStates).Any(state => state.ToString() == "_");
        if (node.IsEmpty) throw file.WrongShape(node, "The axiom", "a term such as q(x1)");
        foreach (var item in file.Items(node))
        {
            if (item.Kind != YamlKind.Mapping)
            {
                ReadAxiom(item, TermStore.None);
                continue;
            }

            foreach (var (key, value) in file.Entries(item))
            {
                var name = file.Name(key);
                var guard = name.ToString() == "_" && (key.Kind == YamlKind.Plain || !isBlankAState) ? TermStore.None : names.Guard(name);
                foreach (var term in value.IsList ? file.Items(value) : [value]) ReadAxiom(term, guard);
            }
        }
    }

    public void ReadFinalStates(YamlNode node)
    {
        foreach (var name in file.Names(node))
            parts.Axioms.Add(new Axiom(names.Guard(name), parts.Terms.Call(0, 0), Line: file.Source.LineOf(name.At)));
    }

    private void ReadAxiom(YamlNode node, int guard)
    {
        file.Scan(node, "An axiom");
        do
        {
            var line = file.Source.LineOf(scanner.At);
            names.Variables.Reset(forAxiom: true);
            var axiom = new Axiom(guard, outputs.Read("a term such as q(x1)"), ReadIf(), line);
            parts.Axioms.Add(axiom);
            names.Variables.Keep(parts.VariableNames, axiom.AsRule);
        }
        while (HasNext("axiom"));
    }

    private void ReadTopDownRule(int line)
    {
        var (state, pattern) = patterns.ReadUnderState(names.States);
        TakeArrow();
        var (arrow, isWrapped) = (scanner.AfterLastToken, scanner.AtNewLine);
        var output = outputs.Read("a right side");
        if (isWrapped && scanner.AtArrow) throw scanner.SyntaxError(arrow, "This rule has no right side.", "A symbol that starts with # goes in double quotes.");
        Add(parts.Rules, new Rule(state, pattern, output, ReadIf(), line));
    }

    private void ReadBottomUpRule(int line)
    {
        const string Form = "The right side of a bottom-up rule is a state over one output, as in p(f(x1, x2)).";
        var pattern = patterns.ReadOverStates();
        TakeArrow();
        var state = scanner.ReadName("a state");
        if (!scanner.Take('(')) throw scanner.Expected($"( after the state {state.Shown}", Form);
        var output = outputs.Read("an output");
        if (scanner.Peek() == ',') throw scanner.SyntaxError(scanner.At, $"The state {state.Shown} has more than one argument.", Form);
        if (!scanner.Take(')')) throw scanner.Unclosed(state.At, ")");
        if (scanner.TakeKeyword("if")) throw scanner.SyntaxError(scanner.AfterLastToken, "A bottom-up rule has no if.", "Its states already check each subtree.");
        parts.Transitions.Add(new Transition(pattern, names.LookAheadStates.Define(state), line));
        Add(parts.Rules, new Rule(0, pattern, output, Line: line));
    }

    private void Add(List<Rule> rules, Rule rule)
    {
        rules.Add(rule);
        names.Variables.Keep(parts.VariableNames, rule);
    }

    private int ReadIf()
    {
        if (!scanner.TakeKeyword("if")) return 0;
        checks.Clear();
        do
        {
            var check = scanner.ReadName("a check such as even(x1)");
            if (!scanner.Take('(') || !scanner.TakeSoleVariable(out var variable))
                throw scanner.SyntaxError(check.At, $"The check {check.Shown} must be applied to one variable, as in {check.Shown}(x1).", "Variables are x1, x2 and so on.");
            checks.Add(names.CheckStates.Use(check), names.Variables.Position(variable));
        }
        while (scanner.Take(','));
        return parts.InternChecks(checks);
    }

    private void TakeArrow()
    {
        if (!scanner.TakeArrow()) throw scanner.Peek() == ')' ? scanner.Surplus("left side") : scanner.Expected("an arrow", "The arrow is -> or →.");
    }

    private bool HasNext(string what)
    {
        if (scanner.AtEnd) return false;
        if (!scanner.AtNewLine || scanner.Peek() is ')' or ',' || scanner.AtArrow) throw scanner.Surplus(what);
        return true;
    }

    private void ReadEach(YamlNode node, string what, Action<int> read)
    {
        var described = "A " + what;
        foreach (var item in node.Kind == YamlKind.FlowList ? JoinChecks(file.Items(node)) : file.Items(node))
        {
            if (file.WithoutNull(item).IsEmpty) continue;
            file.Scan(item, described);
            for (var more = !scanner.AtEnd; more; more = HasNext(what))
            {
                if (scanner.Peek() == '-') file.TakeHyphen(node, item);
                names.Variables.Reset();
                read(file.Source.LineOf(scanner.At));
            }
        }
    }

    // In [ ] YAML splits "if even(x1), odd(x2)" at the comma. The second piece can be nothing but a check.
    private List<YamlNode> JoinChecks(IEnumerable<YamlNode> items)
    {
        var joined = new List<YamlNode>();
        foreach (var item in items)
        {
            var last = joined.Count > 0 ? joined[joined.Count - 1] : default;
            if (last.Kind == YamlKind.Plain && item.Kind == YamlKind.Plain && IsOneComma(last.End, item.Start) && LoneCheck.IsMatch(file.Text(item, "A rule")))
                joined[joined.Count - 1] = new YamlNode(YamlKind.Plain, last.Start, item.End);
            else joined.Add(item);
        }

        return joined;
    }

    private bool IsOneComma(int start, int end) => end - start is > 0 and < 200 && file.Source.Text.Substring(start, end - start).Trim() == ",";
}
