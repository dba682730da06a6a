namespace TreeTransducers.Evaluation;

/// <summary>
/// All runs of a transducer on some inputs, without their outputs. A goal is a state at a node; a step is a rule that
/// matches at a goal, with the goals that it needs. Equal subtrees share their goals, so the size is at most
/// the rules times the shared size of the inputs.
/// </summary>
internal sealed class Derivation
{
    /// <summary>The state of a goal that stands for a whole input, whose steps are axioms.</summary>
    public const int Start = -1;

    private const int ShortList = 4;

    private readonly Budget budget;
    private readonly IntList states;
    private readonly IntList nodes;

    // The goals at a node are a list, newest first. Those too far down to be searched for are hashed.
    private readonly IntList nextAtNode;
    private readonly IntList firstAtNode;
    private readonly PairMap olderGoals = new();
    private readonly IntList stepGoals;
    private readonly IntList stepRules;
    private readonly Rows needs;
    private readonly IntList found = new();
    private readonly bool[] succeeds;
    private readonly int axiomSteps;

    /// <summary>Goal i is the start goal of <c>roots[i]</c>.</summary>
    public Derivation(Transducer transducer, Forest input, int[] roots, Budget budget)
    {
        (this.budget, RootCount, Written) = (budget, roots.Length, transducer.Written);
        Table = RuleTable.Of(transducer.Parts, budget);
        var last = roots.Length == 0 ? 0 : roots.Max();
        Matcher = new InputMatcher(Table, input, Math.Min(last, input.Terms.Count - 1), budget);
        firstAtNode = IntList.Filled(last + 1, -1);

        // Most runs have one state on most nodes.
        var expected = last + (last / 4);
        (states, nodes, nextAtNode) = (new(expected), new(expected), new(expected));
        (stepGoals, stepRules, needs) = (new(expected), new(expected), new(expected, 2 * expected));
        foreach (var root in roots) AddGoal(Start, root);
        for (var goal = 0; goal < roots.Length; goal++) ExpandStart(goal);
        axiomSteps = StepCount;

        // Parents come before children, so every step precedes the steps of the goals that it needs.
        for (var node = last; node >= 0; node--)
        {
            for (var goal = firstAtNode[node]; goal >= 0 && input.Terms.IsSymbol(node); goal = nextAtNode[goal]) Expand(goal);
        }

        succeeds = new bool[GoalCount];
        for (var goal = roots.Length; goal < GoalCount; goal++) succeeds[goal] = !input.Terms.IsSymbol(nodes[goal]);
        for (var step = StepCount - 1; step >= 0; step--) succeeds[stepGoals[step]] |= StepSucceeds(step);
    }

    public RuleTable Table { get; }

    /// <summary>The rules to show. Those of a nondeterministic bottom-up transducer are not the table's.</summary>
    public TransducerParts Written { get; }

    public InputMatcher Matcher { get; }

    public int RootCount { get; }

    public int GoalCount => states.Count;

    public int StepCount => stepGoals.Count;

    public int State(int goal) => states[goal];

    public int Node(int goal) => nodes[goal];

    /// <summary>Whether the goal has an output. A goal at a variable is taken to have one.</summary>
    public bool Succeeds(int goal) => succeeds[goal];

    public int GoalOf(int step) => stepGoals[step];

    public int RuleOf(int step) => stepRules[step];

    /// <summary>The goals for <see cref="RuleTable.NeedStates"/>.</summary>
    public Slice Needs(int step) => needs[step];

    public bool StepSucceeds(int step)
    {
        foreach (var goal in needs[step])
        {
            if (!succeeds[goal]) return false;
        }

        return step >= axiomSteps || Matcher.State(nodes[stepGoals[step]]) >= 0;
    }

    /// <summary>For each goal, its steps.</summary>
    public Rows StepsByGoal() => Rows.GroupIndexes(stepGoals, GoalCount);

    private void ExpandStart(int goal)
    {
        var state = Matcher.State(nodes[goal]);

        // With a foreign symbol there is no output, but the runs still tell which state lacks a rule for it.
        if (state < 0 && (state != InputMatcher.Foreign || Table.Parts.HasLookAhead)) return;
        found.Clear();
        Table.FindAxioms(state, found);
        foreach (var axiom in found) AddStep(goal, axiom, new[] { nodes[goal] });
    }

    private void Expand(int goal)
    {
        found.Clear();
        Matcher.FindRules(states[goal], nodes[goal], found);
        foreach (var rule in found)
        {
            var isDeep = Table.Index.IsDeep(rule);
            if (isDeep && !Matcher.Match(Table[rule].Pattern, nodes[goal])) continue;
            AddStep(goal, rule, isDeep ? Matcher.Bindings : Matcher.Input.Terms.Children(nodes[goal]));
            if (Table.Parts.FirstMatch) return;
        }
    }

    private void AddStep(int goal, int rule, Slice bindings)
    {
        Slice needStates = Table.NeedStates(rule), variables = Table.NeedVariables(rule);
        budget.Spend(4 + needStates.Length);
        for (var i = 0; i < needStates.Length; i++) needs.Add(Goal(needStates[i], bindings[variables[i]]));
        needs.EndRow();
        stepGoals.Add(goal);
        stepRules.Add(rule);
    }

    private int Goal(int state, int node)
    {
        var (goal, seen, oldestSeen) = (firstAtNode[node], 0, -1);
        for (; goal >= 0 && seen < ShortList; (oldestSeen, goal) = (goal, nextAtNode[goal]), seen++)
        {
            if (states[goal] == state) return goal;
        }

        if (goal >= 0 && (goal = olderGoals.Find(node, state)) >= 0) return goal;
        if (seen == ShortList) olderGoals.Add(node, states[oldestSeen], oldestSeen);
        goal = AddGoal(state, node);
        (nextAtNode[goal], firstAtNode[node]) = (firstAtNode[node], goal);
        return goal;
    }

    private int AddGoal(int state, int node)
    {
        budget.Spend(16);
        states.Add(state);
        nodes.Add(node);
        nextAtNode.Add(-1);
        return GoalCount - 1;
    }
}
