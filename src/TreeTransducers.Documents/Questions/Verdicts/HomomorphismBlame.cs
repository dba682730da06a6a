namespace TreeTransducers.Documents;

/// <summary>Opens the explanation of a no with the two rules that treat one kind of node differently, where there are two.</summary>
internal sealed class HomomorphismBlame(RuleSet rules, Budget budget)
{
    /// <summary>For nodes that a homomorphism cannot tell apart, if they get different rules.</summary>
    public Account? Below(IEnumerable<Item> nodes)
    {
        // An axiom that does more than call a state has the rules below it.
        var starts = nodes.Select(node => Treatment.Of(rules, node, budget))
            .Select(start => start.State == VariableUse.Copy ? start.Calls.Where(call => !call.IsCopy).ToList() : [start]).ToList();
        var pairs = starts.Skip(1).SelectMany(start => starts[0].Zip(start, (one, other) => new[] { one, other }));
        if (pairs.FirstOrDefault(pair => !IsOneRule(pair[0], pair[1])) is not { } found) return null;
        var kind = found[0].Item is Node one && found[1].Item is Node other && one.Name.Equals(other.Name) ? Phrases.Kind(one) : Sentence.Of($"a node");
        if (!Array.Exists(found, each => each.IsStuck)) return Pair(found[0].Blame, found[1].Blame, kind, "below");
        var rule = Array.Find(found, each => !each.IsStuck)!.Blame;
        return new Account($"{rule.Named(opens: true)} takes {kind} or leaves it without a rule, depending on what is below it.", rule.Quote);
    }

    /// <summary>For a node in which one of some parts is not treated as it is alone.</summary>
    public Account? Above(Item node, IEnumerable<Item> parts)
    {
        var inside = new HashSet<Item>();
        for (var pending = new Stack<Item>(parts); pending.Count > 0;)
        {
            var part = pending.Pop();
            if (inside.Add(part)) foreach (var inner in Treatment.PartsOf(part)) pending.Push(inner);
        }

        // A homomorphism may well drop a part, so a call that writes nothing is the last to suspect.
        var call = CallsOnParts(Treatment.Of(rules, node, budget))
            .Where(each => inside.Contains(each.Item) && !each.Agrees(each.Alone())).OrderBy(each => each.Output is []).FirstOrDefault();
        if (call is null) return null;
        var (first, second) = Treatment.Parting(call, call.Alone());
        if (second.IsCopy || second.IsStuck) (first, second) = (second, first);
        var (kind, one, other) = (Phrases.Kind(first.Item), first.Blame, second.Blame);
        if (second.IsStuck || second.IsCopy) return null;
        CitedRule[] quotes = [.. new[] { one.Quote, other.Quote }.Distinct()];
        if (first.IsStuck)
        {
            var state = Witnesses.Prose.Name(rules.States[first.State]);
            return new Account($"{one.Named(opens: true)} leads to {state}, which has no rule for {kind} that {other.Named()} takes elsewhere.", quotes);
        }

        if (!first.IsCopy) return Pair(one, other, kind, "above");
        return quotes.Length == 1
            ? new Account($"{one.Named(opens: true)} copies {kind} unchanged, but rewrites it elsewhere.", quotes)
            : new Account($"{one.Named(opens: true)} copies {kind} unchanged, but {other.Named()} rewrites it elsewhere.", quotes);
    }

    /// <summary>For a node of which no more can be said.</summary>
    public Account Start(Item node)
    {
        var rule = Treatment.Of(rules, node, budget).Blame;
        return new Account($"{rule.Named(opens: true)} treats {Phrases.Kind(node)} in a way that no homomorphism can.", rule.Quote);
    }

    private static bool IsOneRule(Treatment first, Treatment second) => first.IsStuck || second.IsStuck
        ? first.IsStuck == second.IsStuck
        : first.Blame.Rule == second.Blame.Rule || (first.Blame.IsDefault && second.Blame.IsDefault);

    // The axiom and a copy of the whole item stay on it.
    private static IEnumerable<Treatment> CallsOnParts(Treatment start)
    {
        for (var pending = new Queue<Treatment>([start]); pending.Count > 0;)
        {
            var next = pending.Dequeue();
            if (!next.Item.Equals(start.Item)) yield return next;
            else foreach (var call in next.Calls) pending.Enqueue(call);
        }
    }

    // A written rule is the one to change, so a default comes second.
    private static Account Pair(Blame first, Blame second, Sentence kind, string side)
    {
        if (first.IsDefault || (!second.IsDefault && second.Rule.Line < first.Rule.Line)) (first, second) = (second, first);
        return new Account($"{Blame.Both(first, second)} treat {kind} differently, depending on what is {side} it.", first.Quote, second.Quote);
    }
}
