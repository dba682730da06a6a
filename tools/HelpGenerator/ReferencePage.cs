namespace HelpGenerator;

/// <summary>Writes docs/cmdlets.md.</summary>
internal static class ReferencePage
{
    private const int SharedBy = 3;

    public static string Write(IReadOnlyList<CommandHelp> commands)
    {
        // A parameter that many cmdlets inherit is described once.
        var shared = commands.SelectMany(command => command.Parameters).GroupBy(parameter => (parameter.Name, parameter.Description))
            .Where(group => group.Count() >= SharedBy).ToDictionary(group => group.Key, group => group.First());
        string[] lines =
        [
            "<!-- Made from the doc comments in src/TreeTransducers.PowerShell by the Docs task of build.ps1. -->",
            "# Cmdlets",
            "",
            "`Get-Help <cmdlet> -Full` gives the same text. The examples run in the folder that holds `examples/`.",
            "[Concepts](concepts.md) describes the answers, the objects and the errors.",
            "",
            "| Cmdlet | Purpose |",
            "|---|---|",
            .. commands.Select(command => $"| [{command.Name}](#{command.Name.ToLowerInvariant()}) | {command.Synopsis} |"),
            "",
            "## Shared parameters",
            .. Table([.. shared.Values.OrderBy(parameter => parameter.Name, StringComparer.Ordinal)]),
            .. commands.SelectMany(command => Section(command, [.. command.Parameters.Where(p => !shared.ContainsKey((p.Name, p.Description)))])),
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string[] Section(CommandHelp command, ParameterHelp[] own) =>
    [
        "",
        $"## {command.Name}",
        .. command.Description.Prepend(command.Synopsis).SelectMany(paragraph => new[] { "", paragraph }),
        .. Fenced("text", command.Syntax().Select(set => string.Join(' ', set.Select(item => Syntax(item.Parameter, item.Usage)).Prepend(command.Name)))),
        .. Table(own),
        .. command.Examples.SelectMany(Example),
    ];

    private static string[] Example(ExampleHelp example) =>
        ["", example.Title, .. Fenced("powershell", [example.Code]), .. example.Output.Length == 0 ? [] : Fenced("text", [example.Output])];

    private static string[] Fenced(string language, IEnumerable<string> lines) => ["", "```" + language, .. lines, "```"];

    private static string[] Table(ParameterHelp[] parameters) => parameters.Length == 0 ? [] :
        ["", "| Parameter | Meaning |", "|---|---|", .. parameters.Select(p => $"| `-{p.Name}` | {p.Description.Replace("|", "\\|", StringComparison.Ordinal)} |")];

    private static string Syntax(ParameterHelp parameter, Usage usage)
    {
        var name = usage.Position is null ? $"-{parameter.Name}" : $"[-{parameter.Name}]";
        var value = parameter.Values.Count > 0 ? $" {{{string.Join(" | ", parameter.Values)}}}" : parameter.Type == ParameterHelp.Switch ? "" : $" <{parameter.Type}>";
        return usage.Mandatory ? name + value : $"[{name}{value}]";
    }
}
