namespace TreeTransducers.Documents;

/// <summary>
/// Tests items against types by finding all types of each item, from the leaves up and without recursion. The time is
/// the shared size of the items times that of the types.
/// </summary>
internal sealed class TypeValidator
{
    private readonly TypeSet types;
    private readonly Budget budget;
    private readonly List<Choice>[] choices;
    private readonly Dictionary<NodeChoice, ContentAutomaton> automata = [];
    private readonly Dictionary<Item, HashSet<int>> typesOf = [];

    private TypeValidator(TypeSet types, Budget budget)
    {
        (this.types, this.budget) = (types, budget);
        choices = new List<Choice>[types.Types.Count];
        for (var type = 0; type < choices.Length; type++) budget.Spend(1 + (2L * (choices[type] = types.ChoicesOf(type)).Count));
    }

    /// <summary>Whether the sequence fits the start. The types are those for the items' format, and XML text is joined.</summary>
    public static bool Accepts(TypeSet types, Item[] items, Budget budget) => new TypeValidator(types, budget).Accepts(items);

    private bool Accepts(Item[] items)
    {
        // Most items have the same few sets of types.
        var distinct = new Dictionary<string, HashSet<int>>();
        var pending = new Stack<(Item Item, bool IsExpanded)>(items.Select(item => (item, false)));
        while (pending.Count > 0)
        {
            var (item, isExpanded) = pending.Pop();
            budget.Spend(8);
            if (typesOf.ContainsKey(item)) continue;
            var whole = (item as Node)?.Unpacked() ?? item;
            if (whole is Node node && !isExpanded)
            {
                pending.Push((item, true));
                foreach (var inner in node.Children.Concat(node.Fields.Select(field => field.Value))) pending.Push((inner, false));
                continue;
            }

            var found = Enumerable.Range(0, choices.Length).Where(type => choices[type].Exists(choice => Fits(whole, choice))).ToList();
            var key = string.Join(" ", found);
            typesOf[item] = distinct.TryGetValue(key, out var known) ? known : distinct[key] = [.. found];
        }

        return Fits(items, new ContentAutomaton(types.Start, budget));
    }

    private bool Fits(Item item, Choice choice)
    {
        budget.Spend();
        if (item is Value value) return choice is AnyValueChoice || (choice is ConstantChoice constant && constant.Value.Equals(value));
        var node = (Node)item;
        if (choice is not NodeChoice wanted || node.Name.Kind == NameKind.Several || !wanted.Allows(node.Name) || !FieldsFit(node, wanted)) return false;
        if (wanted.Children is null) return true;
        if (!automata.TryGetValue(wanted, out var automaton)) automata[wanted] = automaton = new ContentAutomaton(wanted.Children, budget);
        return Fits(node.Children, automaton);
    }

    private bool FieldsFit(Node node, NodeChoice wanted)
    {
        budget.Spend((long)node.Fields.Length * (wanted.Fields.Length + 1));
        return wanted.Fields.All(field => node.Find(field.Key) is { } value ? typesOf[value].Contains(field.Type) : field.IsOptional)
            && (wanted.OtherFields == TypeSet.Free || node.Fields.All(IsListedOrOther));

        bool IsListedOrOther(Field field) => wanted.Fields.Any(listed => listed.Key.Equals(field.Key)) || typesOf[field.Value].Contains(wanted.OtherFields);
    }

    private bool Fits(Item[] items, ContentAutomaton automaton)
    {
        HashSet<int> current = [0], following = [];
        foreach (var item in items)
        {
            var itemTypes = typesOf[item];
            foreach (var position in current)
            {
                budget.Spend(1 + automaton.Next(position).Count);
                following.UnionWith(automaton.Next(position).Where(next => itemTypes.Contains(automaton.TypeAt(next))));
            }

            (current, following) = (following, current);
            following.Clear();
        }

        return current.Any(automaton.IsFinal);
    }
}
