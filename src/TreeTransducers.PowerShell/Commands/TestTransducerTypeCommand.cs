namespace TreeTransducers.PowerShell.Commands;

/// <summary>Tests whether a transducer maps the trees of one automaton into those of another.</summary>
/// <remarks>
/// <para>
/// True if every output, for every tree of -From, is a tree of -To. A tree without an output does not count against it.
/// The transducer may be of any kind, and need not be a function.
/// </para>
/// <para>For a no, <c>Witness.Input</c> of the -Detailed verdict is a smallest input that fails, and <c>Witness.Output</c> is its output outside -To.</para>
/// </remarks>
/// <example>
/// <para>Prove that a pass leaves negations only on atoms, whatever its input.</para>
/// <code>
/// $normal = Import-TreeAutomaton examples/formats/normal-formulas.rtg
/// Import-TransducerYaml examples/negation-normal-form.yaml | Test-TransducerType -To $normal
/// </code>
/// <output>True</output>
/// </example>
/// <example>
/// <para>Find out why it does not keep a formula free of "or".</para>
/// <code>
/// $noOr = Import-TreeAutomaton examples/formats/without-or.timbuk
/// $verdict = Import-TransducerYaml examples/negation-normal-form.yaml | Test-TransducerType -From $noOr -To $noOr -Detailed
/// "$($verdict.Witness.Input) gives $($verdict.Witness.Output)"
/// </code>
/// <output>not(and(p, p)) gives or(not(p), not(p))</output>
/// </example>
/// <seealso cref="ImportTreeAutomatonCommand"/>
/// <seealso cref="GetTransducerDomainCommand"/>
[Cmdlet(VerbsDiagnostic.Test, "TransducerType", DefaultParameterSetName = AnswerSet)]
[OutputType(typeof(bool), ParameterSetName = [AnswerSet])]
[OutputType(typeof(Verdict), ParameterSetName = [nameof(Detailed)])]
[OutputType(typeof(Transducer), ParameterSetName = [nameof(PassThru)])]
public sealed class TestTransducerTypeCommand : TestCmdlet
{
    /// <summary>The automaton of the inputs. By default all inputs count.</summary>
    [Parameter]
    [AutomatonArgument]
    [ValidateNotNull]
    public TreeAutomaton? From { get; set; }

    /// <summary>The automaton that must accept every output.</summary>
    [Parameter(Mandatory = true)]
    [AutomatonArgument]
    public TreeAutomaton To { get; set; } = null!;

    private protected override Verdict Test() => Decide.Type(Transducer, From, To, Options);
}
