namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Tries to make rules linear, as the paper's construction does, but on the rules as written. Where all calls on one item
/// stand together, that stretch of output becomes a new state. Where they do not, or the item is the one just matched, the
/// pattern grows by the patterns of a callee, whose right sides take the place of the call.
/// </summary>
/// <remarks>
/// <c>q(a(x1)) -> (l(x1), r(x1))</c> becomes <c>q(a(x1)) -> s(x1)</c>, and s gets a rule for each pair of rules of l and r
/// that can match one item. Two passes over a list are merged into one, which is only right if their outputs commute.
/// So the result is a candidate, and must be tested for equivalence.
/// </remarks>
internal sealed class Unfolding(RuleBook book, long steps = long.MaxValue)
{
    private const int MaxNewStates = 500;
    private const int MaxUnfoldings = 40;
    private const int MaxParts = 2_000;

    private readonly ShapeTable shapes = book.Shapes;
    private readonly HashSet<int> silent = SilentStates.Of(book);
    private readonly Dictionary<(Shape Shape, string Output), int> merged = [];
    private readonly Dictionary<int, bool> recurs = [];
    private readonly long start = book.Budget.Spent;
    private int failing = -1;

    /// <summary>Whether it gave up because its steps were used.</summary>
    public bool HasRunOut { get; private set; }

    /// <summary>
    /// The linear clauses of each state that the axiom leads to; null if there seems to be no end to them.
    /// </summary>
    public Dictionary<int, List<Clause>>? Run(int axiom)
    {
        book.Budget.Stage = "building the linear rules";
        var (states, linear) = (new IdList(), new Dictionary<int, List<Clause>>());
        var maxStates = MaxNewStates + (4 * book.StateCount);
        states.Intern(axiom);
        for (var next = 0; next < states.Count; next++)
        {
            if (next > maxStates || Linear(states[next]) is not { } clauses) return null;
            linear[states[next]] = clauses;
            foreach (var use in clauses.SelectMany(clause => Part.Uses(clause.Output))
                .Where(use => use.State != RuleBook.Copy))
            {
                states.Intern(use.State);
            }
        }

        return linear;
    }

    private List<Clause>? Linear(int state)
    {
        var done = new ClauseIndex([]);
        var pending = new Stack<(Shape Shape, Part[] Output, int Unfoldings)>(
            book[state].Select(clause => (clause.Shape, clause.Output, 0)).Reverse());
        while (pending.Count > 0)
        {
            var (shape, output, unfoldings) = pending.Pop();
            var size = Part.All(output = output.Fit(shape)).Count;
            book.Budget.Spend(32L * size);
            HasRunOut = book.Budget.Spent - start > steps;
            if (HasRunOut) return null;
            if (unfoldings > 0 && (unfoldings > MaxUnfoldings || size > MaxParts || output.Depth() >= RuleSet.MaxNesting))
                return null;
            if (shapes.Covers(done.ForAll(shape).Select(clause => clause.Shape), shape)) continue;

            var onMatch = Part.Uses(output).FirstOrDefault(use => use is Call { At: null, State: not RuleBook.Copy });
            if ((onMatch ?? Overlaps.Highest(output, book.Budget)) is not { } use)
                done.Add(new Clause(state, shape, output));
            else if (onMatch is null && Merge(shape, output, use) is { } simpler)
                pending.Push((shape, simpler, unfoldings));
            else if (use is Call call)
                Push(Unfold(shape, output, onMatch is null ? Shallowest(output, call) : call), unfoldings + 1);
        }

        // A clause that fails only keeps later ones from matching.
        List<Clause> needed = [.. done.All.Where((clause, index) =>
            !Fails(clause)
                || done.All.Skip(index + 1).Any(later => !Fails(later) && shapes.Meet(clause.Shape, later.Shape) is not null))];
        return needed.Count > 0 ? needed : [book.Failing(state)];

        void Push(List<(Shape Shape, Part[] Output)> cases, int unfoldings)
        {
            foreach (var (shape, output) in Enumerable.Reverse(cases)) pending.Push((shape, output, unfoldings));
        }
    }

