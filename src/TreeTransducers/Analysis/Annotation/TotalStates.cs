using TreeTransducers.Graphs;

namespace TreeTransducers.Annotation;

/// <summary>
/// Tells where a state succeeds on every tree, by its first rules. It is a greatest fixpoint on the reachable pairs of a
/// state and a set of look-ahead states, in time linear in their <see cref="Cells"/>.
/// </summary>
internal sealed class TotalStates
{
    private readonly AnnotatedTransducer transducer;
    private readonly Budget budget;
    private readonly PairTable pairs;
    private readonly bool[]? total;
    private readonly Dictionary<(int, int), bool> subsets = [];

    /// <param name="transducer">Whose states.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <param name="usable">Picks the rules that count. By default, all do.</param>
    public TotalStates(AnnotatedTransducer transducer, Budget budget, Func<int, bool>? usable = null)
    {
        (this.transducer, this.budget, pairs) = (transducer, budget, new PairTable(budget));
        if (usable is null && (transducer.RulesSucceed || HasEveryRule())) return;

        var (lookAhead, needs, complete, letters) = (transducer.LookAhead, new Rows(), new List<bool>(), new IntList());
        var lastUsers = new IntList();
        foreach (var axiom in transducer.Rules(AnnotatedTransducer.Start).Indexes())
        {
            foreach (var state in transducer.Needs(axiom)) Pair(state, transducer.Box(axiom)[0]);
        }

        for (var pair = 0; pair < PairCount; pair++)
        {
            var (state, set) = lookAhead.StateCount == 1 ? (pair, 0) : pairs[pair];
            var isSingle = lookAhead.Sets.IsSingle(set);
            letters.Clear();
            foreach (var part in lookAhead.Sets.Parts(set)) Need(Pair(state, part));
            foreach (var (letter, rules) in isSingle ? Cells.Of(transducer, [state], set, budget) : [])
            {
                Slice states = transducer.Needs(rules[0]), variables = transducer.NeedVariables(rules[0]);
                budget.Spend(1 + states.Length);
                for (var i = 0; i < states.Length; i++) Need(Pair(states[i], lookAhead.Box(letter)[variables[i]]));
                if (usable?.Invoke(rules[0]) != false) letters.Add(letter);
            }

            needs.EndRow();
            complete.Add(!isSingle || lookAhead.AreAll(set, letters));
        }

        total = Fixpoints.Closed([.. complete], () => [.. Enumerable.Range(0, needs.Count)], needs, budget);

        // Most rules of a state need the same few pairs.
        void Need(int pair)
        {
            while (lastUsers.Count <= pair) lastUsers.Add(-1);
            if (lastUsers[pair] != needs.Count) needs.Add(pair);
            lastUsers[pair] = needs.Count;
        }
    }

    // With one look-ahead state, a pair is just its state.
    private int PairCount => transducer.LookAhead.StateCount == 1 ? transducer.StateCount : pairs.Count;

    /// <summary>For a state that a rule needs, on a part of what that rule's box allows. Elsewhere, false says nothing.</summary>
    public bool Has(int state, int set)
    {
        if (total is null) return true;
        var sets = transducer.LookAhead.Sets;
        if (sets.StateCount == 1) return total[state];
        if (pairs.Find(state, set) is >= 0 and var pair) return total[pair];
        if (sets.IsSingle(set)) return false;
        if (subsets.TryGetValue((state, set), out var known)) return known;
        budget.Spend(12);
        return subsets[(state, set)] = HasAll(state, sets.Parts(set).ToArray());
    }

    // Apart, so that Has allocates no closure.
    private bool HasAll(int state, int[] sets) => Array.TrueForAll(sets, set => Has(state, set));

    // Without look-ahead, all states are total if each has a rule for each symbol.
    private bool HasEveryRule()
    {
        for (var state = 0; transducer.LookAhead.IsTrivial && state < transducer.StateCount; state++)
        {
            var ((first, end), symbols) = (transducer.Rules(state), 0);
            budget.Spend(1 + end - first);
            for (var rule = first; rule < end; rule++) symbols += rule == first || transducer.Symbol(rule) != transducer.Symbol(rule - 1) ? 1 : 0;
            if (symbols < transducer.LookAhead.Alphabet.Count) return false;
        }

        return transducer.LookAhead.IsTrivial;
    }

    private int Pair(int state, int set) => transducer.LookAhead.StateCount == 1 ? state : pairs.Intern(state, set);
}
