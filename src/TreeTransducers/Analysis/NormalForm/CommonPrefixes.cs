namespace TreeTransducers.NormalForm;

/// <summary>
/// For each state, the greatest common prefix of its outputs: the paper's ⊔, with variable 0 for every hole.
/// A prefix starts as one output and only shrinks, so for a total transducer it is never larger than a rule for a leaf.
/// </summary>
internal sealed class CommonPrefixes
{
    // A prefix is compared with a right side node by node, without sharing, so only one with at most so many nodes is.
    private const int MostCompared = 16;

    private readonly Machine machine;
    private readonly TermStore patterns;
    private readonly int hole;
    private readonly int[] prefixes;
    private readonly TermRewriter rewriter;
    private readonly Func<int, int> prefixOfCall;
    private readonly PairTable pairs;
    private readonly IntList meets = new();
    private readonly IntList pending = new();
    private readonly IntList results = new();
    private bool blocked;

    private CommonPrefixes(Machine machine, TermStore patterns, Budget budget)
    {
        (this.machine, this.patterns) = (machine, patterns);
        hole = patterns.Variable(0);
        prefixes = [.. Enumerable.Range(0, machine.StateCount).Select(state => RootsDiffer(state) ? hole : TermStore.None)];
        rewriter = new TermRewriter(machine.Terms, patterns, budget);
        prefixOfCall = PrefixOfCall;
        pairs = new PairTable(budget);
    }

    /// <summary>The prefixes, in <paramref name="patterns"/>; null if the machine is earliest on the face of its rules.</summary>
    public static int[]? Of(Machine machine, TermStore patterns, Budget budget)
    {
        var search = new CommonPrefixes(machine, patterns, budget);
        if (Array.IndexOf(search.prefixes, TermStore.None) < 0) return null;
        RuleWorklist.Run(machine, search.Narrow, search.VisitFirst, budget);
        return search.prefixes;
    }

    private bool RootsDiffer(int state)
    {
        var seen = TermStore.None;
        foreach (var rule in machine.Rules[state])
        {
            if (!machine.Terms.IsSymbol(rule)) continue;
            if (seen != TermStore.None && seen != machine.Terms.Symbol(rule)) return true;
            seen = machine.Terms.Symbol(rule);
        }

        return false;
    }

    // Narrows a small prefix at once, and tells whether the rule may have more to say. Prefixes only shrink, so it
    // has none once it spells out its state's prefix above its calls.
    private bool VisitFirst(int state, int rule)
    {
        if (prefixes[state] == TermStore.None || patterns.Height(prefixes[state]) > MostCompared) return true;
        if (SpellsOut(rule, prefixes[state])) return false;
        return !Narrow(state, rule) || !SpellsOut(rule, prefixes[state]);
    }

    private bool SpellsOut(int rule, int prefix)
    {
        pending.Add(prefix, rule);
        for (var room = MostCompared; pending.Count > 0;)
        {
            int term = pending.Pop(), part = pending.Pop();
            if (part == hole) continue;
            Slice parts = patterns.Children(part), children = machine.Terms.Children(term);
            if (patterns.Symbol(part) != machine.Terms.Symbol(term) || (room -= parts.Length) < 0)
            {
                pending.Clear();
                return false;
            }

            for (var i = 0; i < parts.Length; i++) pending.Add(parts[i], children[i]);
        }

        return true;
    }

    private bool Narrow(int state, int rule)
    {
        var before = prefixes[state];
        if (before == hole) return false;
        blocked = false;
        rewriter.Forget();
        var prefix = rewriter.Rewrite(rule, prefixOfCall);
        if (blocked) return false;
        prefixes[state] = before == TermStore.None ? prefix : Meet(before, prefix);
        return prefixes[state] != before;
    }

    // A rule says nothing until each state that it calls has some output.
    private int PrefixOfCall(int call)
    {
        var prefix = prefixes[machine.Terms.State(call)];
        blocked |= prefix == TermStore.None;
        return prefix == TermStore.None ? hole : prefix;
    }

    private int Meet(int first, int second)
    {
        pending.Add(first, second);
        while (pending.Count > 0)
        {
            int right = pending.Pop(), left = pending.Pop();
            if (right < 0) Build(left, ~right);
            else if (left == right) results.Add(left);
            else if (patterns.Symbol(left) != patterns.Symbol(right)) results.Add(hole);
            else Open(left, right);
        }

        return results.Pop();
    }

    private void Open(int left, int right)
    {
        var pair = pairs.Intern(left, right);
        if (pair < meets.Count)
        {
            results.Add(meets[pair]);
            return;
        }

        meets.Add(TermStore.None);
        pending.Add(left, ~pair);
        Slice lefts = patterns.Children(left), rights = patterns.Children(right);
        for (var i = lefts.Length - 1; i >= 0; i--) pending.Add(lefts[i], rights[i]);
    }

    private void Build(int like, int pair)
    {
        var first = results.Count - patterns.Children(like).Length;
        meets[pair] = patterns.Make(patterns.Symbol(like), results.Skip(first));
        results.Truncate(first);
        results.Add(meets[pair]);
    }
}
