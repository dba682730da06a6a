namespace TreeTransducers.Documents;

/// <summary>A call for which no rule matched.</summary>
/// <param name="State">The state that was called.</param>
/// <param name="Slot">The item that it was called on.</param>
/// <param name="Caller">The rule or the axiom that made the call.</param>
internal readonly record struct StuckCall(int State, Slot Slot, DocumentRule Caller);

/// <summary>
/// Runs document rules as written, with a stack of tasks in place of recursion. Below a rule that is not linear, the
/// result of each state on each node is remembered. So the time is linear in input and output, and outputs share nodes.
/// </summary>
/// <remarks>
/// <c>q(a(x1...)) -> b(q(x1...))</c> becomes the tasks Open, Call q from child 0 on, CloseNode b.
/// One interpreter serves any number of inputs, on one thread.
/// </remarks>
internal sealed class DocumentInterpreter
{
    private readonly Budget budget;
    private readonly RuleMatcher matcher;
    private readonly OutputStack output;
    private readonly PreparedRule axiom;
    private readonly Stack<Step> steps = new();
    private readonly Dictionary<(int State, Node Node), Item?> results = [];

    // How many rules that are not linear have begun and not ended.
    private int copying;
    private Interception? intercept;

    public DocumentInterpreter(RuleSet rules, Budget budget)
    {
        this.budget = budget;
        (matcher, output, axiom) = (new RuleMatcher(rules, budget), new OutputStack(rules, budget), new PreparedRule(rules.AxiomRule, 0));
    }

    /// <summary>Sees each call, with the rule that matches. It may give an item to write in place of using that rule.</summary>
    private delegate Item? Interception(int state, Item item, DocumentRule? rule);

    private enum Do : byte
    {
        Write,
        Call,
        Open,
        CloseField,
        CloseNode,
        CloseCopy,
        CopyField,
        Remember,
        EndCopying,
    }

    /// <summary>Why the last run gave null.</summary>
    public StuckCall Stuck { get; private set; }

    /// <summary>The output for an item that was read with the rules' tag; null outside the domain.</summary>
    public Item[]? Run(Item input) => Run(axiom, input);

    /// <summary>The same for one state in place of the axiom.</summary>
    public Item[]? Run(int state, Item input) => Run(new PreparedRule(axiom.Rule with { Right = [new VariableUse(0, state)] }, 0), input);

    /// <summary>The axiom and the rules of the leftmost derivation, as far as it goes. No result is remembered.</summary>
    public IEnumerable<DocumentRule> RulesUsed(Item input)
    {
        var used = new Queue<DocumentRule>([axiom.Rule]);
        Reset(axiom, input, (_, _, rule) =>
        {
            if (rule is not null) used.Enqueue(rule);
            return null;
        });
        do
        {
            budget.Spend();
            if (used.Count > 0) yield return used.Dequeue();
        }
        while (steps.Count > 0 && Perform(steps.Pop()));
    }

    /// <summary>What stands after this many rules of that derivation. <paramref name="pending"/> gives an item for each call that is left.</summary>
    public Item[] RunFor(int ruleCount, Item input, Func<int, Item, Item> pending) =>
        Run(axiom, input, (state, item, _) => ruleCount-- > 0 ? null : pending(state, item))!;

    private void Reset(PreparedRule start, Item input, Interception? interception)
    {
        steps.Clear();
        results.Clear();
        output.Reset(input);
        (copying, intercept) = (0, interception);
        output.Open();
        matcher.Bound[0] = new Slot(new Node(Name.Several, input), 0);
        Begin(start);
    }

    private Item[]? Run(PreparedRule start, Item input, Interception? interception = null)
    {
        Reset(start, input, interception);
        while (steps.Count > 0)
        {
            budget.Spend();
            if (!Perform(steps.Pop())) return null;
        }

        return output.CloseAll();
    }

    private bool Perform(Step step)
    {
        switch (step.Do)
        {
            case Do.Call:
                return Call(step);
            case Do.Write:
                output.Add((Item)step.Subject!);
                break;
            case Do.Open:
                output.Open();
                break;
            case Do.CloseField:
                output.CloseField((Name)step.Subject!);
                break;
            case Do.CloseNode:
                output.CloseNode((Name)step.Subject!);
                break;
            case Do.CloseCopy:
                output.CloseCopy((Node)step.Subject!);
                break;
            case Do.CopyField:
                output.Add(step.Slot.Owner.Field(step.Slot.Index));
                break;
            case Do.Remember:
                budget.Spend(10);
                results[(step.State, (Node)step.Subject!)] = output.CloseShared();
                break;
            case Do.EndCopying:
                copying--;
                break;
        }

        return true;
    }

