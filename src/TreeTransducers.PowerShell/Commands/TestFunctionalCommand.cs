namespace TreeTransducers.PowerShell.Commands;

/// <summary>Decides whether each input has at most one output.</summary>
/// <remarks>
/// <para>Only a nondeterministic transducer can fail. The witness of a no has an input and two of its outputs.</para>
/// </remarks>
/// <example>
/// <para>The rules guess, but only one guess ever works out.</para>
/// <code>Import-TransducerYaml examples/kinds/serial-comma.yaml | Test-Functional</code>
/// <output>True</output>
/// </example>
/// <example>
/// <para>Find an input with two outputs.</para>
/// <code>(Import-TransducerYaml examples/kinds/word-senses.yaml | Test-Functional -Detailed).Witness</code>
/// </example>
/// <seealso cref="ConvertToDeterministicCommand"/>
[Cmdlet(VerbsDiagnostic.Test, "Functional", DefaultParameterSetName = AnswerSet)]
[OutputType(typeof(bool), ParameterSetName = [AnswerSet])]
[OutputType(typeof(Verdict), ParameterSetName = [nameof(Detailed)])]
[OutputType(typeof(Transducer), ParameterSetName = [nameof(PassThru)])]
public sealed class TestFunctionalCommand : TestCmdlet
{
    private protected override Verdict Test() => Decide.Functional(Transducer, Options);
}
