using TreeTransducers.Boxes;

namespace TreeTransducers.Annotation;

/// <summary>The transitions that a user wrote, as a <see cref="Annotation.LookAhead"/> without the states that no tree reaches.</summary>
internal sealed class WrittenLookAhead
{
    private readonly IntList numbers;
    private readonly IntList box = new();

    public WrittenLookAhead(TransducerParts parts, Budget budget)
    {
        (LookAhead, numbers) = (new LookAhead(parts.Input, budget), IntList.Filled(parts.LookAheadStates.Count, StateSets.Empty));
        if (!parts.HasLookAhead) return;

        budget.Stage = "reading the look-ahead";
        var subsets = new SubsetConstruction(budget, firstOnly: parts.FirstMatch);
        foreach (var (pattern, target, _) in parts.Transitions)
        {
            var variables = parts.Patterns.Children(pattern);
            for (var child = 0; child < variables.Length; child++)
            {
                if (parts.Patterns.Guard(variables[child]) is not TermStore.None and var guard) subsets.Require(child, subsets.AnyOf(new[] { guard }));
            }

            subsets.EndClause(parts.Patterns.Symbol(pattern), target);
        }

        (LookAhead, var written) = StateOrder.Build(subsets, LookAhead, budget, state => parts.LookAheadStates[state]);
        LookAhead.Names = [.. Enumerable.Range(0, written.Count).Select(state => parts.LookAheadStates[written[state][0]])];
        for (var state = 0; state < written.Count; state++) numbers[written[state][0]] = state;
    }

    public LookAhead LookAhead { get; }

    /// <summary>The root symbol of a rule or an axiom, with the guards directly under it; null if no tree passes those. Its box lasts until the next call.</summary>
    public LeftSide? LeftSide(RuleTable table, int rule)
    {
        var parts = table.Parts;
        if (rule >= parts.Axioms.Count)
        {
            var pattern = table[rule].Pattern;
            return Box(parts.Patterns, pattern) is { } guards ? new LeftSide(rule, parts.Patterns.Symbol(pattern), guards) : null;
        }

        var set = Set(parts.Axioms[rule].Guard);
        return set == StateSets.Empty ? null : new LeftSide(rule, AnnotatedTransducer.Start, new[] { set });
    }

    /// <summary>What the guards directly under the root of a pattern allow; null if that is nothing. The result lasts until the next call.</summary>
    public Slice? Box(TermStore patterns, int pattern)
    {
        box.Clear();
        foreach (var child in patterns.Children(pattern))
        {
            box.Add(Set(patterns.IsVariable(child) ? patterns.Guard(child) : TermStore.None));
            if (box.Last == StateSets.Empty) return null;
        }

        return box;
    }

    private int Set(int guard) => guard == TermStore.None ? LookAhead.Sets.All : numbers[guard];
}
