namespace TreeTransducers.Documents;

/// <summary>Where an item stands: as a child of a node, or at the complement of the index, as a field's value.</summary>
internal readonly record struct Slot(Node Owner, int Index)
{
    public Item Item => Index >= 0 ? Owner.Child(Index) : Owner.Field(~Index).Value;
}

/// <summary>A rule, with what running it needs to know.</summary>
internal sealed class PreparedRule(DocumentRule rule, int order)
{
    public DocumentRule Rule { get; } = rule;

    public int Order { get; } = order;

    public Dictionary<int, Binder> Binders { get; } = rule.Binders();

    /// <summary>Whether it is one of <see cref="RuleSet.CopyRules"/>.</summary>
    public bool IsDefault { get; init; }

    public bool IsLinear { get; } = rule.IsLinear();
}

/// <summary>Finds the first rule of a state that matches an item. It tries only those for the item's name, and those for any.</summary>
internal sealed class RuleMatcher
{
    private readonly Dictionary<Name, List<PreparedRule>>?[] named;
    private readonly List<PreparedRule>[] forAnyNode;
    private readonly List<PreparedRule>[] forValues;
    private readonly ulong[] watched;
    private readonly Budget budget;

    public RuleMatcher(RuleSet rules, Budget budget)
    {
        this.budget = budget;
        var byState = rules.RulesByState();
        var written = new int[byState.Length];
        foreach (var rule in rules.Rules) written[rule.State]++;
        named = new Dictionary<Name, List<PreparedRule>>?[byState.Length];
        forAnyNode = Array.ConvertAll(byState, _ => new List<PreparedRule>());
        forValues = Array.ConvertAll(byState, _ => new List<PreparedRule>());
        var (order, lastVariable) = (0, 0);
        foreach (var rule in byState.SelectMany(list => list))
        {
            var prepared = new PreparedRule(rule, order++) { IsDefault = written[rule.State]-- <= 0 };
            lastVariable = prepared.Binders.Keys.Append(lastVariable).Max();
            if (rule.Left is NodePattern { Name: { } name })
            {
                var byName = named[rule.State] ??= [];
                if (!byName.TryGetValue(name, out var list)) byName[name] = list = [];
                list.Add(prepared);
                continue;
            }

            if (rule.Left is NodePattern or AnyItemPattern) forAnyNode[rule.State].Add(prepared);
            if (rule.Left is not NodePattern) forValues[rule.State].Add(prepared);
        }

        watched = new ulong[byState.Length];
        for (var state = 0; state < watched.Length; state++)
        {
            var copiesOthers = KeepsValues(state) && forAnyNode[state] is [{ IsDefault: true }];
            watched[state] = !copiesOthers ? ulong.MaxValue : named[state]?.Keys.Aggregate(0UL, (bits, name) => bits | name.Bit) ?? 0;
        }

        Bound = new Slot[lastVariable + 1];
    }

    /// <summary>After a match, each variable's item; or for a name and for the remaining fields or children, their node and first index.</summary>
    public Slot[] Bound { get; }

    /// <summary>Whether the state has no rule for any value but the one that copies it.</summary>
    public bool KeepsValues(int state) => forValues[state] is [{ IsDefault: true }];

    /// <summary>Whether the state is sure to meet only the rules that copy, anywhere in the node.</summary>
    public bool Keeps(int state, Node node) => (node.NameBits & watched[state]) == 0;

    public PreparedRule? Match(int state, Slot slot) => Match(state, slot, slot.Item);

    /// <summary>The same for a caller that has the slot's item already.</summary>
    public PreparedRule? Match(int state, Slot slot, Item item)
    {
        List<PreparedRule>? own = null;
        var node = item as Node;
        if (node is not null) named[state]?.TryGetValue(node.Name, out own);
        var general = node is null ? forValues[state] : forAnyNode[state];
        for (int i = 0, j = 0, ownCount = own?.Count ?? 0; i < ownCount || j < general.Count;)
        {
            var next = j == general.Count || (i < ownCount && own![i].Order < general[j].Order) ? own![i++] : general[j++];
            if (Matches(next.Rule.Left, slot, item)) return next;
        }

        return null;
    }

    private bool Matches(Pattern pattern, Slot slot, Item item)
    {
        budget.Spend();
        Bind(pattern.Variable, slot);
        return pattern switch
        {
            NodePattern wanted => item is Node node && Matches(wanted, node),
            ConstantPattern constant => constant.Value.Equals(item as Value),
            AnyValuePattern => item is Value,
            _ => true,
        };
    }

    private bool Matches(NodePattern pattern, Node node)
    {
        var count = pattern.Children.Length;
        if (pattern.IsOpen ? node.ChildCount < count : node.ChildCount != count) return false;
        if (pattern.Name is not null && !pattern.Name.Equals(node.Name)) return false;
        foreach (var (key, value) in pattern.Fields)
        {
            var index = node.IndexOf(key);
            budget.Spend(index < 0 ? node.FieldCount : index);
            if (index < 0 || !Matches(value, new Slot(node, ~index), node.Field(index).Value)) return false;
        }

        for (var i = 0; i < count; i++)
        {
            if (!Matches(pattern.Children[i], new Slot(node, i), node.Child(i))) return false;
        }

        Bind(pattern.NameVariable, new Slot(node, 0));
        Bind(pattern.OtherFields, new Slot(node, 0));
        Bind(pattern.OtherChildren, new Slot(node, count));
        return true;
    }

    private void Bind(int variable, Slot slot)
    {
        if (variable != Pattern.None) Bound[variable] = slot;
    }
}
