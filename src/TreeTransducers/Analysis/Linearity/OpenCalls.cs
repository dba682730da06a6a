using TreeTransducers.Boxes;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Linearity;

/// <summary>
/// Finds the annotated symbol under which some calls of a rule are calls of the paper's form too. A call of a switch is
/// <em>open</em> for the look-ahead states at which its rule still reads the child; for the others it is a fixed tree.
/// Children are independent, so each is settled on its own.
/// </summary>
/// <remarks>
/// In <c>f(s(x1), q(x2), t(x1))</c>, the call on x2 lies between two on x1 only if some look-ahead state opens both s and t.
/// </remarks>
internal sealed class OpenCalls
{
    private readonly Machine machine;
    private readonly TermStore terms;
    private readonly StateSets sets;
    private readonly Budget budget;
    private readonly Unfolding unfolding;
    private readonly TermWalker walker;
    private readonly TermWalker leaves;
    private readonly TermRewriter rewriter;
    private readonly LcaCut cut;
    private readonly Func<int, int> openSet;

    public OpenCalls(Machine machine, Budget budget)
    {
        (this.machine, terms, sets, this.budget) = (machine, machine.Terms, machine.Domain.LookAhead.Sets, budget);
        (unfolding, walker, leaves) = (new Unfolding(machine, budget), new TermWalker(terms, budget), new TermWalker(terms, budget));
        (rewriter, cut, openSet) = (new TermRewriter(terms, terms, budget), new LcaCut(terms, budget), Memo.Of(OpenSet));
    }

    /// <summary>The rule for one tuple of its box.</summary>
    public int Resolve(int term, int[] tuple) => unfolding.Resolve(term, child => tuple[child]);

    /// <summary>A tuple for which a rule is not lca-conform, or null.</summary>
    public int[]? TupleWithConflict(Site site)
    {
        var box = machine.Domain.Box(site.Edge);
        var tuple = sets.Corner(box);
        if (!machine.Domain.HasSwitches) return cut.Conflict(site.Term) is null ? null : tuple;
        var term = WithoutClosedCalls(site.Term);
        for (var child = 0; child < box.Length; child++)
        {
            foreach (var state in cut.Conflict(term, child) is null ? default : sets[box[child]])
            {
                var resolved = unfolding.Resolve(term, variable => variable == child ? state : null);
                if (cut.Conflict(resolved, child) is not [_, _, var between]) continue;
                tuple[child] = state;
                Open(NodePath.Follow(terms, resolved, between).Subterm, tuple);
                return tuple;
            }
        }

        return null;
    }

    /// <summary>A tuple that opens two states on the step's child, and a call of a rule on another child; with that child.</summary>
    public (int[] Tuple, int Child)? Parting(Step step, int first, int second, int rule)
    {
        var shared = sets.Intersect(openSet(first), openSet(second));
        foreach (var call in shared == StateSets.Empty ? default : walker.Leaves(rule))
        {
            if (terms.SoleVariable(call) == step.Child || IsClosed(call)) continue;
            var tuple = sets.Corner(machine.Domain.Box(step.Edge));
            tuple[step.Child] = sets.First(shared);
            Open(call, tuple);
            return (tuple, terms.SoleVariable(call));
        }

        return null;
    }

    private bool IsClosed(int call) => openSet(terms.State(call)) == StateSets.Empty;

    private void Open(int call, int[] tuple) => tuple[terms.SoleVariable(call)] = sets.First(openSet(terms.State(call)));

    private int WithoutClosedCalls(int term) => rewriter.Rewrite(term, call => IsClosed(call) ? unfolding.ResolveCall(call, sets.First(SetOf(terms.State(call)))) : call);

    private int SetOf(int state) => machine.Domain.Set(machine.StateDomains[state]);

    private int OpenSet(int state)
    {
        var (set, rules) = (SetOf(state), machine.Rules[state]);
        if (sets.IsSingle(set)) return set;
        budget.Spend(8 + rules.Length);
        return sets.Union(rules.ToArray().SelectMany(rule => leaves.Leaves(rule).ToArray()).Select(call => openSet(terms.State(call))).ToArray());
    }
}
