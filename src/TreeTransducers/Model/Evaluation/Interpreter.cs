namespace TreeTransducers.Evaluation;

/// <summary>Builds the outputs of a <see cref="Derivation"/> from the leaves up, as shared terms.</summary>
internal sealed class Interpreter
{
    private readonly Derivation derivation;
    private readonly TransducerParts parts;
    private readonly TermStore outputs;
    private readonly Budget budget;
    private readonly int maxOutputs;
    private readonly Func<int, int[]> outputsOf;

    /// <summary>Keeps at most <paramref name="maxOutputs"/> outputs for each goal, and that many where there are more.</summary>
    public Interpreter(Transducer transducer, Forest input, int[] roots, Budget budget, int maxOutputs = int.MaxValue)
        : this(new Derivation(transducer, input, roots, budget), budget, maxOutputs)
    {
    }

    /// <summary>The outputs kept under one bound are the first of those kept under a larger one, in the same order.</summary>
    public Interpreter(Derivation derivation, Budget budget, int maxOutputs = int.MaxValue)
    {
        (this.derivation, parts, this.budget, this.maxOutputs) = (derivation, derivation.Table.Parts, budget, maxOutputs);
        outputs = new TermStore(budget);
        outputsOf = parts.Kind == TransducerKind.Nondeterministic ? BuildSets(derivation.RootCount) : BuildTerms();
        Forest = new Forest(outputs, parts.Output, parts.Origin?.StateNames ?? (parts.Kind == TransducerKind.BottomUp ? parts.LookAheadStates : parts.States).Names);
    }

    public Derivation Derivation => derivation;

    /// <summary>Where the outputs are.</summary>
    public Forest Forest { get; }

    /// <summary>The distinct outputs for the input at this index.</summary>
    public int[] Outputs(int index) => outputsOf(index);

    /// <summary>The first output for the input at this index, or null.</summary>
    public RankedTree? Output(int index) => Outputs(index) is [var first, ..] ? new RankedTree(Forest, first) : null;

    private bool Writes(int step) => derivation.Table.Output(derivation.RuleOf(step)) != TermStore.None && derivation.StepSucceeds(step);

    // A state that reaches a variable stays in the output as a call.
    private int PendingCall(int goal)
    {
        var node = derivation.Node(goal);
        var state = parts.Kind == TransducerKind.BottomUp ? derivation.Matcher.State(node) : derivation.State(goal);
        return outputs.Call(state, derivation.Matcher.Input.Terms.SoleVariable(node));
    }

    private Func<int, int[]> BuildTerms()
    {
        var results = IntList.Filled(derivation.GoalCount, TermStore.None);
        var rewriter = new TermRewriter(parts.Terms, outputs, budget);
        outputs.Reserve(derivation.StepCount);
        Slice needs = default;
        var next = 0;
        Func<int, int> nextCall = _ =>
        {
            var goal = needs[next++];
            return results[goal] != TermStore.None ? results[goal] : PendingCall(goal);
        };
        for (var step = derivation.StepCount - 1; step >= 0; step--)
        {
            if (!Writes(step)) continue;
            (needs, next) = (derivation.Needs(step), 0);
            rewriter.Forget();
            results[derivation.GoalOf(step)] = rewriter.Rewrite(derivation.Table.Output(derivation.RuleOf(step)), nextCall);
        }

        return goal => results[goal] == TermStore.None ? [] : [results[goal]];
    }

    private Func<int, int[]> BuildSets(int rootCount)
    {
        // A branch that fails elsewhere may have exponentially many outputs, so only useful goals are built.
        var results = new List<int>?[derivation.GoalCount];
        for (var goal = 0; goal < rootCount; goal++) results[goal] = [];
        for (var step = 0; step < derivation.StepCount; step++)
        {
            if (results[derivation.GoalOf(step)] is null || !Writes(step)) continue;
            foreach (var goal in derivation.Needs(step)) results[goal] ??= [];
        }

        var known = new PairTable(budget);
        var choices = new ChoiceExpander(parts.Terms, outputs, budget, maxOutputs, parts.SharesChoices);
        for (var step = derivation.StepCount - 1; step >= 0; step--)
        {
            var goal = derivation.GoalOf(step);
            if (results[goal] is not { } set || !Writes(step)) continue;
            var needs = derivation.Needs(step);
            var rule = derivation.Table[derivation.RuleOf(step)];
            foreach (var output in choices.Expand(rule.Output, call => results[needs[call]] is { Count: > 0 } some ? some : [PendingCall(needs[call])]))
            {
                if (set.Count < maxOutputs && known.Add(goal, output)) set.Add(output);
            }
        }

        return goal => [.. results[goal]!];
    }
}
