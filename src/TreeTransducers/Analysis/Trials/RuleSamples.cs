namespace TreeTransducers.Trials;

/// <summary>
/// Inputs that put each rule to use: its left side, filled with trees on which the states that it calls have succeeded, in a
/// context that leads to its state. Some seeded random fillings follow. They are only likely to have an output, since a
/// subtree is chosen for one of the states that read it. The steps are capped, in proportion to the rules.
/// </summary>
internal sealed class RuleSamples
{
    private const int Nobody = -1;
    private const int RandomCount = 200;
    private const long StepsForEachSide = 100;
    private const long FewestSteps = 5_000;

    private readonly RuleTable table;
    private readonly TransducerParts parts;
    private readonly Budget budget;
    private readonly TermStore inputs;
    private readonly TermRewriter rewriter;
    private readonly IntList lookAheadStates = new();
    private readonly IntList childStates = new();
    private readonly IntList transitions = new();
    private readonly IntList filling = new();
    private readonly Func<int, int> fillVariable;
    private readonly Random random = new(1);

    // A slot is a state, or nobody, with a guard or none. Each variable of a left side is filled from one.
    private readonly PairTable slots;
    private readonly List<IntList> trees = [];
    private readonly IntList opened = new();

    // A side is an axiom, a rule or, after those, a transition. Its row has the slot of each variable.
    private readonly Rows sides;

    // For each rule that a run can get to, the side and the variable above it.
    private readonly (int Side, int Variable)?[] above;

    private RuleSamples(Transducer transducer, Budget budget)
    {
        (parts, table, this.budget) = (transducer.Parts, RuleTable.Of(transducer.Parts, budget), budget);
        (inputs, slots) = (new TermStore(budget), new PairTable(budget));
        rewriter = new TermRewriter(parts.Patterns, inputs, budget);
        fillVariable = variable => filling[parts.Patterns.SoleVariable(variable)];
        var count = table.Count + parts.Transitions.Count;
        (sides, above) = (new Rows(count, Math.Max(count, parts.Patterns.EdgeCount)), new (int, int)?[table.Count]);
        var (walker, guards, readers) = (new TermWalker(parts.Patterns, budget), new IntList(), new IntList());
        for (var side = 0; side < count; side++)
        {
            guards.Clear();
            readers.Clear();
            if (side < parts.Axioms.Count) guards.Add(parts.Axioms[side].Guard);
            foreach (var variable in side < parts.Axioms.Count ? default : walker.Leaves(Pattern(side))) guards.Add(parts.Patterns.Guard(variable));
            while (readers.Count < guards.Count) readers.Add(Nobody);
            var needs = side < table.Count ? table.NeedStates(side) : default;
            for (var i = needs.Length - 1; i >= 0; i--) readers[table.NeedVariables(side)[i]] = needs[i];
            for (var variable = 0; variable < guards.Count; variable++) sides.Add(Slot(readers[variable], guards[variable]));
            sides.EndRow();
        }
    }

    /// <summary>Distinct trees, the smallest first.</summary>
    public static (Forest Forest, int[] Trees) Of(Transducer transducer, Budget budget)
    {
        var samples = new RuleSamples(transducer, budget);
        var found = samples.Generate().Distinct().ToList();
        var forest = new Forest(samples.inputs, transducer.Parts.Input);
        return (forest, [.. found.OrderBy(forest.CappedSize)]);
    }

    private IEnumerable<int> Generate()
    {
        var reached = Reach(Saturate());
        var end = budget.Spent + FewestSteps + (StepsForEachSide * sides.Count);
        foreach (var side in reached.TakeWhile(_ => budget.Spent < end)) yield return InContext(side, Fill(side, atRandom: false));
        for (var count = 0; count < RandomCount && reached.Count > 0 && budget.Spent < end; count++)
        {
            var side = reached[random.Next(reached.Count)];
            var tree = Fill(side, atRandom: true);
            Offer(State(side), tree);
            yield return InContext(side, tree);
        }
    }

    private int State(int side) => side < table.Count ? table[side].State : Nobody;

    private int Pattern(int side) => side < table.Count ? table[side].Pattern : parts.Transitions[side - table.Count].Pattern;

    private int Slot(int state, int guard)
    {
        var slot = slots.Intern(state, guard);
        if (slot == trees.Count) trees.Add(new IntList(4));
        return slot;
    }

