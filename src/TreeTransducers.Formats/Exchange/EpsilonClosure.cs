namespace TreeTransducers.Formats;

/// <summary>A rule that reads nothing. Its output is over variable 0, whose root must have the label, if there is one.</summary>
internal readonly record struct EpsilonRule(int State, int Label, int Output, int Line);

/// <summary>
/// What each state can write before it reads: its rules that read nothing, unfolded until every call goes to a rule
/// that does read. Copies of a call choose independently, so the result can be exponential.
/// </summary>
/// <example>With <c>q(x) -> f(r(x))</c> and reading rules for both states, q unfolds to <c>q(x)</c> and <c>f(r(x))</c>.</example>
internal sealed class EpsilonClosure
{
    private readonly SourceText source;
    private readonly TermStore terms;
    private readonly NameTable states;
    private readonly Budget budget;
    private readonly TermWalker walker;
    private readonly ILookup<int, EpsilonRule> rules;
    private readonly Func<int, int, bool> reads;

    // Null marks a state whose unfolding is under way.
    private readonly Dictionary<(int State, int Label), int[]?> unfoldings = [];

    /// <param name="source">The file, for errors.</param>
    /// <param name="parts">Holds the outputs and the states' names.</param>
    /// <param name="rules">The rules that read nothing.</param>
    /// <param name="reads">Whether a state has a rule that reads a label, or that reads at all if the label is none.</param>
    /// <param name="budget">From <see cref="WithinLimit"/>.</param>
    public EpsilonClosure(SourceText source, TransducerParts parts, IEnumerable<EpsilonRule> rules, Func<int, int, bool> reads, Budget budget)
    {
        (this.source, terms, states, this.reads, this.budget) = (source, parts.Terms, parts.States, reads, budget);
        this.rules = rules.ToLookup(rule => rule.State);
        walker = new TermWalker(terms, budget);
    }

    /// <summary>Runs a removal of rules that read nothing. Passing the limit is an error at the given line.</summary>
    public static void WithinLimit(SourceText source, int line, ReadOptions? options, Action<Budget> remove)
    {
        try
        {
            remove(new Budget(new WorkOptions { MaxSteps = FormatLimits.EpsilonRemoval.Value, Cancellation = options?.Cancellation ?? default }));
        }
        catch (LimitExceededException)
        {
            throw FormatLimits.EpsilonRemoval.Error(source, source.LineStart(line));
        }
    }

    /// <summary>The cost of going through a product. Paying it first makes a refusal quick.</summary>
    public static long Cost(int[] sizes, int each) => (long)Math.Min(sizes.Aggregate((double)each, (cost, size) => cost * size), int.MaxValue);

    public bool HasRules(int state) => rules.Contains(state);

    /// <summary>The terms, over variable 0, that a state stands for at a node with this label.</summary>
    public int[] Unfold(int state, int label = TermStore.None)
    {
        if (unfoldings.TryGetValue((state, label), out var known)) return known!;
        var pending = new Stack<Frame>();
        pending.Push(Enter(state, label));
        while (pending.Count > 0)
        {
            var frame = pending.Peek();
            if (frame.Calls.Count == 0)
            {
                unfoldings[(frame.State, label)] = Finish(pending.Pop(), label);
                continue;
            }

            var (callee, line) = frame.Calls.Pop();
            if (!unfoldings.TryGetValue((callee, label), out known)) pending.Push(Enter(callee, label));
            else if (known is null) throw WritingLoop(callee, line);
        }

        return unfoldings[(state, label)]!;
    }

    /// <summary>Every term that comes from replacing each occurrence of a call by one of its options, in the same store.</summary>
    public int[] Instances(int term, Func<int, int[]> options)
    {
        var subterms = walker.OpenSubterms(term).ToArray();
        Array.Sort(subterms);
        var instances = new Dictionary<int, int[]>();
        foreach (var node in subterms)
            instances[node] = terms.IsCall(node) ? options(node) : Combine(terms.Symbol(node), Array.ConvertAll(terms.Children(node).ToArray(), Of));
        return Of(term);

        int[] Of(int node) => terms.IsGround(node) ? [node] : instances[node];
    }

    private int[] Combine(int symbol, int[][] choices)
    {
        var sizes = Array.ConvertAll(choices, choice => choice.Length);
        if (sizes.Contains(0)) return [];
        budget.Spend(Cost(sizes, 24 + sizes.Length));
        int[] digits = new int[sizes.Length], children = new int[sizes.Length];
        var made = new IntList();
        do
        {
            budget.Cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < children.Length; i++) children[i] = choices[i][digits[i]];
            made.Add(terms.Make(symbol, children));
        }
        while (Odometer.Advance(digits, sizes));
        return made.ToArray();
    }

    // Follows the rules that only change state, among which a loop is harmless.
    private Frame Enter(int state, int label)
    {
        unfoldings[(state, label)] = null;
        var frame = new Frame(state, [state], [], new());
        var seen = new HashSet<int> { state };
        for (var next = 0; next < frame.Reached.Count; next++)
        {
            budget.Spend(16);
            foreach (var rule in rules[frame.Reached[next]])
            {
                budget.Spend(4);
                if (rule.Label != TermStore.None && rule.Label != label) continue;
                if (!terms.IsCall(rule.Output)) frame.Writing.Add(rule);
                else if (seen.Add(terms.State(rule.Output))) frame.Reached.Add(terms.State(rule.Output));
            }
        }

        foreach (var rule in frame.Writing)
        {
            foreach (var call in walker.Leaves(rule.Output)) frame.Calls.Push((terms.State(call), rule.Line));
        }

        return frame;
    }

    private int[] Finish(Frame frame, int label)
    {
        var reading = frame.Reached.Where(state => reads(state, label)).Select(state => terms.Call(state, 0));
        var writing = frame.Writing.SelectMany(rule => Instances(rule.Output, call => unfoldings[(terms.State(call), label)]!));
        return [.. reading.Concat(writing).Distinct()];
    }

    private SourceException WritingLoop(int state, int line) => source.Error(
        source.LineStart(line),
        "EpsilonLoop",
        $"State {Spelling.Show(states[state])} can write, and come back to itself, without reading anything. That allows endless outputs for one input, which a transducer here cannot have.",
        "Make one step of the loop read a symbol.");

    private sealed record Frame(int State, List<int> Reached, List<EpsilonRule> Writing, Stack<(int State, int Line)> Calls);
}
