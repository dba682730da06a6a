using System.Diagnostics;

namespace TreeTransducers.PowerShell;

/// <summary>Shows the stage and the steps of a procedure, once it has run long enough for someone to wonder.</summary>
internal sealed class ProgressBar(PSCmdlet cmdlet)
{
    private const int QuietMilliseconds = 1000;
    private const int RefreshMilliseconds = 250;

    private static int lastActivity;

    private readonly Stopwatch clock = new();
    private long nextRefresh = QuietMilliseconds;
    private ProgressRecord? shown;

    public void Report(string stage, long steps)
    {
        clock.Start();
        if (clock.ElapsedMilliseconds < nextRefresh) return;
        nextRefresh = clock.ElapsedMilliseconds + RefreshMilliseconds;
        var activity = shown?.ActivityId ?? Interlocked.Increment(ref lastActivity);
        shown = new ProgressRecord(activity, cmdlet.MyInvocation.MyCommand.Name, $"{stage}: {steps:N0} steps");
        cmdlet.WriteProgress(shown);
    }

    public void Clear()
    {
        clock.Reset();
        nextRefresh = QuietMilliseconds;
        if (shown is null) return;
        cmdlet.WriteProgress(new ProgressRecord(shown.ActivityId, shown.Activity, "done") { RecordType = ProgressRecordType.Completed });
        shown = null;
    }
}
