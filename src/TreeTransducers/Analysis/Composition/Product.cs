using TreeTransducers.Annotation;

namespace TreeTransducers.Composition;

/// <summary>
/// Composition by the product construction (Rounds 1970): a state is a pair, and its rule is what the second state makes
/// of the first's right side. Where the second deletes a call, a check takes its place, so the domain is exact.
/// Only reachable pairs are built, and the time is linear in their rules and the <see cref="Labellings"/> of those.
/// </summary>
internal sealed class Product
{
    /// <summary>In place of a second state: only check that the first succeeds, with an output that the second's look-ahead accepts.</summary>
    private readonly int nobody;

    private readonly AnnotatedTransducer first;
    private readonly AnnotatedTransducer second;
    private readonly Labellings labels;
    private readonly OutputLookAhead outputs;
    private readonly LetterWriter writer;
    private readonly RuleRunner runner;
    private readonly TotalStates needsNoCheck;
    private readonly Budget budget;
    private readonly PairMap numbers;
    private readonly List<(int State, int Reader, int Number)> pairs = [];
    private readonly IntList outputPairs = new();
    private readonly IntList checks = new();
    private long mostRules;

    // Where the second has a look-ahead to refine by, the rules must wait for their guards.
    private readonly List<(int State, int Rule, (int, int)[] Needs, int Output, int[] Checks)>? waiting;

    private Product(AnnotatedTransducer first, AnnotatedTransducer second, string name, Budget budget)
    {
        (this.first, this.second, this.budget, numbers) = (first, second, budget, new PairMap((first.StateCount, second.StateCount + 1)));
        nobody = second.StateCount;
        labels = new Labellings(first.Table.Parts, second, budget);
        outputs = new OutputLookAhead(first, labels, second.LookAhead.Sets.All, budget);
        writer = new LetterWriter(first.LookAhead.Alphabet, second.Table.Parts.Output, name, budget);
        runner = new RuleRunner(first.Table.Parts.Terms, second, labels, writer.Parts.Terms, Reach, budget);
        needsNoCheck = new TotalStates(first, budget, rule => labels.IsAlwaysReadable(first.Output(rule)));
        if (second.LookAhead.StateCount > 1) waiting = [];
        else writer.LookAhead = first.LookAhead;
    }

    /// <summary>Neither may have rules that overlap.</summary>
    public static Transducer Of(AnnotatedTransducer first, AnnotatedTransducer second, string name, Budget budget)
    {
        budget.Stage = "composing";
        return new Product(first, second, name, budget).Build();
    }

    private static Func<int, string> Meanings(IntList outputPairs, Func<int, string> first, Func<int, string> second) =>
        state => $"{second(outputPairs[2 * state])} on the output of {first(outputPairs[(2 * state) + 1])}";

    private Transducer Build()
    {
        foreach (var rule in first.Rules(AnnotatedTransducer.Start).Indexes())
        {
            foreach (var axiom in second.Rules(AnnotatedTransducer.Start).Indexes())
                labels.ForEach(first.Output(rule), second.Box(axiom)[0], second.Needs(axiom), () => Add(AnnotatedTransducer.Start, rule, runner.RunAxiom(axiom, first.Output(rule))));
        }

        AddRules();
        if (waiting is not null) AddWaitingRules(waiting);
        writer.Parts.StateMeaning = Meanings(outputPairs, first.Table.Parts.StateSpelling(), second.Table.Parts.StateSpelling());
        return writer.Finish();
    }

    private void AddRules()
    {
        var (number, rule, reader) = (0, 0, new int[1]);
        Action visit = () => Add(number, rule, reader[0] == nobody ? runner.RunNothing() : runner.Run(reader[0], first.Output(rule)));
        for (var pair = 0; pair < pairs.Count; pair++)
        {
            (var state, reader[0], number) = pairs[pair];
            (rule, var end) = first.Rules(state);
            MakeRoom(writer.Parts.Rules, end - rule);
            for (; rule < end; rule++) labels.ForEach(first.Output(rule), second.LookAhead.Sets.All, reader[0] == nobody ? default(Slice) : reader, visit);
        }
    }

    // The pairs that wait tell how far the list will grow, which spares most of its copies. Their rules may fail, hence the cap.
    private void MakeRoom(List<Rule> rules, int more)
    {
        if (rules.Count + more > rules.Capacity) rules.Capacity = (int)Math.Min(Math.Max(2L * rules.Count, mostRules), (4L * rules.Count) + more);
    }

    private void Add(int state, int rule, int? result)
    {
        budget.Spend(8);
        if (result is not { } output) return;

        // A pair checks all that its first state needs, so only the needs that no pair reads are left.
        Slice needs = first.Needs(rule), variables = first.NeedVariables(rule);
        for (var i = 0; i < needs.Length; i++)
        {
            if (!needsNoCheck.Has(needs[i], first.Box(rule)[variables[i]]) && !runner.HasRead(needs[i], variables[i])) checks.Add(Number(nobody, needs[i]), variables[i]);
        }

        if (waiting is null) Write(state, rule, first.Box(rule), output, checks);
        else waiting.Add((state, rule, outputs.Needs(rule), output, checks.ToArray()));
        checks.Clear();
    }

    private void AddWaitingRules(List<(int State, int Rule, (int, int)[] Needs, int Output, int[] Checks)> rules)
    {
        var refinement = outputs.Build();
        writer.LookAhead = refinement?.LookAhead ?? first.LookAhead;
        foreach (var (state, rule, needs, output, conditions) in rules)
        {
            if ((refinement is null ? first.Box(rule).ToArray() : refinement.Box(first.Box(rule), needs)) is { } box) Write(state, rule, box, output, conditions);
        }
    }

    private void Write(int state, int rule, Slice box, int output, Slice conditions)
    {
        if (state == AnnotatedTransducer.Start) writer.AddAxiom(box[0], output, conditions);
        else writer.AddRule(state, first.Symbol(rule), box, output, conditions);
    }

    // A state of the second has reached a call of the first.
    private int Reach(int reader, int call)
    {
        var terms = first.Table.Parts.Terms;
        var (number, child) = (Number(reader, terms.State(call)), terms.SoleVariable(call));
        if (!second.Table.IsCheck(reader)) return writer.Parts.Terms.Call(number, child);
        checks.Add(number, child);
        return TermStore.None;
    }

    private int Number(int reader, int state)
    {
        budget.Spend();
        return numbers.Find(state, reader) is >= 0 and var known ? known : AddPair(reader, state);
    }

    private int AddPair(int reader, int state)
    {
        var isCheck = reader == nobody || second.Table.IsCheck(reader);
        var name = first.Table.StateName(state) + "_" + (reader == nobody ? "ok" : second.Table.StateName(reader));
        budget.Spend(30 + name.Length);
        var number = writer.AddState(name, isCheck);
        numbers.Add(state, reader, number);
        pairs.Add((state, reader, number));
        mostRules += first.Rules(state).End - first.Rules(state).First;
        if (!isCheck) outputPairs.Add(reader, state);
        return number;
    }
}