    // Fills each side as soon as its slots have a tree, and tells which sides were filled.
    private bool[] Saturate()
    {
        var users = sides.Reverse(slots.Count);
        int[] missing = [.. Enumerable.Range(0, sides.Count).Select(side => sides[side].Length)];
        var ready = new Queue<int>(Enumerable.Range(0, sides.Count).Where(side => missing[side] == 0));
        foreach (var leaf in parts.Input.Sorted().Where(symbol => parts.Input.Rank(symbol) == 0)) Release(Nobody, inputs.Leaf(leaf));
        while (ready.Count > 0) Release(State(ready.Peek()), Fill(ready.Dequeue(), atRandom: false));
        return Array.ConvertAll(missing, count => count == 0);

        void Release(int state, int tree)
        {
            foreach (var slot in Offer(state, tree))
            {
                foreach (var user in users[slot])
                {
                    if (--missing[user] == 0) ready.Enqueue(user);
                }
            }
        }
    }

    // Gives the slots for which it is the first tree. The result lasts until the next call.
    private Slice Offer(int state, int tree)
    {
        var guard = LookAheadState(tree);
        if (guard < 0) return default;
        budget.Spend(16);
        opened.Clear();
        if (state != Nobody) OfferTo(state);
        OfferTo(Nobody);
        return opened;

        void OfferTo(int reader)
        {
            Add(slots.Find(reader, guard));
            Add(slots.Find(reader, TermStore.None));
        }

        void Add(int slot)
        {
            if (slot < 0) return;
            trees[slot].Add(tree);
            if (trees[slot].Count == 1) opened.Add(slot);
        }
    }

    // The filled rules that a run can get to, breadth first.
    private List<int> Reach(bool[] filled)
    {
        var (byState, reached) = (new PairIndex(budget), Enumerable.Range(0, parts.Axioms.Count).Where(axiom => filled[axiom]).ToList());
        foreach (var rule in (parts.Axioms.Count, table.Count).Indexes().Where(rule => filled[rule]))
        {
            byState.Add(State(rule), TermStore.None, rule);
            if (parts.HasLookAhead && LookAheadState(Fill(rule, atRandom: false)) is >= 0 and var guard) byState.Add(State(rule), guard, rule);
        }

        var seen = new PairTable(budget);
        for (var next = 0; next < reached.Count; next++)
        {
            Slice needs = table.NeedStates(reached[next]), variables = table.NeedVariables(reached[next]);
            for (var i = 0; i < needs.Length; i++)
            {
                var guard = slots[sides[reached[next]][variables[i]]].Second;
                foreach (var rule in seen.Add(needs[i], guard) ? byState[needs[i], guard] : default)
                {
                    if (above[rule] is not null) continue;
                    above[rule] = (reached[next], variables[i]);
                    reached.Add(rule);
                }
            }
        }

        return reached;
    }

    private int InContext(int side, int tree)
    {
        for (; above[side] is { } parent; side = parent.Side) tree = Fill(parent.Side, atRandom: false, (parent.Variable, tree));
        return tree;
    }

    private int Fill(int side, bool atRandom, (int Variable, int Tree)? given = null)
    {
        budget.Spend(4);
        filling.Clear();
        foreach (var slot in sides[side])
            filling.Add(filling.Count == given?.Variable ? given.Value.Tree : trees[slot][atRandom ? random.Next(trees[slot].Count) : 0]);
        rewriter.Forget();
        return side < parts.Axioms.Count ? filling[0] : rewriter.Rewrite(Pattern(side), fillVariable);
    }

    // 0 without look-ahead, and negative where it has no transition.
    private int LookAheadState(int tree)
    {
        if (!parts.HasLookAhead) return 0;
        while (lookAheadStates.Count <= tree)
        {
            var (node, isRead) = (lookAheadStates.Count, true);
            childStates.Clear();
            transitions.Clear();
            foreach (var child in inputs.Children(node))
            {
                childStates.Add(lookAheadStates[child]);
                isRead &= childStates.Last >= 0;
            }

            if (isRead) table.Transitions.Find(0, inputs.Symbol(node), childStates, transitions);
            lookAheadStates.Add(transitions.Count == 0 ? -1 : parts.Transitions[transitions[0]].Target);
        }

        return lookAheadStates[tree];
    }
}