    private bool Call(Step step)
    {
        var (state, slot, item) = (step.State, step.Slot, step.Slot.Item);
        var last = step.GoesOn ? slot.Owner.ChildCount - 1 : slot.Index;
        for (; Keeps(state, item); item = slot.Item)
        {
            output.Add(item);
            if (slot.Index == last) return true;
            budget.Spend();
            slot = new Slot(slot.Owner, slot.Index + 1);
        }

        if (slot.Index < last) steps.Push(step with { Slot = new Slot(slot.Owner, slot.Index + 1) });
        if (copying > 0 && intercept is null && item is Node { Size: > 1 } node)
        {
            if (results.TryGetValue((state, node), out var known))
            {
                if (known is not null) output.Add(known);
                return true;
            }

            output.Open();
            steps.Push(new Step(Do.Remember, node, state));
        }

        var rule = matcher.Match(state, slot, item);
        if (intercept?.Invoke(state, item, rule?.Rule) is { } standIn)
        {
            output.Add(standIn);
            return true;
        }

        if (rule is null) Stuck = new StuckCall(state, slot, (DocumentRule)step.Subject!);
        else if (!rule.IsDefault) Begin(rule);
        else if (item is Node copied) BeginCopy(copied, rule.Rule);
        else output.Add(item);
        return rule is not null;
    }

    // A derivation shows each step on a node, so it skips none.
    private bool Keeps(int state, Item item) =>
        state == VariableUse.Copy || (item is Node node ? intercept is null && matcher.Keeps(state, node) : item is Value && matcher.KeepsValues(state));

    // Most nodes of most passes meet otherwise: copy, so it has tasks of its own, and builds no node that it leaves as it was.
    private void BeginCopy(Node node, DocumentRule rule)
    {
        output.Open();
        steps.Push(new Step(Do.CloseCopy, node));
        if (node.ChildCount > 0) steps.Push(new Step(Do.Call, rule, rule.State, new Slot(node, 0), GoesOn: true));
        for (var i = node.FieldCount - 1; i >= 0; i--) ScheduleField(node, i, rule.State, rule);
    }

    private void Begin(PreparedRule rule)
    {
        if (!rule.IsLinear)
        {
            copying++;
            steps.Push(new Step(Do.EndCopying));
        }

        Schedule(rule.Rule.Right, rule);
    }

    // Tasks are pushed last first.
    private void Schedule(Template[] templates, PreparedRule rule)
    {
        for (var i = templates.Length - 1; i >= 0; i--)
        {
            if (templates[i] is ConstantTemplate constant) steps.Push(new Step(Do.Write, constant.Value));
            else if (templates[i] is NodeTemplate node) Schedule(node, rule);
            else Schedule((VariableUse)templates[i], rule);
        }
    }

    private void Schedule(VariableUse use, PreparedRule rule)
    {
        var slot = matcher.Bound[use.Variable];
        var isList = rule.Binders[use.Variable].Kind == VariableKind.Children;
        if (!isList || slot.Index < slot.Owner.ChildCount) steps.Push(new Step(Do.Call, rule.Rule, use.State, slot, isList));
    }

    private void Schedule(NodeTemplate node, PreparedRule rule)
    {
        steps.Push(new Step(Do.CloseNode, node.Name ?? matcher.Bound[node.NameVariable].Owner.Name));
        Schedule(node.Children, rule);
        for (var i = node.Fields.Length; i >= 0; i--)
        {
            if (node.OtherFields is { } others && i == node.Fields.Length - node.FieldsAfterOthers) ScheduleOtherFields(others, node, rule);
            if (i == 0) break;
            steps.Push(new Step(Do.CloseField, node.Fields[i - 1].Key));
            Schedule(node.Fields[i - 1].Value, rule);
            steps.Push(new Step(Do.Open));
        }

        steps.Push(new Step(Do.Open));
    }

    private void ScheduleOtherFields(VariableUse use, NodeTemplate node, PreparedRule rule)
    {
        var source = matcher.Bound[use.Variable].Owner;
        if (source.FieldCount == 0) return;
        var listed = ((NodePattern)rule.Binders[use.Variable].Pattern).Fields;
        budget.Spend((long)source.FieldCount * (listed.Length + node.Fields.Length));
        for (var i = source.FieldCount - 1; i >= 0; i--)
        {
            if (!IsTaken(source.Field(i).Key, listed, node.Fields)) ScheduleField(source, i, use.State, rule.Rule);
        }
    }

    private void ScheduleField(Node source, int index, int state, DocumentRule rule)
    {
        var field = source.Field(index);
        if (Keeps(state, field.Value))
        {
            steps.Push(new Step(Do.CopyField, Slot: new Slot(source, index)));
            return;
        }

        steps.Push(new Step(Do.CloseField, field.Key));
        steps.Push(new Step(Do.Call, rule, state, new Slot(source, ~index)));
        steps.Push(new Step(Do.Open));
    }

    private static bool IsTaken(Name key, FieldPattern[] listed, FieldTemplate[] written)
    {
        foreach (var field in listed)
            if (field.Key.Equals(key)) return true;
        foreach (var field in written)
            if (field.Key.Equals(key)) return true;
        return false;
    }

    /// <param name="Do">The task.</param>
    /// <param name="Subject">The item to write, copy or remember, the name to close with, or the rule that calls.</param>
    /// <param name="State">The state to call or remember.</param>
    /// <param name="Slot">The item to call it on.</param>
    /// <param name="GoesOn">Whether the call is also for the later children.</param>
    private readonly record struct Step(Do Do, object? Subject = null, int State = 0, Slot Slot = default, bool GoesOn = false);
}
