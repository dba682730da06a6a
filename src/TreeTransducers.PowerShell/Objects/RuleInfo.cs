namespace TreeTransducers.PowerShell;

/// <summary>A rule as the shell shows it. Every property is a plain value, so it goes whole into JSON, CSV and other processes.</summary>
public sealed class RuleInfo
{
    private readonly TransducerRule rule;

    internal RuleInfo(TransducerRule rule) => this.rule = rule;

    /// <inheritdoc cref="TransducerRule.State"/>
    public string State => rule.State;

    /// <summary>The input symbol at the root of its left side, as in <c>f/2</c>.</summary>
    public string Symbol => rule.Symbol.ToString();

    /// <inheritdoc cref="TransducerRule.Line"/>
    public int Line => rule.Line;

    /// <inheritdoc cref="TransducerRule.ToString"/>
    public string Text => rule.ToString();

    /// <inheritdoc/>
    public override string ToString() => Text;
}
