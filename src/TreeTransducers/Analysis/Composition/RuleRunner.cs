using TreeTransducers.Annotation;

namespace TreeTransducers.Composition;

/// <summary>
/// Runs the second transducer of a composition on one right side of the first. A run gives null if it fails, and
/// otherwise its output, which is none for a check. The time is linear in the pairs of a state and a shared subterm.
/// </summary>
internal sealed class RuleRunner
{
    private readonly TermStore terms;
    private readonly AnnotatedTransducer second;
    private readonly Labellings labels;
    private readonly Func<int, int, int> reach;
    private readonly Budget budget;
    private readonly TermRewriter rewriter;
    private readonly Func<int, int> nextCall;
    private readonly NodeMemo results = new();
    private readonly NodeMemo read = new();
    private readonly Stack<(int State, int Node, int Rule)> pending = new();
    private readonly List<(int State, int Node, int Rule)> finished = [];
    private readonly int[] root = new int[1];
    private (int Rule, int Need) current;
    private Slice arguments;

    /// <param name="terms">The first's right sides.</param>
    /// <param name="second">The transducer to run.</param>
    /// <param name="labels">How its look-ahead sees them.</param>
    /// <param name="target">Where outputs go.</param>
    /// <param name="reach">Gives the output for a state at a call. It is called only in runs that succeed.</param>
    /// <param name="budget">Pays for each pair.</param>
    public RuleRunner(TermStore terms, AnnotatedTransducer second, Labellings labels, TermStore target, Func<int, int, int> reach, Budget budget)
    {
        (this.terms, this.second, this.labels, this.reach, this.budget) = (terms, second, labels, reach, budget);
        rewriter = new TermRewriter(second.Table.Parts.Terms, target, budget);
        nextCall = _ => Result(second.Needs(current.Rule)[current.Need], arguments[second.NeedVariables(current.Rule)[current.Need++]]);
    }

    /// <summary>Whether the last run put some state on this call.</summary>
    public bool HasRead(int state, int variable) => read.TryGet(state, variable, out _);

    public int? RunNothing()
    {
        read.Clear();
        return TermStore.None;
    }

    public int? Run(int state, int term)
    {
        if (terms.Height(term) == 1 && AreCalls(terms.Children(term))) return RunOverCalls(state, term);
        pending.Push((state, term, -1));
        return Explore() ? Result(state, term) : null;
    }

    public int? RunAxiom(int axiom, int term)
    {
        root[0] = term;
        PushNeeds(axiom, root);
        return Explore() ? Output(axiom, root) : null;
    }

    private int Result(int state, int node) => results.TryGet(node, state, out var result) ? result : throw new InvalidOperationException("A goal was not run.");

    private bool AreCalls(Slice nodes)
    {
        foreach (var node in nodes)
        {
            if (!terms.IsCall(node)) return false;
        }

        return true;
    }

    // Most right sides are one symbol over calls. Only the root can fail then, so nothing has to wait.
    private int? RunOverCalls(int state, int term)
    {
        var rule = labels.Rule(state, term);
        if (rule < 0) return null;
        results.Clear();
        read.Clear();
        Slice needs = second.Needs(rule), variables = second.NeedVariables(rule), calls = terms.Children(term);
        budget.Spend(4 + (2L * needs.Length));
        for (var i = 0; i < needs.Length; i++)
        {
            var call = calls[variables[i]];
            if (labels.Matters(needs[i], call) && !results.TryGet(call, needs[i], out _)) results.Set(call, needs[i], Read(needs[i], call));
        }

        return Output(rule, calls);
    }

    private int Read(int state, int call)
    {
        read.Set(terms.State(call), terms.SoleVariable(call), 0);
        return reach(state, call);
    }

    private bool Explore()
    {
        results.Clear();
        read.Clear();
        finished.Clear();
        while (pending.Count > 0)
        {
            budget.Spend(2);
            var goal = pending.Pop();
            if (goal.Rule < 0 && results.TryGet(goal.Node, goal.State, out _)) continue;
            results.Set(goal.Node, goal.State, TermStore.None);
            if (goal.Rule >= 0 || terms.IsCall(goal.Node))
            {
                finished.Add(goal);
                continue;
            }

            var rule = labels.Rule(goal.State, goal.Node);
            if (rule < 0)
            {
                pending.Clear();
                return false;
            }

            pending.Push(goal with { Rule = rule });
            PushNeeds(rule, terms.Children(goal.Node));
        }

        foreach (var (state, node, rule) in finished) results.Set(node, state, rule < 0 ? Read(state, node) : Output(rule, terms.Children(node)));
        return true;
    }

    private void PushNeeds(int rule, Slice children)
    {
        Slice needs = second.Needs(rule), variables = second.NeedVariables(rule);
        for (var i = needs.Length - 1; i >= 0; i--)
        {
            if (labels.Matters(needs[i], children[variables[i]])) pending.Push((needs[i], children[variables[i]], -1));
        }
    }

    private int Output(int rule, Slice children)
    {
        if (second.Output(rule) == TermStore.None) return TermStore.None;
        (current, arguments) = ((rule, 0), children);
        rewriter.Forget();
        return rewriter.Rewrite(second.Output(rule), nextCall);
    }
}
