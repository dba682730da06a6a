using TreeTransducers.Boxes;

namespace TreeTransducers.Annotation;

/// <summary>
/// Guards each rule so that it applies only where it leads to an output. The look-ahead computes the set of states that
/// succeed on a subtree (Engelfriet 1978, "On tree transducers for partial functions"). There can be exponentially many.
/// </summary>
internal static class SucceedingRules
{
    /// <summary>The transducer with all its rules if it has no choices; otherwise one in which every rule succeeds.</summary>
    public static AnnotatedTransducer IfNeeded(Transducer transducer, Budget budget)
    {
        var rules = AnnotatedTransducer.Of(transducer, budget);
        return transducer.Parts.Kind == TransducerKind.Nondeterministic && rules.HasChoices() && ReachesAChoice(rules) ? Of(rules, budget) : rules;
    }

    public static AnnotatedTransducer Of(AnnotatedTransducer inner, Budget budget)
    {
        budget.Stage = "finding the states that succeed on each subtree";
        var refinement = new Refinement(inner.LookAhead, budget);
        var reached = inner.ReachedStates();
        foreach (var state in reached)
        {
            foreach (var rule in inner.Rules(state).Indexes()) refinement.AddClause(inner.Symbol(rule), inner.Box(rule), Needs(rule), state);
        }

        refinement.Build();
        var leftSides =
            from state in reached.Prepend(AnnotatedTransducer.Start)
            from rule in inner.Rules(state).Indexes()
            let box = refinement.Box(inner.Box(rule), Needs(rule))
            where box is not null
            select new LeftSide(inner.Source(rule), inner.Symbol(rule), box);
        return new AnnotatedTransducer(inner.Table, refinement.LookAhead, leftSides, budget) { RulesSucceed = true };

        IEnumerable<(int Child, int State)> Needs(int rule)
        {
            for (var i = 0; i < inner.Needs(rule).Length; i++) yield return (inner.NeedVariables(rule)[i], inner.Needs(rule)[i]);
        }
    }

    // The guards above a state can keep it from every tree on which it would choose. Then the look-ahead stays as it is.
    private static bool ReachesAChoice(AnnotatedTransducer rules)
    {
        var (lookAhead, sets) = (rules.LookAhead, rules.LookAhead.Sets);
        if (lookAhead.IsTrivial) return true;
        var groups = rules.Groups().ToLookup(group => group.State, group => group.Rules);
        var reached = IntList.Filled(rules.StateCount, StateSets.Empty);
        var pending = new Queue<(int State, int Set)>([(AnnotatedTransducer.Start, sets.All)]);
        while (pending.Count > 0)
        {
            var (state, set) = pending.Dequeue();
            var cells =
                from rivals in groups[state]
                from box in state == AnnotatedTransducer.Start ? [sets.Wildcards(1)] : lookAhead.Preimage(rules.Symbol(rivals.First), set)
                from cell in rules.Index.Split(box, [rules.Root(rivals)], needAll: true)
                select cell;
            foreach (var cell in cells)
            {
                var entries = rules.Index.Entries(cell.Nodes[0]);
                if (entries.Length > 1) return true;
                Slice needs = rules.Needs(entries[0]), children = rules.NeedVariables(entries[0]);
                for (var i = 0; i < needs.Length; i++)
                {
                    var added = sets.Except(cell.Box[children[i]], reached[needs[i]]);
                    if (added == StateSets.Empty) continue;
                    reached[needs[i]] = sets.Union(new[] { reached[needs[i]], added });
                    pending.Enqueue((needs[i], added));
                }
            }
        }

        return false;
    }
}
