using System.Globalization;
using TreeTransducers.Boxes;

namespace TreeTransducers.Annotation;

/// <summary>
/// Collects rules over boxes of look-ahead states, and writes them as a transducer, with the automaton. A child gets a guard
/// only where the rule depends on it. A file has no guard for "any other state", so where listing those would multiply the
/// rules or the transitions, both are written in first-match order.
/// </summary>
internal sealed class LetterWriter(Alphabet input, Alphabet output, string name, Budget budget)
{
    private const int FewLines = 1_000;
    private const int TolerableFactor = 4;

    private readonly List<(bool IsCheck, int State, int Symbol, int Body)> guarded = [];
    private readonly Rows boxes = new();
    private readonly SequenceTable bodies = new(budget);
    private readonly IntList patterns = IntList.Filled(input.Count, TermStore.None);
    private readonly Dictionary<bool, int> failures = [];

    public TransducerParts Parts { get; } = new(budget) { Name = name, Input = input, Output = output };

    /// <summary>Whether first-match order is allowed. It can take one more state, which has no rules.</summary>
    public bool MayOrder { get; init; } = true;

    /// <summary>The automaton that the boxes belong to. Set it before adding an axiom or a rule.</summary>
    public LookAhead LookAhead
    {
        get => field!;
        set
        {
            field = value;
            Parts.HasLookAhead = !value.IsTrivial;
            var written = value.Written();
            for (var state = 0; Parts.HasLookAhead && state < value.StateCount; state++)
            {
                var wanted = written.Names?[value.ProjectState(state, written)] ?? Numbered("p", state);
                Parts.LookAheadStates.AddFresh(wanted, taken => Parts.States.Find(taken) >= 0 || Parts.CheckStates.Find(taken) >= 0);
            }
        }
    }

    public static string Numbered(string stem, int number) => stem + number.ToString(CultureInfo.InvariantCulture);

    /// <summary>Adds a state or a check state, under a name that no other state has.</summary>
    public int AddState(string wanted, bool isCheck, Func<string, bool>? taken = null)
    {
        var (names, others) = isCheck ? (Parts.CheckStates, Parts.States) : (Parts.States, Parts.CheckStates);
        if (others.Count + Parts.LookAheadStates.Count == 0) return names.AddFresh(wanted, taken);
        return names.AddFresh(wanted, name => others.Find(name) >= 0 || Parts.LookAheadStates.Find(name) >= 0 || taken?.Invoke(name) == true);
    }

    /// <summary>Adds the axiom for the roots with a look-ahead state in the set.</summary>
    public void AddAxiom(int set, int term, Slice checks, int line = 0)
    {
        foreach (var state in LookAhead.Sets[set])
            Parts.Axioms.Add(new Axiom(LookAhead.IsTrivial ? TermStore.None : state, term, Parts.InternChecks(checks), line));
    }

    /// <summary>Adds a rule, or a check rule if there is no term. Where two of one state overlap, the first counts.</summary>
    public void AddRule(int state, int symbol, Slice box, int term, Slice checks, int line = 0)
    {
        var list = checks.Length == 0 ? 0 : Parts.InternChecks(checks);
        if (LookAhead.IsTrivial)
        {
            if (patterns[symbol] == TermStore.None) patterns[symbol] = Parts.ShallowPattern(symbol);
            Add(new Rule(state, patterns[symbol], term, list, line));
            return;
        }

        budget.Spend(6 + box.Length);
        guarded.Add((term == TermStore.None, state, symbol, bodies.Intern(new[] { term, list, line })));
        boxes.AddRow(box);
    }

    public Transducer Finish()
    {
        if (LookAhead.IsTrivial) return new Transducer(Parts);
        var diagram = new Diagram(LookAhead.Sets, budget);
        var transitions = Array.ConvertAll(
            input.Sorted(), symbol => (Symbol: symbol, Root: diagram.Reduce(LookAhead.Index, LookAhead.TransitionsOf(symbol), LookAhead.Target)));
        var index = new BoxIndex(LookAhead.Sets, boxes, budget, firstOnly: true);
        var groups = Enumerable.Range(0, guarded.Count)
            .GroupBy(rule => (guarded[rule].IsCheck, guarded[rule].State, guarded[rule].Symbol))
            .Select(rules => (rules.Key, Root: diagram.Reduce(index, rules.ToArray(), rule => guarded[rule].Body)))
            .ToList();
        var counts = groups.ConvertAll(group => diagram.LineCount(group.Root));
        Parts.FirstMatch = MayOrder && (IsWorthOrdering(counts.Sum(count => count.Plain), counts.Select(count => count.Ordered))
            || IsWorthOrdering(transitions.Sum(group => diagram.LineCount(group.Root).Plain), transitions.Select(group => (double)InOrder(group.Symbol, group.Root).Count())));
        foreach (var (symbol, root) in transitions)
        {
            foreach (var (guards, target) in Parts.FirstMatch ? InOrder(symbol, root) : diagram.Lines(root, input.Rank(symbol), ordered: false))
                Parts.Transitions.Add(new Transition(Parts.ShallowPattern(symbol, guards), target));
        }

        foreach (var ((isCheck, state, symbol), root) in groups)
        {
            foreach (var (guards, body) in diagram.Lines(root, input.Rank(symbol), Parts.FirstMatch))
            {
                budget.Spend(8);
                var parts = body == Diagram.Undefined ? Failure(isCheck) : bodies[body];
                Add(new Rule(state, Parts.ShallowPattern(symbol, guards), parts[0], parts[1], parts[2]));
            }
        }

        if (failures.TryGetValue(false, out var failure) && Parts.StateMeaning is { } meaning) Parts.StateMeaning = Meanings(meaning, failure);
        Parts.Axioms.Sort((left, right) => left.Guard - right.Guard);
        return new Transducer(Parts);

        IEnumerable<(int[] Guards, int Value)> InOrder(int symbol, int root) => diagram.DefinedLines(root, input.Rank(symbol));
    }

    // The ordered lines are counted only if the plain ones are many.
    private static bool IsWorthOrdering(double plainLines, IEnumerable<double> orderedLines) =>
        plainLines > FewLines && plainLines > FewLines + (TolerableFactor * orderedLines.Sum());

    // A method of its own, so that the closure keeps nothing else alive.
    private static Func<int, string> Meanings(Func<int, string> others, int failure) => state => state == failure ? "no output" : others(state);

    private void Add(Rule rule) => (rule.Output == TermStore.None ? Parts.CheckRules : Parts.Rules).Add(rule);

    // The body of a rule that only keeps later ones from matching: it needs a state that has no rules.
    private Slice Failure(bool isCheck)
    {
        if (!failures.TryGetValue(isCheck, out var state)) failures[isCheck] = state = AddState("fail", isCheck, taken => output.Names.Find(taken) >= 0);
        return isCheck ? new[] { TermStore.None, Parts.InternChecks(new[] { state, 0 }), 0 } : [Parts.Terms.Call(state, 0), 0, 0];
    }
}
