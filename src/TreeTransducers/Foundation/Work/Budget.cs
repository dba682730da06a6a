using System.Globalization;

namespace TreeTransducers.Work;

/// <summary>
/// Counts the steps of one procedure. Every long loop spends from it, which is also where it is cancelled
/// and where the heap is watched.
/// </summary>
internal sealed class Budget(WorkOptions? options = null)
{
    private const long PollInterval = 1 << 16;

    private readonly WorkOptions options = options ?? new WorkOptions();
    private long nextPoll;
    private long renewedAt;

    /// <summary>For work that is linear in data already in memory.</summary>
    public static Budget Unlimited(CancellationToken cancellation = default) =>
        new(new WorkOptions { MaxSteps = long.MaxValue, Cancellation = cancellation });

    /// <summary>What is being done, worded to follow "while": "building the domain".</summary>
    public string Stage { get; set; } = "working";

    public long Spent { get; private set; }

    public long MaxSteps => options.MaxSteps;

    public CancellationToken Cancellation => options.Cancellation;

    /// <summary>Runs a procedure for a public entry point: on a budget of its own, inside the <see cref="MemoryGuard"/>.</summary>
    public static T Run<T>(WorkOptions? options, Func<Budget, T> procedure)
    {
        var budget = new Budget(options);
        return MemoryGuard.Run(() => budget.Stage, () => procedure(budget));
    }

    /// <summary>
    /// Runs a method that another can stand in for, on a fraction of the steps. Gives false if those or the memory run
    /// out, and then the other method still has all the steps that were left.
    /// </summary>
    public bool Try(double fraction, Action<Budget> method, long mostSteps = long.MaxValue)
    {
        var share = new WorkOptions
        {
            MaxSteps = Math.Min((long)(options.MaxSteps * fraction), mostSteps),
            Cancellation = Cancellation,
            Progress = (stage, steps) => options.Progress?.Invoke(stage, Spent + steps),
        };
        var part = new Budget(share) { Stage = Stage };
        try
        {
            method(part);
            return true;
        }
        catch (Exception exception) when (exception is OutOfMemoryException or LimitExceededException { Limit: nameof(share.MaxSteps) })
        {
            return false;
        }
        finally
        {
            (Spent, renewedAt) = (Spent + part.Spent, renewedAt + part.Spent);
        }
    }

    public void Spend(long steps = 1)
    {
        Spent += steps;
        if (Spent >= nextPoll) Poll();
    }

    /// <summary>Grants the full number of steps again, so that an answer already found is not lost while it is explained.</summary>
    public void Renew() => renewedAt = Spent;

    /// <summary>Grants some spent steps again, so that work on the side takes none from the main method.</summary>
    public void Refund(long steps) => renewedAt += steps;

    private void Poll()
    {
        options.Cancellation.ThrowIfCancellationRequested();
        if (Spent - renewedAt > options.MaxSteps)
        {
            var limit = options.MaxSteps.ToString("N0", CultureInfo.InvariantCulture);
            throw new LimitExceededException(nameof(WorkOptions.MaxSteps), $"Stopped after {limit} steps while {Stage}, with no answer.");
        }

        // Small work is not to blame for a full heap.
        if (Spent > PollInterval && Heap.IsNearlyFull()) throw new InsufficientMemoryException();
        options.Progress?.Invoke(Stage, Spent);
        nextPoll = Spent + Math.Min(PollInterval, options.MaxSteps - (Spent - renewedAt)) + 1;
    }
}
