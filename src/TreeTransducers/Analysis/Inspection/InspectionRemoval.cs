using TreeTransducers.Graphs;
using TreeTransducers.Linearity;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Inspection;

/// <summary>
/// Decides whether a linear machine can check its domain with its own calls. It plays the strict and the generous
/// <see cref="CheckingGame"/> with a doubling window, until the first is won or the second is lost, from the start or
/// after one of the <see cref="Pumps"/>. One of the two always happens: docs/algorithms.md has the argument.
/// </summary>
/// <remarks>
/// Where checks use up a long but finite supply, the generous game is won until the window holds all of it, and a win
/// takes every position. So a game with no window runs beside them, with as many steps. A loss there is a no too.
/// </remarks>
internal sealed class InspectionRemoval
{
    private const int MostShown = 3;

    private readonly Arena arena;
    private readonly CheckingGame? won;

    public InspectionRemoval(Machine linear, Budget budget)
    {
        budget.Stage = "searching for a way to check the domain";
        arena = new Arena(linear, budget);
        var unbounded = new CheckingGame(arena, int.MaxValue, generous: true, budget);
        for (var window = 0; ; window = Math.Max(1, checked(window * 2)))
        {
            var start = budget.Spent;
            budget.Spend(window);
            var strict = new CheckingGame(arena, window, generous: false, budget);
            if (strict.Wins(CheckingGame.Start))
            {
                won = strict;
                return;
            }

            if ((Gap = Refute(window, budget)) is not null) return;
            if (!unbounded.IsLostWithin(CheckingGame.Start, budget.Spent - start)) continue;
            Gap = Explain(unbounded, CheckingGame.Start, [], [], budget);
            return;
        }
    }

    /// <summary>Null if the machine can check its domain.</summary>
    public CheckingGap? Gap { get; }

    /// <summary>Whether some rule deletes a child that the domain restricts.</summary>
    public static bool IsNeeded(Machine machine, Budget budget)
    {
        var walker = new TermWalker(machine.Terms, budget);
        return machine.Sites().Any(site => machine.UncheckedChildren(site, walker).Length > 0);
    }

    /// <summary>The machine in which every restricted child is read by a state.</summary>
    public Machine Build(Budget budget) => CheckingStates.Build(arena, won!, budget);

    private CheckingGap? Refute(int window, Budget budget)
    {
        var game = new CheckingGame(arena, window, generous: true, budget);
        if (!game.Wins(CheckingGame.Start)) return Explain(game, CheckingGame.Start, [], [], budget);
        foreach (var (state, supply, rules) in Pumps.Find(arena, 16L * (window + 1), budget))
        {
            var position = game.Stocked(state, supply);
            if (game.Wins(position)) continue;
            var stem = new CallGraph(arena.Machine, budget).PathTo(state, budget).Steps.ConvertAll(level => level.Edge);
            return Explain(game, position, stem, Pumps.Loop(state, rules, budget), budget);
        }

        return null;
    }

    private CheckingGap Explain(CheckingGame game, int position, List<Step> stem, List<Step> loop, Budget budget)
    {
        var (steps, rule) = game.Refutation(position);
        var (site, domain) = (rule.Site, arena.Machine.Domain);
        List<Step> path = [.. stem, .. loop, .. steps];
        List<(List<Step> Path, int State)> subtrees =
            [.. rule.Deleted.Take(MostShown).Select(child => (site.State == Site.Axiom ? path : [.. path, new Step(site.Edge, child)], arena.Machine.VariableDomains(site)[child]))];

        // One deleted child that splits further down is better shown where it splits.
        if (subtrees is [var only] && ShortestPath.Find([only.State], domain.Steps, state => Split(state) is not null, budget, domain.IsSwitch) is var (_, way, end))
        {
            var split = Split(end)!;
            subtrees = [.. split.Take(MostShown).Select(branch => ((List<Step>)[.. only.Path, .. way.Select(level => level.Edge), branch.Step], branch.Target))];
        }

        return new CheckingGap(subtrees, stem, loop);

        IEnumerable<(Step Step, int Target)>? Split(int state) =>
            domain.Steps(state).Where(branch => !domain.IsUniversal(branch.Target)).GroupBy(branch => branch.Step.Edge).FirstOrDefault(branches => branches.Count() > 1);
    }
}

/// <summary>
/// Subtrees of one input that must be checked with too little output, each as its path and its domain state.
/// If it takes a loop to push earlier output out of reach, the paths start with the stem and one round of it.
/// </summary>
internal sealed record CheckingGap(List<(List<Step> Path, int State)> Subtrees, List<Step> Stem, List<Step> Loop);
