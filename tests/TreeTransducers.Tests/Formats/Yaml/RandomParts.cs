using TreeTransducers.Collections;
using TreeTransducers.Terms;
using TreeTransducers.Transducers;

namespace TreeTransducers.Tests.Formats.Yaml;

/// <summary>
/// Builds a transducer of any kind without a reader, from a few given names that it uses in every role. It favours
/// odd corners: no axioms, no rules, states that nothing defines, one name at two ranks.
/// </summary>
internal sealed class RandomParts(Random random, string[] names)
{
    private readonly TransducerParts parts = new(null);
    private int variables;

    public Transducer Build()
    {
        (parts.Name, parts.Description, parts.Kind) = (Name(), Name(), (TransducerKind)random.Next(3));
        var isBottomUp = parts.Kind == TransducerKind.BottomUp;
        parts.HasLookAhead = isBottomUp || random.Next(2) == 0;
        if (isBottomUp) parts.States.Intern("q");
        Some(2, () => parts.Input.Intern(Name(), random.Next(3)));
        Some(6, () =>
        {
            if (parts.HasLookAhead) Keep(() => AddTransition(isBottomUp));
        });
        Some(3, () => Keep(() =>
        {
            variables = 1;
            parts.Axioms.Add(isBottomUp ? new Axiom(parts.LookAheadStates.Intern(Name()), parts.Terms.Call(0, 0)) : new Axiom(Guard(), Output(2), Checks()));
        }));
        if (!isBottomUp)
        {
            Some(6, () => Keep(() => parts.Rules.Add(new Rule(parts.States.Intern(Name()), Pattern(2), Output(3), Checks()))));
            Some(3, () => Keep(() => parts.CheckRules.Add(new Rule(parts.CheckStates.Intern(Name()), Pattern(2), TermStore.None, Checks()))));
        }

        Overlap.RemoveRepeats(parts);
        return new Transducer(parts);
    }

    private void Some(int most, Action add)
    {
        for (var count = random.Next(most + 1); count > 0; count--) add();
    }

    // Takes back what would not be deterministic.
    private void Keep(Action add)
    {
        var (transitions, axioms, rules, checks) = (parts.Transitions.Count, parts.Axioms.Count, parts.Rules.Count, parts.CheckRules.Count);
        add();
        if (Overlap.Find(parts, Work.Budget.Unlimited(), parts.Kind == TransducerKind.Nondeterministic) is null) return;
        parts.Transitions.RemoveRange(transitions, parts.Transitions.Count - transitions);
        parts.Axioms.RemoveRange(axioms, parts.Axioms.Count - axioms);
        parts.Rules.RemoveRange(rules, parts.Rules.Count - rules);
        parts.CheckRules.RemoveRange(checks, parts.CheckRules.Count - checks);
    }

    private void AddTransition(bool withRule)
    {
        var pattern = Pattern(1);
        parts.Transitions.Add(new Transition(pattern, parts.LookAheadStates.Intern(Name())));
        if (withRule) parts.Rules.Add(new Rule(0, pattern, Output(3)));
    }

    private string Name() => names[random.Next(names.Length)];

    private int Guard() => parts.HasLookAhead && random.Next(2) == 0 ? parts.LookAheadStates.Intern(Name()) : TermStore.None;

    private int Pattern(int depth, bool isRoot = true)
    {
        if (isRoot) variables = 0;
        if (!isRoot && (depth == 0 || random.Next(3) > 0)) return parts.Patterns.Variable(variables++, Guard());
        int[] children = [.. Enumerable.Range(0, random.Next(3)).Select(_ => Pattern(depth - 1, false))];
        return parts.Patterns.Make(parts.Input.Intern(Name(), children.Length), children);
    }

    private int Output(int depth)
    {
        if (variables > 0 && random.Next(3) == 0)
            return parts.Terms.Call(parts.Kind == TransducerKind.BottomUp ? 0 : parts.States.Intern(Name()), random.Next(variables));
        int[] children = [.. Enumerable.Range(0, depth == 0 ? 0 : random.Next(3)).Select(_ => Output(depth - 1))];
        var term = parts.Terms.Make(parts.Output.Intern(Name(), children.Length), children);

        // Large enough to need let.
        for (var i = random.Next(20) == 0 && depth == 2 ? 7 : 0; i > 0; i--) term = parts.Terms.Make(parts.Output.Intern(Name(), 2), new[] { term, term });
        return term;
    }

    private int Checks()
    {
        var pairs = new IntList();
        while (variables > 0 && random.Next(4) == 0) pairs.Add(parts.CheckStates.Intern(Name()), random.Next(variables));
        return parts.InternChecks(pairs);
    }
}