    // Of the calls on one item, one that only looks at its top is unfolded away. One that goes on below may never be.
    private Call Shallowest(Part[] output, Call call) =>
        Part.Uses(output).OfType<Call>().FirstOrDefault(other => other.At == call.At && !Recurs(other.State)) ?? call;

    private bool Recurs(int state)
    {
        if (recurs.TryGetValue(state, out var known)) return known;
        var uses = book.Reachable(state).SelectMany(reached => book[reached]).SelectMany(clause => Part.Uses(clause.Output)).ToList();
        book.Budget.Spend(4L * uses.Count);
        return recurs[state] = uses.Exists(use => use.State == state);
    }

    private bool Fails(Clause clause) => clause.Output is [Call call] && call.State == failing;

    // A value or a name that is still used twice gives no clause. If a document could get there, it would have been
    // written twice.
    private List<(Shape Shape, Part[] Output)> Unfold(Shape shape, Part[] output, Call call)
    {
        var (known, cases, tried) = (shape.At(call.At), new List<(Shape, Part[])>(), new List<Shape>());
        if (call.State == RuleBook.Copy && known.Kind == ShapeKind.AnyValue) return cases;
        foreach (var clause in book[call.State])
        {
            if (shapes.Meet(known, clause.Shape) is not { } both) continue;
            var isConstant = call.State == RuleBook.Copy && both.Kind == ShapeKind.Constant;
            var written = isConstant ? [new Constant(both.Symbol)] : clause.Output.Under(call.At);
            cases.Add((shapes.Replace(shape, call.At, both), output.Replace(use => use == call ? written : [use])));
            tried.Add(both);
        }

        if (call.At is null || shapes.Covers(tried, known)) return cases;
        if (failing < 0)
        {
            failing = book.AddState("fail");
            book[failing].Add(book.Failing(failing));
        }

        return [.. cases, (shape, [new Call(failing, call.At)])];
    }

    // The output with one use in place of all that overlap this one; null if they do not stand together.
    private Part[]? Merge(Shape shape, Part[] output, Use use)
    {
        var group = Part.Uses(output).Where(other => Overlaps.Reads(use, other)).ToList();
        if (use is NameOf) return null;
        if (use is not Call)
        {
            return Gather(output, group, use with
            {
                State = StateFor(shapes.Any, [.. group.Select(member => new Call(member.State, null))]),
            });
        }

        if (use.At is null) return null;

        // A silent call only restricts the domain, so it may stand anywhere.
        var quiet = group.FindAll(member => member is Call && member.At == use.At && silent.Contains(member.State));
        var anchor = group.Find(member => member is Call && !quiet.Contains(member)) ?? quiet.FirstOrDefault();
        if (quiet.Count > 0 && anchor is not null)
        {
            output = output.Replace(other =>
                ReferenceEquals(other, anchor)
                    ? [.. quiet.Append(anchor).Distinct()]
                    : quiet.Contains(other) ? [] : [other]);
        }

        return Stretches.Replace(output, use.At, stretch => new Call(StateFor(shape.At(use.At), stretch), use.At));
    }

    // Puts a use in place of the first of the group that writes, and removes the others.
    private Part[] Gather(Part[] output, List<Use> group, Use replacement)
    {
        var (anchor, isPlaced) = (group.Find(member => !silent.Contains(member.State)) ?? group[0], false);
        return output.Replace(use =>
        {
            if (!group.Contains(use)) return [use];
            if (isPlaced || use != anchor) return [];
            isPlaced = true;
            return [replacement];
        });
    }

    private int StateFor(Shape known, Part[] output)
    {
        if (merged.TryGetValue((known, output.Key()), out var state)) return state;
        var names = Part.Uses(output).Select(use => book.StateName(use.State)).Where(name => name.Length > 0).Distinct()
            .Take(2).DefaultIfEmpty("part");
        state = book.AddState(string.Join("_", names.SelectMany(name => name.Split('_')).Distinct().Take(3)));
        book[state].Add(new Clause(state, known, output));
        if (Array.TrueForAll(output, part => part is Use use && silent.Contains(use.State))) silent.Add(state);
        return merged[(known, output.Key())] = state;
    }
}
