using System.Numerics;
using TreeTransducers.Annotation;

namespace TreeTransducers.NormalForm;

/// <summary>How far the transitions of the look-ahead are cut into letters.</summary>
internal enum Splitting
{
    /// <summary>As far as the states on the node need that can fail. That gives the domain, but not the rules.</summary>
    DomainOnly,

    /// <summary>As far as all the states on the node need.</summary>
    Local,

    /// <summary>As far as all the rules need, on any node.</summary>
    Global,

    /// <summary>Into single tuples: the paper's annotated symbols.</summary>
    Tuples,
}

/// <summary>
/// The subset construction from the root down, as an automaton that is not yet trimmed. A state is a set of look-ahead
/// states with the transducer's states that meet on such a node, so there can be exponentially many. A total state restricts
/// nothing, and is left out unless its guards must split the letters. So a total transducer without guards has no other sets
/// than those of its look-ahead.
/// </summary>
internal sealed class MeetingSets
{
    private readonly AnnotatedTransducer transducer;
    private readonly LookAhead lookAhead;
    private readonly TotalStates total;
    private readonly Splitting splitting;
    private readonly Budget budget;
    private readonly bool[]? blind;
    private readonly IEnumerator<bool> work;

    // Each state is its set of look-ahead states, followed by its sorted members.
    private readonly SequenceTable sets;
    private readonly List<IntList> childSets = [];
    private readonly IntList key = new();
    private readonly IntList below = new();

    public MeetingSets(AnnotatedTransducer transducer, TotalStates total, Splitting splitting, int[] rules, Budget budget)
    {
        (this.transducer, lookAhead, this.total, this.splitting, this.budget) = (transducer, transducer.LookAhead, total, splitting, budget);
        sets = new SequenceTable(budget);
        blind = splitting == Splitting.Local && lookAhead.StateCount > 1 ? transducer.BlindStates() : null;
        var axioms = Enumerable.Range(0, lookAhead.StateCount).Select(root => transducer.Axiom(root) is >= 0 and var axiom ? Below([axiom], new[] { root })[0] : -1);
        Roots = [.. axioms, .. rules.SelectMany(rule => Below([rule], transducer.Box(rule)).ToArray())];
        work = Explore();
    }

    public int[] Roots { get; }

    /// <summary>For each state, the letters of its edges.</summary>
    public Rows Letters { get; } = new();

    /// <summary>For each edge, the states of its children.</summary>
    public Rows Children { get; } = new();

    /// <summary>Whether some set is larger than the domain alone needs.</summary>
    public bool TotalStatesMeet { get; private set; }

    /// <summary>Does a little more of the work. False once it is done.</summary>
    public bool Advance() => work.MoveNext();

    private IEnumerator<bool> Explore()
    {
        var parts = Parts();
        for (var state = 0; state < sets.Count; state++)
        {
            var (set, members) = (sets[state][0], sets[state].Skip(1));
            var isSwitch = !lookAhead.Sets.IsSingle(set);
            foreach (var target in lookAhead.Sets.Parts(set))
            {
                Letters.Add(lookAhead.SwitchTo(target));
                Children.Add(Intern(target, members));
                Children.EndRow();
            }

            foreach (var (letter, rules) in isSwitch ? [] : Edges(members.ToArray(), set, parts))
            {
                Letters.Add(letter);
                Children.AddRow(Below(rules, lookAhead.Box(letter)));
                yield return true;
            }

            Letters.EndRow();
        }
    }

    private IEnumerable<(int Letter, int[] Rules)> Edges(int[] members, int target, Func<int, IEnumerable<int>>? parts)
    {
        var cells = Cells.Of(transducer, members, target, budget, parts);
        return splitting == Splitting.Tuples && lookAhead.StateCount > 1 ? cells.SelectMany(cell => Tuples(cell.Letter), (cell, tuple) => (tuple, cell.Rules)) : cells;
    }

    // Paying in advance ends a hopeless listing before it takes any memory.
    private IEnumerable<int> Tuples(int letter)
    {
        budget.Stage = "listing the tuples of look-ahead states, since the earliest form has a rule for each";
        budget.Spend((long)BigInteger.Min(16 * lookAhead.Sets.Volume(lookAhead.Box(letter)), long.MaxValue / 4));
        return lookAhead.Sets.Tuples(lookAhead.Box(letter).ToArray()).Select(tuple => lookAhead.Narrow(letter, tuple));
    }

    private Func<int, IEnumerable<int>>? Parts()
    {
        if (lookAhead.StateCount == 1 || splitting != Splitting.Global) return null;
        var roots = Enumerable.Range(0, transducer.RuleCount).Where(transducer.IsGuarded).GroupBy(transducer.Symbol)
            .ToDictionary(rules => rules.Key, rules => transducer.Index.Root(rules.ToArray()));
        return letter => roots.TryGetValue(lookAhead.Symbol(letter), out var root)
            ? transducer.Index.Split(lookAhead.Box(letter).ToArray(), [root], needAll: false).Select(cell => lookAhead.Narrow(letter, cell.Box))
            : [letter];
    }

    // The state at each child, under these rules. The result lasts until the next call.
    private Slice Below(int[] rules, Slice box)
    {
        while (childSets.Count < box.Length) childSets.Add(new IntList());
        for (var child = 0; child < box.Length; child++) childSets[child].Clear();
        foreach (var rule in rules)
        {
            Slice needs = transducer.Needs(rule), variables = transducer.NeedVariables(rule);
            budget.Spend(needs.Length);
            for (var i = 0; i < needs.Length; i++) childSets[variables[i]].Add(needs[i]);
        }

        below.Clear();
        for (var child = 0; child < box.Length; child++)
        {
            childSets[child].SortDistinct();
            below.Add(Intern(box[child], childSets[child]));
        }

        return below;
    }

    private int Intern(int set, Slice members)
    {
        key.Clear();
        key.Add(set);
        var hasTotal = false;
        foreach (var member in members)
        {
            var isTotal = total.Has(member, set);
            if (isTotal && (blind is null || blind[member])) continue;
            key.Add(member);
            hasTotal |= isTotal;
        }

        TotalStatesMeet |= hasTotal && key.Count > 2;
        return sets.Intern(key);
    }
}
