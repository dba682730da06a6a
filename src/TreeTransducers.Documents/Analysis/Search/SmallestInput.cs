namespace TreeTransducers.Documents.Analysis;

/// <summary>What a search needs to know of a subtree, or of a letter with only its first subtrees.</summary>
internal interface IKnowledge<T>
{
    /// <summary>Of a letter with no subtree yet. False if it cannot be part of a goal.</summary>
    bool TryStart(TeamRule rule, out T partial);

    /// <summary>Of a letter with one more subtree. After the last, it is what is known of the whole tree.</summary>
    bool TryAdd(TeamRule rule, int position, T partial, T subtree, out T result);

    /// <summary>Whether this can lead to a goal where those admitted at the same place before cannot.</summary>
    bool Admit(int place, T knowledge);

    /// <summary>Whether a whole input is what is searched for.</summary>
    bool IsGoal(T root);
}

/// <summary>
/// Builds inputs from the leaves up, smallest first (Knuth's generalisation of Dijkstra's algorithm), and keeps only
/// those that tell something new. Subtrees are added one at a time, so the cost is linear in the rank of a letter, and
/// quadratic in the number of trees that are kept at one place.
/// </summary>
/// <remarks>
/// The engine's type checker tries all tuples of subtrees, which is too many for a node with a dozen fields.
/// On an aimed grammar, a tree waits for the size of the smallest input that has it, and not for its own (the A* algorithm).
/// </remarks>
internal sealed class SmallestInput<T>
{
    private readonly MeetingGraph graph;
    private readonly IKnowledge<T> knowledge;
    private readonly Budget budget;
    private readonly TermStore terms;
    private readonly bool hasLooseLetters;
    private readonly Surroundings? surroundings;

    // The places are the meetings, and then each reading with 0, 1, … and all of its subtrees.
    private readonly List<(Reading Reading, int Position, long Around)> stages = [];
    private readonly List<Find>?[] kept;
    private readonly List<int>[] waiting;

    // In place of a stage, the complement of a meeting says that the subtree is to be admitted there.
    private readonly SizeQueue<(int Stage, Find? Partial, Find? Subtree)> queue = new();

    public SmallestInput(MeetingGraph graph, IKnowledge<T> knowledge)
    {
        (this.graph, this.knowledge, budget) = (graph, knowledge, graph.Rules.Book.Budget);
        (terms, hasLooseLetters) = (new TermStore(budget), graph.Rules.Alphabet.HasLooseLetters);
        surroundings = graph.IsAimed ? new Surroundings(graph) : null;
        waiting = [.. Enumerable.Range(0, graph.MeetingCount).Select(_ => new List<int>())];
        foreach (var reading in graph.Readings)
        {
            if (surroundings?.Of(reading, 0) == Surroundings.None) continue;
            var first = stages.Count;
            for (var position = 0; position <= reading.Below.Length; position++)
            {
                if (position < reading.Below.Length) waiting[reading.Below[position]].Add(stages.Count);
                stages.Add((reading, position, surroundings?.Of(reading, position) ?? 0));
            }

            Enqueue(graph.Rules.Alphabet[reading.Letter].Size, first, null, null);
        }

        kept = new List<Find>[graph.MeetingCount + stages.Count];
    }

    /// <summary>Whether the search has tried everything.</summary>
    public bool IsOver => queue.IsEmpty;

    /// <summary>A smallest input that is a goal, or null. A search that has used up these steps goes on at the next call.</summary>
    public EncodedTree? Search(long steps = long.MaxValue, long mostItems = long.MaxValue)
    {
        var start = budget.Spent;
        while (!IsOver && queue.Least <= mostItems && budget.Spent - start <= steps)
        {
            var (least, (stage, partial, subtree)) = queue.Dequeue();
            if (stage < 0) Keep(~stage, subtree!);
            else if (Try(least - stages[stage].Around, stage, partial, subtree) is { } goal) return new EncodedTree(terms, Term(goal));
        }

        return null;
    }

    /// <summary>The trees that the search has kept for a meeting, smallest first.</summary>
    public IEnumerable<EncodedTree> Kept(int meeting) => (kept[meeting] ?? []).Select(find => new EncodedTree(terms, find.Term));

    private Find? Try(long size, int stage, Find? partial, Find? subtree)
    {
        var (reading, position, around) = stages[stage];
        var letter = graph.Rules.Alphabet[reading.Letter];
        var endsInText = letter.IsLoose && position > letter.Keys.Length && subtree!.IsText;
        if (endsInText && partial!.IsText) return null;

        var isAlive = partial is null
            ? knowledge.TryStart(reading.Rule, out var known)
            : knowledge.TryAdd(reading.Rule, position - 1, partial.Known, subtree!.Known, out known);
        if (!isAlive || !Admit(graph.MeetingCount + stage, endsInText, known)) return null;

        budget.Spend(24);
        var find = new Find(reading.Letter, known, size, partial, subtree)
        {
            IsText = position < reading.Below.Length ? endsInText : hasLooseLetters && letter.Kind == LetterKind.Value,
        };
        if (position < reading.Below.Length)
        {
            (kept[graph.MeetingCount + stage] ??= []).Add(find);
            foreach (var below in kept[reading.Below[position]] ?? []) Enqueue(size + below.Size, stage + 1, find, below);
            return null;
        }

        if (reading.Letter == InputAlphabet.Root) return knowledge.IsGoal(known) ? find : null;
        foreach (var meeting in reading.Meetings)
        {
            // Trees must come to a meeting in the order of their sizes.
            var own = surroundings?.Of(meeting) ?? 0;
            if (own == around) Keep(meeting, find);
            else if (own != Surroundings.None) Wait(size, own, ~meeting, null, find);
        }

        return null;
    }

    private void Keep(int meeting, Find find)
    {
        if (!Admit(meeting, find.IsText, find.Known)) return;
        Term(find);
        (kept[meeting] ??= []).Add(find);
        foreach (var above in waiting[meeting])
        {
            foreach (var start in kept[graph.MeetingCount + above] ?? []) Enqueue(find.Size + start.Size, above + 1, start, find);
        }
    }

    // Under a loose letter, a text cannot stand everywhere that a node can, so it never takes the place of one.
    private bool Admit(int place, bool isText, T known) => knowledge.Admit(isText ? kept.Length + place : place, known);

    private void Enqueue(long size, int stage, Find? partial, Find? subtree) =>
        Wait(Math.Min(size, Item.MaxSize), stages[stage].Around, stage, partial, subtree);

    private void Wait(long size, long around, int stage, Find? partial, Find? subtree)
    {
        budget.Spend(8);
        queue.Enqueue(size + around, (stage, partial, subtree), rank: size);
    }

    private int Term(Find find)
    {
        if (find.Term != TermStore.None) return find.Term;
        var children = new IntList();
        for (var step = find; step.Partial is not null; step = step.Partial) children.Add(step.Subtree!.Term);
        children.Reverse();
        return find.Term = terms.Make(find.Letter, children);
    }

    private sealed class Find(int letter, T known, long size, Find? partial, Find? subtree)
    {
        public int Letter => letter;

        public T Known => known;

        public long Size => size;

        public Find? Partial => partial;

        public Find? Subtree => subtree;

        // Whether it is a text, or its last child so far is. Only loose letters care.
        public bool IsText { get; init; }

        public int Term { get; set; } = TermStore.None;
    }
}
