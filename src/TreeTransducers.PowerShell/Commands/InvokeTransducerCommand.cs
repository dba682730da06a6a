namespace TreeTransducers.PowerShell.Commands;

/// <summary>Runs a transducer on trees.</summary>
/// <remarks>
/// <para>
/// Writes the output tree of each input. A nondeterministic transducer gives each of its distinct outputs.
/// A tree outside the domain is an OutsideDomain error that names the node, the state and the missing rule.
/// </para>
/// <para>
/// An input may have variables for subtrees that are left open, and then the output shows the state calls on them.
/// Where the transducer has look-ahead, give each variable its look-ahead state, as in <c>x1:p</c>.
/// </para>
/// </remarks>
/// <example>
/// <para>Run a transducer on one tree.</para>
/// <code>Import-TransducerYaml examples/mirror.yaml | Invoke-Transducer -Tree 'f(a, f(a, b))'</code>
/// <output>f(f(b, a), a)</output>
/// </example>
/// <example>
/// <para>Pipe in the trees. A variable stands for any subtree.</para>
/// <code>
/// $mirror = Import-TransducerYaml examples/mirror.yaml
/// 'f(a, b)', 'f(x1, a)' | Invoke-Transducer -Transducer $mirror
/// </code>
/// <output>
/// f(b, a)
/// f(a, q(x1))
/// </output>
/// </example>
[Cmdlet(VerbsLifecycle.Invoke, "Transducer")]
[OutputType(typeof(RankedTree))]
public sealed class InvokeTransducerCommand : ProcedureCmdlet
{
    /// <summary>The inputs: trees, or their text such as <c>f(a, g(b))</c>.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public object[] Tree { get; set; } = [];

    private protected override void Process()
    {
        foreach (var tree in Tree) Attempt(Transducer, () => WriteObject(Evaluate.Outputs(Transducer, Argument.ToTree(tree, Reading()), Options), true));
    }
}
