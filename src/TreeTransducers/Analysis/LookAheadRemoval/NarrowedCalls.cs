using TreeTransducers.Boxes;
using TreeTransducers.NormalForm;

namespace TreeTransducers.LookAheadRemoval;

/// <summary>
/// Keeps a rule earliest on a part of its box. A switch that is left with fewer look-ahead states may have a common prefix,
/// which then takes the place of its call. The holes of that prefix are new switches, numbered after the machine's states.
/// </summary>
/// <remarks>If s writes <c>f(a)</c>, <c>f(b)</c> or <c>c</c>, and the last is ruled out, <c>s(x1)</c> becomes <c>f(t(x1))</c>.</remarks>
internal sealed class NarrowedCalls(Machine machine, Unfolding unfolding, SampleTrees samples, Budget budget)
{
    private readonly TermStore terms = machine.Terms;
    private readonly Domain domain = machine.Domain;
    private readonly StateSets sets = machine.Domain.LookAhead.Sets;
    private readonly TermRewriter rewriter = new(machine.Terms, machine.Terms, budget);
    private readonly Dictionary<(int State, int Set), int> narrowed = [];

    // Each new switch is its set, followed by its rule for each member.
    private readonly SequenceTable added = new(budget);

    /// <summary>Maps from the look-ahead states of a child to the output that is then pending, made from terms on that child.</summary>
    public StateMaps Pending => field ??= new StateMaps(sets, Resolve, budget);

    /// <summary>What a pending output becomes under an alternative.</summary>
    public int Apply(int pending, Alternative alternative)
    {
        var term = unfolding.Apply(pending, alternative.Edge);
        if (domain.Box(alternative.Edge).SameAs(alternative.Box, 0)) return term;
        rewriter.Forget();
        return rewriter.Rewrite(term, call => unfolding.Move(Narrow(terms.State(call), alternative.Box[terms.SoleVariable(call)]), terms.SoleVariable(call)));
    }

    /// <summary>A term on one child, as the output that is pending where that child has a look-ahead state of this set.</summary>
    public int Resolve(int term, int set)
    {
        if (terms.IsCall(term)) return Rule(terms.State(term), set);
        rewriter.Forget();
        return rewriter.Rewrite(term, call => Rule(terms.State(call), set));
    }

    /// <summary>Two trees for a call's child on which its outputs have different roots. <paramref name="reader"/> is that child's domain state.</summary>
    public (int First, int Second) TwoRoots(int call, int reader)
    {
        if (terms.State(call) < machine.StateCount) return OutputRoots.Two(machine, terms.State(call), samples, budget);
        var entry = added[terms.State(call) - machine.StateCount];
        var rules = entry.Skip(1).ToArray();
        if (Array.FindIndex(rules, terms.IsCall) is >= 0 and var open) return OutputRoots.Two(machine, terms.State(rules[open]), samples, budget);
        return (Tree(0), Tree(Array.FindIndex(rules, rule => terms.Symbol(rule) != terms.Symbol(rules[0]))));

        int Tree(int index) => samples.Smallest(domain.At(reader, sets[entry[0]][index]));
    }

    private int Rule(int state, int subset)
    {
        if (state < machine.StateCount) return unfolding.ResolveCall(terms.Call(state, 0), subset);
        var entry = added[state - machine.StateCount];
        return sets.IsSingle(subset) ? entry[1 + sets[entry[0]].SortedIndexOf(subset)] : terms.Call(state, 0);
    }

    private int Narrow(int state, int set)
    {
        if (set == domain.Set(machine.StateDomains[state])) return terms.Call(state, 0);
        if (sets.IsSingle(set)) return Rule(state, set);
        if (narrowed.TryGetValue((state, set), out var known)) return known;
        var rules = Array.ConvertAll(sets[set].ToArray(), member => Rule(state, member));
        return narrowed[(state, set)] = new CommonOutput(terms, rules, (_, vector) => terms.Call(machine.StateCount + added.Intern((int[])[set, .. vector.ToArray()]), 0), budget).Prefix;
    }
}
