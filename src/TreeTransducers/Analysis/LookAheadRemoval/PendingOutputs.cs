using TreeTransducers.Linearity;
using TreeTransducers.NormalForm;

namespace TreeTransducers.LookAheadRemoval;

/// <summary>
/// Makes a canonical earliest machine linear, with a coarser look-ahead or none, given that it is zero output twinned and
/// lca-conform and that its domain is top-down. A new state is a position with the output still pending for each class.
/// The rules are forced: write the common prefix, and cut at the lowest common ancestor of each child's holes. It fails if
/// two children need the same part of the output, or if pending outputs grow without bound. There can be exponentially
/// many states.
/// </summary>
/// <remarks>
/// This follows the idea of Maneth and Seidl (ICALP 2020), with a search for a loop in place of a bound on the height.
/// A rule looks at the kept state of a child only if it fails without.
/// </remarks>
internal sealed class PendingOutputs
{
    private readonly TermStore terms;
    private readonly Positions positions;
    private readonly bool everyTuple;
    private readonly Budget budget;
    private readonly CoarseMachine result;
    private readonly NarrowedCalls calls;
    private readonly Dependence dependence;
    private readonly LcaCut cut;
    private readonly TermRewriter writer;
    private readonly TermRewriter filler;
    private readonly Unfolding unfolding;

    // Each state is its position, followed by a pending output for each class.
    private readonly SequenceTable states;
    private readonly List<Origin> origins = [];

    // The tallest go first, to reach unbounded growth before the exponentially many states below it.
    private readonly SortedSet<(int Height, int State)> waiting = [];

    // States differ in few classes, so the same rules and the same children come up again and again.
    private readonly SequenceTable keys;
    private readonly Dictionary<(Cell, int), List<CoarseRule>> knownRules = [];
    private readonly Dictionary<(int Position, int Pending), int> knownStates = [];

    /// <param name="canonical">The machine.</param>
    /// <param name="positions">Its domain, as seen with the look-ahead to keep.</param>
    /// <param name="samples">Trees of its domain.</param>
    /// <param name="everyTuple">Whether to make a rule for each tuple of the kept look-ahead, so that there is no switch.</param>
    /// <param name="budget">Pays for the work.</param>
    public PendingOutputs(Machine canonical, Positions positions, SampleTrees samples, bool everyTuple, Budget budget)
    {
        budget.Stage = "removing the look-ahead";
        (terms, this.positions, this.everyTuple, this.budget) = (canonical.Terms, positions, everyTuple, budget);
        (result, unfolding) = (new CoarseMachine(positions, budget), new Unfolding(canonical, budget));
        calls = new NarrowedCalls(canonical, unfolding, samples, budget);
        (dependence, cut) = (new Dependence(canonical, calls, samples, budget), new LcaCut(terms, budget));
        (writer, filler) = (new TermRewriter(terms, result.Terms, budget), new TermRewriter(terms, terms, budget));
        (states, keys) = (new SequenceTable(budget), new SequenceTable(budget));
        var axioms = Array.ConvertAll(positions.Roots, root => root < 0 ? null : Settle(-1, root, state => canonical.Axioms[state], default));
        if (Explore() is not { } rules) return;
        Linear = result.Build(canonical.Output, axioms, rules);
        Linear.Meaning = Meanings(PendingText.Printer(canonical), states);
    }

    /// <summary>The linear machine; null if there is a <see cref="Clash"/> or a <see cref="Drift"/>.</summary>
    public Machine? Linear { get; }

    public Clash? Clash { get; private set; }

    public Drift? Drift { get; private set; }

    public Slice Classes(int state) => positions.Classes(Position(state));

    /// <summary>For each class of the state, its pending output.</summary>
    public Slice Pending(int state) => states[state].Skip(1);

    /// <summary>
    /// The run that ends in a class of a state, from the root down: each state but the switches, the index of the class
    /// there, and the fine step that led to it. The siblings are the same for each class.
    /// </summary>
    public List<(int State, int Class, Step Step)> RunTo(int state, int classIndex)
    {
        var run = new List<(int, int, Step)>();
        for (; origins[state] is (var parent, { } cell, var child); state = parent)
        {
            var (step, above) = cell.StepTo(child, positions.Fine.Set(Classes(state)[classIndex]));
            run.Add((state, classIndex, step));
            classIndex = positions.IndexOf(Position(parent), positions.Fine.Set(above));
        }

        run.Add((state, classIndex, default));
        run.Reverse();
        return run;
    }

    private static Func<int, string> Meanings(Func<int, string> print, SequenceTable states) =>
        state => string.Join(" or ", states[state].Skip(1).ToArray().Distinct().Take(8).Select(print));

    private int Position(int state) => states[state][0];

    private int PendingAt(int state, int lookAheadState) => Pending(state)[positions.IndexOf(Position(state), lookAheadState)];

    private List<CoarseRule>[]? Explore()
    {
        var rules = new Dictionary<int, List<CoarseRule>>();
        for (var tested = 0; waiting.Count > 0;)
        {
            var (height, state) = (-waiting.Min.Height, waiting.Min.State);
            waiting.Remove(waiting.Min);
            if (positions.IsSwitch(Position(state)))
            {
                rules[state] = [.. positions.Branches(Position(state)).Select(branch => Settle(branch.Letter, branch.Position, member => PendingAt(state, member), origins[state]))];
                continue;
            }

            if (height > 2 * tested)
            {
                tested = height;
                if ((Drift = Delays.FindDrift(this, terms, state, budget)) is not null) return null;
            }

            rules[state] = [];
            foreach (var cell in positions.Cells(Position(state)))
            {
                if (RulesFor(state, cell) is not { } some) return null;
                budget.Spend(8L * some.Count);
                rules[state].AddRange(some);
            }
        }

        return [.. Enumerable.Range(0, states.Count).Select(state => rules[state])];
    }

