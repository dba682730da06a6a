using System.Globalization;

namespace TreeTransducers.NormalForm;

/// <summary>
/// The earliest form (Engelfriet, Maneth and Seidl 2009): each state's common prefix moves up into its callers, and
/// each class of its holes becomes a state. Then every state has two outputs with different roots.
/// Polynomial for a total transducer with unshared rules; otherwise the result can be exponentially larger.
/// </summary>
internal sealed class Earliest
{
    private readonly Machine source;
    private readonly Machine result;
    private readonly TermStore patterns;
    private readonly int[] prefixes;
    private readonly IntList firstStates = new();
    private readonly TermRewriter expander;
    private readonly TermRewriter instantiator;
    private readonly NodeMemo instances = new();
    private readonly Func<int, int> expandCall;
    private readonly Func<int, int> callAtHole;
    private int call;

    private Earliest(Machine source, TermStore patterns, int[] prefixes, Budget budget)
    {
        (this.source, this.patterns, this.prefixes) = (source, patterns, prefixes);
        result = new Machine(source.Domain, source.Output, new TermStore(budget));
        expander = new TermRewriter(source.Terms, result.Terms, budget);
        instantiator = new TermRewriter(patterns, result.Terms, budget);
        expandCall = term => Instantiate(term, prefixes[source.Terms.State(term)]);
        callAtHole = hole => result.Terms.Call(firstStates[source.Terms.State(call)] + patterns.SoleVariable(hole), source.Terms.SoleVariable(call));
    }

    public static Machine Of(Machine machine, Budget budget)
    {
        budget.Stage = "making the transducer earliest";
        var patterns = new TermStore(budget);
        if (CommonPrefixes.Of(machine, patterns, budget) is not { } prefixes) return machine;
        var classes = new HoleClasses(machine.Terms, patterns, prefixes, budget);
        classes.Refine(machine);
        return new Earliest(machine, patterns, prefixes, budget).Build(classes, budget);
    }

    private static Func<int, string> Meanings(Func<int, string> before, IntList firstStates, bool[] whole) => state =>
    {
        var origin = ((Slice)firstStates).LowerBound(state + 1) - 1;
        return whole[origin] ? before(origin) : $"{before(origin)}[{(state - firstStates[origin] + 1).ToString(CultureInfo.InvariantCulture)}]";
    };

    private Machine Build(HoleClasses classes, Budget budget)
    {
        var counts = classes.Counts();
        for (var state = 0; state < source.StateCount; state++)
        {
            budget.Spend(counts[state] * (2L + (2L * source.Rules[state].Length)));
            firstStates.Add(result.StateCount);
            for (var hole = 0; hole < counts[state]; hole++) result.StateDomains.Add(source.StateDomains[state]);
        }

        result.Rules.Reserve(result.StateCount, source.Rules.ItemCount);
        foreach (var axiom in source.Axioms) result.Axioms.Add(axiom == TermStore.None ? axiom : expander.Rewrite(axiom, expandCall));
        var fillers = new IntList();
        for (var state = 0; state < source.StateCount; state++)
        {
            fillers.Clear();
            foreach (var rule in counts[state] == 0 ? default : source.Rules[state])
            {
                classes.Align(prefixes[state], rule);
                foreach (var (term, inner) in classes.Fillers) fillers.Add(inner == TermStore.None ? expander.Rewrite(term, expandCall) : Instantiate(term, inner));
            }

            for (var hole = 0; hole < counts[state]; hole++)
            {
                for (var filler = hole; filler < fillers.Count; filler += counts[state]) result.Rules.Add(fillers[filler]);
                result.Rules.EndRow();
            }
        }

        result.Meaning = Meanings(source.Meaning, firstStates, Array.ConvertAll(prefixes, patterns.IsVariable));
        return result;
    }

    // A part of a call's prefix, with calls of the new states at its holes.
    private int Instantiate(int sourceCall, int pattern)
    {
        if (instances.TryGet(sourceCall, pattern, out var instance)) return instance;
        call = sourceCall;
        instantiator.Forget();
        instance = instantiator.Rewrite(pattern, callAtHole);
        instances.Set(sourceCall, pattern, instance);
        return instance;
    }
}
