namespace HelpGenerator;

/// <summary>The help of one cmdlet. Its texts are Markdown, with no markup but backticks.</summary>
internal sealed record CommandHelp(
    string Name,
    string? DefaultSet,
    string Synopsis,
    IReadOnlyList<string> Description,
    IReadOnlyList<ParameterHelp> Parameters,
    IReadOnlyList<string> Outputs,
    IReadOnlyList<ExampleHelp> Examples,
    IReadOnlyList<string> Related)
{
    /// <summary>The parameters of each parameter set, positional ones first.</summary>
    public IEnumerable<IReadOnlyList<(ParameterHelp Parameter, Usage Usage)>> Syntax() =>
        Parameters.SelectMany(parameter => parameter.Usages).Select(usage => usage.Set).Prepend(DefaultSet).OfType<string>().Distinct().DefaultIfEmpty()
            .Select(set => Parameters
                .SelectMany(parameter => parameter.Usages.Where(usage => usage.Set is null || usage.Set == set).Select(usage => (parameter, usage)))
                .OrderBy(item => item.usage.Position ?? int.MaxValue).ThenBy(item => !item.usage.Mandatory).ToList());
}

internal sealed record ParameterHelp(
    string Name, string Type, string Description, IReadOnlyList<Usage> Usages, IReadOnlyList<string> Aliases, IReadOnlyList<string> Values, bool Wildcards)
{
    public const string Switch = "SwitchParameter";
}

/// <summary>How a parameter binds in one parameter set, or in all if <paramref name="Set"/> is null.</summary>
internal sealed record Usage(string? Set, bool Mandatory, int? Position, bool ByValue, bool ByPropertyName);

/// <summary>An example. <paramref name="Output"/> is what it prints, or empty if that is not shown.</summary>
internal sealed record ExampleHelp(string Title, string Code, string Output);
