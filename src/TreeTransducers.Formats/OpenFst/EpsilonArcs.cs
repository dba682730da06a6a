using TreeTransducers.Graphs;

namespace TreeTransducers.Formats;

/// <summary>
/// Removes the arcs that read nothing. A chain of them without a choice joins the arc before it, and any other joins
/// the arcs after it. So the usual ways to write several symbols, on an arc or at the end, stay deterministic.
/// </summary>
internal sealed class EpsilonArcs
{
    private readonly TransducerParts parts;
    private readonly Budget budget;
    private readonly ILookup<int, Rule> reading;
    private readonly EpsilonClosure closure;
    private readonly TermWalker walker;
    private readonly TermRewriter rewriter;
    private readonly HashSet<int> seen = [];
    private readonly Queue<int> pending = new();

    public EpsilonArcs(SourceText source, TransducerParts parts, List<EpsilonRule> rules, Budget budget)
    {
        (this.parts, this.budget) = (parts, budget);
        (walker, rewriter) = (new TermWalker(parts.Terms, budget), new TermRewriter(parts.Terms, parts.Terms, budget));
        reading = parts.Rules.ToLookup(rule => rule.State);

        // A loop from which no final state can be reached gives no output, and so is no reason to refuse the file.
        var successors = new Rows();
        foreach (var output in parts.Rules.Select(rule => rule.Output).Concat(rules.Select(rule => rule.Output))) successors.AddRow(Target(output) is >= 0 and var target ? new[] { target } : []);
        var productive = Fixpoints.Productive(parts.States.Count, parts.Rules.Select(rule => rule.State).Concat(rules.Select(rule => rule.State)).ToArray(), successors, budget);
        closure = new EpsilonClosure(source, parts, rules.Where(rule => productive[Target(rule.Output)]), (state, _) => reading.Contains(state), budget);
    }

    public void Remove()
    {
        parts.Rules.Clear();
        parts.Axioms[0] = parts.Axioms[0] with { Output = Extend(parts.Axioms[0].Output) };
        while (pending.Count > 0)
        {
            var state = pending.Dequeue();
            foreach (var path in Paths(state))
            {
                foreach (var rule in reading[Target(path)]) parts.Rules.Add(rule with { State = state, Output = Append(path, Extend(rule.Output)) });
            }
        }

        ImportedTransducer.DropUnreachedStates(parts, Budget.Unlimited(budget.Cancellation));
    }

    private int[] Paths(int state) => closure.HasRules(state) ? closure.Unfold(state) : [parts.Terms.Call(state, 0)];

    // The state in which an output goes on, or -1 if it ends.
    private int Target(int output) => parts.Terms.IsGround(output) ? -1 : parts.Terms.State(walker.Leaves(output)[0]);

    private int Extend(int output)
    {
        if (Target(output) < 0) return output;
        if (Paths(Target(output)) is [var only]) output = Append(output, only);
        if (seen.Add(Target(output))) pending.Enqueue(Target(output));
        return output;
    }

    private int Append(int output, int rest)
    {
        budget.Spend(4 + (12L * parts.Terms.Height(output)));
        rewriter.Forget();
        return rewriter.Rewrite(output, _ => rest);
    }
}