    // An axiom, or the rule of a switch. It reads no node, so it only writes what the classes that are left agree on.
    private CoarseRule Settle(int letter, int position, Func<int, int> pendingAt, Origin origin)
    {
        budget.Spend(64);
        var outputs = Array.ConvertAll(positions.Classes(position).ToArray(), member => pendingAt(positions.Fine.Set(member)));
        var common = new CommonOutput(terms, outputs, (hole, _) => terms.Call(hole, 0), budget);
        return Write(letter, common, [position], (held, _) => Intern([position, .. outputs.Select((_, index) => Fill(common, held, index))], origin));
    }

    private List<CoarseRule>? RulesFor(int state, Cell whole)
    {
        var pending = Array.ConvertAll(whole.Alternatives, alternative => PendingAt(state, positions.Fine.Set(alternative.Class)));
        var key = (whole, keys.Intern(pending));
        if (knownRules.TryGetValue(key, out var rules)) return rules;
        rules = [];
        for (var cells = new Stack<Cell>([whole]); cells.Count > 0;)
        {
            var cell = cells.Pop();
            var box = positions.Kept.Box(cell.Letter).ToArray();
            var unknown = Enumerable.Range(0, cell.Rank).Where(child => !positions.Kept.Sets.IsSingle(box[child])).ToList();
            var changes = everyTuple && unknown.Count > 0 ? [] : TryRule(state, cell, pending, rules);
            if (changes is null) continue;
            if (unknown.Count == 0)
            {
                Clash = new Clash([.. RunTo(state, 0).Skip(1).Select(level => level.Step)], cell.Alternatives[0].Edge, changes);
                return null;
            }

            // A child that is no part of the trouble would only multiply the rules, so those come last.
            var tested = unknown.Where(child => cell.Alternatives.Any(alternative => alternative.Box[child] != cell.Hull[child]));
            var chosen = changes.Select(change => change.Child).Concat(tested).Concat(unknown).First(unknown.Contains);
            foreach (var kept in Enumerable.Reverse(positions.Kept.Sets[box[chosen]].ToArray())) cells.Push(positions.Narrow(cell, Cell.With(box, chosen, kept)));
        }

        return knownRules[key] = rules;
    }

    // Adds the rule for a cell. If there is none, gives the changes of children that show it.
    private List<Change>? TryRule(int state, Cell cell, int[] pending, List<CoarseRule> rules)
    {
        budget.Spend(64);
        List<Change>? shared = null;
        int[] outputs = [.. cell.Alternatives.Select((alternative, index) => calls.Apply(pending[index], alternative))];
        var common = new CommonOutput(terms, outputs, (hole, slice) =>
        {
            var vector = slice.ToArray();
            var child = dependence.Child(cell, vector);
            if (shared is null && dependence.OtherChange(cell, vector, child) is { } other) shared = [dependence.RootChange(cell, vector), other];
            return terms.Call(hole, child);
        }, budget);
        if (shared is not null) return shared;
        if (cut.Conflict(common.Prefix) is { } paths)
        {
            var holes = paths.Select(path => terms.State(NodePath.Follow(terms, common.Prefix, path).Subterm)).Distinct();
            return [.. holes.Select(hole => dependence.RootChange(cell, common.Vector(hole).ToArray()))];
        }

        int[] children = [.. Enumerable.Range(0, cell.Rank).Select(child => positions.Child(cell, child))];
        rules.Add(Write(cell.Letter, common, children, (held, child) => ChildState(children[child], common, held, new Origin(state, cell, child))));
        return null;
    }

    private int ChildState(int position, CommonOutput common, int held, Origin origin)
    {
        var pending = calls.Pending.Of(origin.Cell!.Along(origin.Child, index => Fill(common, held, index)));
        if (knownStates.TryGetValue((position, pending), out var known)) return known;
        budget.Spend(8L * positions.Classes(position).Length);
        return knownStates[(position, pending)] = Intern([position, .. calls.Pending.Values(pending)], origin);
    }

    // A subterm of a common prefix, as it stands in one of the outputs.
    private int Fill(CommonOutput common, int held, int index)
    {
        filler.Forget();
        return filler.Rewrite(held, call => unfolding.AsPending(common.Vector(terms.State(call))[index]));
    }

    private CoarseRule Write(int letter, CommonOutput common, int[] children, Func<int, int, int> stateFor)
    {
        var readers = Array.ConvertAll(children, position => ~position);
        writer.Forget();
        var term = writer.Rewrite(common.Prefix, held =>
        {
            var child = terms.SoleVariable(held);
            return result.Terms.Call(readers[child] = stateFor(held, child), child);
        }, cut.IsCut);
        return new CoarseRule(letter, term, readers);
    }

    private int Intern(int[] key, Origin origin)
    {
        var state = states.Intern(key);
        if (state < origins.Count) return state;
        origins.Add(origin);
        waiting.Add((-key.Skip(1).Max(term => terms.IsGround(term) ? 0 : terms.Height(term)), state));
        return state;
    }

    /// <summary>The state, the cell and the child from which a state was first reached. There is no cell at the root.</summary>
    private readonly record struct Origin(int Parent, Cell? Cell, int Child);
}

/// <summary>A node at the end of a path, with the symbol of an edge, and changes of two of its children that alter one part of the output.</summary>
internal sealed record Clash(List<Step> Path, int Edge, List<Change> Changes);
