using TreeTransducers.Linearity;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Inspection;

/// <summary>
/// Decides whether a linear machine can check its domain with its own calls. It plays the strict and the generous
/// <see cref="CheckingGame"/> with a doubling window, until the first is won or the second is lost, from the start or
/// after one of the <see cref="Pumps"/>. One of the two always happens: docs/algorithms.md has the argument.
/// </summary>
internal sealed class InspectionRemoval
{
    private readonly Arena arena;
    private readonly CheckingGame? won;

    public InspectionRemoval(Machine linear, Budget budget)
    {
        budget.Stage = "searching for a way to check the domain";
        arena = new Arena(linear, budget);
        for (var window = 0; ; window = Math.Max(1, checked(window * 2)))
        {
            budget.Spend(window);
            var strict = new CheckingGame(arena, window, generous: false, budget);
            if (strict.Wins(CheckingGame.Start))
            {
                won = strict;
                return;
            }

            if ((Gap = Refute(window, budget)) is not null) return;
        }
    }

    /// <summary>Null if the machine can check its domain.</summary>
    public UncheckedRule? Gap { get; }

    /// <summary>Whether some rule deletes a child that the domain restricts.</summary>
    public static bool IsNeeded(Machine machine, Budget budget)
    {
        var walker = new TermWalker(machine.Terms, budget);
        return machine.Sites().Any(site => machine.UncheckedChildren(site, walker).Length > 0);
    }

    /// <summary>The machine in which every restricted child is read by a state.</summary>
    public Machine Build(Budget budget) => CheckingStates.Build(arena, won!, budget);

    private UncheckedRule? Refute(int window, Budget budget)
    {
        var game = new CheckingGame(arena, window, generous: true, budget);
        if (!game.Wins(CheckingGame.Start))
        {
            var (steps, rule) = game.Refutation(CheckingGame.Start);
            return new UncheckedRule(steps, rule, AfterLoop: false);
        }

        foreach (var (state, supply) in Pumps.Find(arena, 16L * (window + 1), budget))
        {
            var position = game.Stocked(state, supply);
            if (game.Wins(position)) continue;
            var (steps, rule) = game.Refutation(position);
            return new UncheckedRule([.. new CallGraph(arena.Machine, budget).PathTo(state, budget).Steps.Select(level => level.Edge), .. steps], rule, AfterLoop: true);
        }

        return null;
    }
}

/// <summary>The path to a rule that deletes restricted children and has too little output to check them, perhaps only after a loop on that path.</summary>
internal sealed record UncheckedRule(List<Step> Path, ArenaRule Rule, bool AfterLoop);
