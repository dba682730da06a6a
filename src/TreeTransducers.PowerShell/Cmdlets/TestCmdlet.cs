namespace TreeTransducers.PowerShell;

/// <summary>The base of the Test cmdlets: it writes a verdict as a bool, as itself, or as the transducer that passed.</summary>
public abstract class TestCmdlet : ProcedureCmdlet
{
    /// <summary>The default parameter set, in which a bool is written.</summary>
    internal const string AnswerSet = "Answer";

    private protected TestCmdlet()
    {
    }

    /// <summary>Writes a verdict in place of the bool, with Name, Result, Reason, Explanation, Witness and Transducer.</summary>
    [Parameter(ParameterSetName = nameof(Detailed))]
    public SwitchParameter Detailed { get; set; }

    /// <summary>Writes the transducers that pass, in place of the bool.</summary>
    [Parameter(ParameterSetName = nameof(PassThru))]
    public SwitchParameter PassThru { get; set; }

    // An "if" would take a missing bool for false.
    private protected sealed override bool FailureTerminates => !Detailed && !PassThru;

    private protected abstract Verdict Test();

    private protected sealed override void Process()
    {
        var verdict = Test();
        WriteVerbose(verdict.Name.Length == 0 ? verdict.Explanation : $"{verdict.Name}: {verdict.Explanation}");
        if (Detailed) WriteObject(verdict);
        else if (!PassThru) WriteObject(Answers.Create(verdict.Result, Transducer));
        else if (verdict.Result) WriteObject(Transducer);
    }
}
