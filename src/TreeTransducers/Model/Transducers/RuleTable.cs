using System.Runtime.CompilerServices;

namespace TreeTransducers.Transducers;

/// <summary>
/// A transducer's axioms, rules and check rules under one numbering, indexed for running.
/// Check states are numbered after the states, so that a check is just a call that writes nothing.
/// </summary>
internal sealed class RuleTable
{
    private static readonly ConditionalWeakTable<TransducerParts, RuleTable> Cache = new();

    private readonly Rows needStates;
    private readonly IntList needVariables;
    private readonly int[] outputs;
    private readonly Rows axiomsByGuard;
    private PatternIndex? index;

    private RuleTable(TransducerParts parts, Budget budget)
    {
        Parts = parts;
        var count = parts.Axioms.Count + parts.Rules.Count + parts.CheckRules.Count;
        (needStates, needVariables, outputs) = (new Rows(count, count), new IntList(count), new int[count]);
        var walker = new TermWalker(parts.Terms, budget);
        for (var id = 0; id < count; id++)
        {
            var rule = this[id];
            outputs[id] = rule.Output;
            AddNeeds(rule, walker);
            budget.Spend(6 + (2L * NeedStates(id).Length));
        }

        Transitions = new PatternIndex(parts.Patterns, new int[parts.Transitions.Count], [.. parts.Transitions.Select(t => t.Pattern)], 1);
        axiomsByGuard = Rows.GroupIndexes(parts.Axioms.Select(axiom => axiom.Guard + 1).ToArray(), parts.LookAheadStates.Count + 1);
    }

    public TransducerParts Parts { get; }

    /// <summary>The number of axioms, rules and check rules.</summary>
    public int Count => needStates.Count;

    /// <summary>The number of states and check states.</summary>
    public int StateCount => Parts.States.Count + Parts.CheckStates.Count;

    /// <summary>The rules and check rules, by their numbers here. Only runs need it.</summary>
    public PatternIndex Index => index ?? LazyInitializer.EnsureInitialized(ref index, IndexRules)!;

    /// <summary>The look-ahead transitions, all under state 0.</summary>
    public PatternIndex Transitions { get; }

    /// <summary>A rule by its number here. An axiom has no state and no pattern.</summary>
    public Rule this[int id]
    {
        get
        {
            if (id < Parts.Axioms.Count) return Parts.Axioms[id].AsRule;
            id -= Parts.Axioms.Count;
            if (id < Parts.Rules.Count) return Parts.Rules[id];
            var check = Parts.CheckRules[id - Parts.Rules.Count];
            return check with { State = check.State + Parts.States.Count };
        }
    }

    /// <summary>The table is kept as long as the transducer is, so running many small trees pays for it once.</summary>
    public static RuleTable Of(TransducerParts parts, Budget budget) => Cache.GetValue(parts, _ => new RuleTable(parts, budget));

    /// <summary>The right side; none for a check.</summary>
    public int Output(int rule) => outputs[rule];

    public bool IsCheck(int state) => state >= Parts.States.Count;

    public string StateName(int state) => IsCheck(state) ? Parts.CheckStates[state - Parts.States.Count] : Parts.States[state];

    /// <summary>The states that must succeed for a rule to: its distinct calls from left to right, then its checks.</summary>
    public Slice NeedStates(int rule) => needStates[rule];

    /// <summary>The variable that each of <see cref="NeedStates"/> reads.</summary>
    public Slice NeedVariables(int rule) => needVariables.Range(needStates.Start(rule), needStates[rule].Length);

    /// <summary>Appends the axioms for a root with this look-ahead state. Without look-ahead, pass any.</summary>
    public void FindAxioms(int lookAheadState, IntList found)
    {
        found.AddRange(axiomsByGuard[0]);
        if (Parts.HasLookAhead) found.AddRange(axiomsByGuard[lookAheadState + 1]);
    }

    private void AddNeeds(Rule rule, TermWalker walker)
    {
        foreach (var call in rule.Output == TermStore.None ? default : walker.Leaves(rule.Output))
        {
            needStates.Add(Parts.Terms.State(call));
            needVariables.Add(Parts.Terms.SoleVariable(call));
        }

        var checks = Parts.Checks(rule.Checks);
        for (var i = 0; i < checks.Length; i += 2)
        {
            needStates.Add(Parts.States.Count + checks[i]);
            needVariables.Add(checks[i + 1]);
        }

        needStates.EndRow();
    }

    private PatternIndex IndexRules()
    {
        int[] states = new int[Count], patterns = new int[Count];
        for (var id = 0; id < Count; id++) (states[id], patterns[id]) = (this[id].State, this[id].Pattern);
        return new PatternIndex(Parts.Patterns, states, patterns, StateCount);
    }
}
