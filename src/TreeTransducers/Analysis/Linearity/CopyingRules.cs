using TreeTransducers.Annotation;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Linearity;

/// <summary>The paper's two conditions.</summary>
[Flags]
internal enum Conditions
{
    Twinned = 1,
    LcaConform = 2,
    Both = Twinned | LcaConform,
}

/// <summary>
/// Finds every written rule at which an unavoidable copy starts. The earliest form moves a copy up into the callers of its
/// rule, so the rules' own subterms are carried through that form, and the conditions are tested where they branch.
/// It costs a second canonical form, and the two tests.
/// </summary>
/// <remarks>
/// If <c>q</c> always starts with <c>g</c>, the right side <c>f(q(x1), p(x1))</c> arrives as <c>f(g(q[1](x1)), p(x1))</c>,
/// and is at fault if the pair of <c>q[1]</c> and <c>p</c> is.
/// </remarks>
internal static class CopyingRules
{
    /// <summary>Whether several rules read a child twice. If not, the first fault that was found is the only one.</summary>
    public static bool AreSeveral(Function function, Budget budget)
    {
        var table = function.Rules.Table;
        var walker = new TermWalker(table.Parts.Terms, budget);
        return Enumerable.Range(0, table.Count).Where(rule => table.Output(rule) != TermStore.None && !walker.IsLinear(table.Output(rule))).Skip(1).Any();
    }

    /// <summary>Adds the number of each such rule in the written <see cref="RuleTable"/>, as it is found.</summary>
    public static void Find(Function function, Domain domain, Conditions conditions, ISet<int> found, Budget budget)
    {
        var form = new UniformForm(function.Rules, domain, budget);
        var uniform = form.Finish();
        var (walker, carried, first) = (new TermWalker(uniform.Terms, budget), new IdList(), uniform.Axioms.Count);
        var forks = (
            from site in uniform.Sites()
            where !walker.IsLinear(site.Term)
            from node in walker.BottomUp(site.Term)
            let open = Array.FindAll(uniform.Terms.Children(node).ToArray(), child => !uniform.Terms.IsGround(child))
            where open.Length > 1
            select (Site: site, Node: carried.Intern(node), Children: Array.ConvertAll(open, carried.Intern))).ToList();
        for (var i = 0; i < carried.Count; i++) uniform.Axioms.Add(carried[i]);

        var canonical = Minimisation.Of(Earliest.Of(uniform, budget), budget);
        var (terms, calls, written) = (canonical.Terms, new CallGraph(canonical, budget), WrittenNumbers(function));
        var (loops, lca, leaves) = (ZeroOutputTwinned.Pairs(calls, budget), new LcaConformity(calls, budget), new TermWalker(terms, budget));
        foreach (var (site, node, children) in forks)
        {
            var rule = written[form.Source(site)];
            if (!found.Contains(rule) && Pairs(children).Any(pair => Fails(site.Edge, pair.Left, pair.Right, canonical.Axioms[first + node]))) found.Add(rule);
        }

        bool Fails(int edge, int left, int right, int fork) =>
            (conditions.HasFlag(Conditions.Twinned) && loops.Search(terms.State(left), terms.State(right)))
            || (conditions.HasFlag(Conditions.LcaConform) && lca.FailsUnder(edge, left, right, fork));

        // The calls on one variable that lie under two different children.
        IEnumerable<(int Left, int Right)> Pairs(int[] children)
        {
            var earlier = new HashSet<int>();
            foreach (var later in children.Select(child => leaves.Leaves(canonical.Axioms[first + child]).ToArray()))
            {
                budget.Spend((long)earlier.Count * later.Length);
                foreach (var left in earlier)
                {
                    foreach (var right in later.Where(call => terms.SoleVariable(call) == terms.SoleVariable(left))) yield return (left, right);
                }

                earlier.UnionWith(later);
            }
        }
    }

    // The rules of helper states lie among the written ones, and their states come last.
    private static int[] WrittenNumbers(Function function)
    {
        var (table, next) = (function.Rules.Table, 0);
        return [.. Enumerable.Range(0, table.Count).Select(rule => table[rule].State < function.Transducer.Parts.States.Count ? next++ : -1)];
    }
}
