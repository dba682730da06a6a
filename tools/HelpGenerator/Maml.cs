using System.Globalization;
using System.Xml.Linq;

namespace HelpGenerator;

/// <summary>Writes MAML, the XML that Get-Help reads.</summary>
internal static class Maml
{
    private static readonly XNamespace Msh = "http://msh";
    private static readonly XNamespace M = "http://schemas.microsoft.com/maml/2004/10";
    private static readonly XNamespace C = "http://schemas.microsoft.com/maml/dev/command/2004/10";
    private static readonly XNamespace D = "http://schemas.microsoft.com/maml/dev/2004/10";

    public static XDocument Write(IEnumerable<CommandHelp> commands) => new(new XElement(
        Msh + "helpItems",
        new XAttribute("schema", "maml"),
        new XAttribute(XNamespace.Xmlns + "maml", M),
        new XAttribute(XNamespace.Xmlns + "command", C),
        new XAttribute(XNamespace.Xmlns + "dev", D),
        commands.Select(Command)));

    private static XElement Command(CommandHelp command) => new(
        C + "command",
        new XElement(
            C + "details",
            new XElement(C + "name", command.Name),
            new XElement(C + "verb", command.Name.Split('-')[0]),
            new XElement(C + "noun", command.Name.Split('-')[1]),
            Description(command.Synopsis)),
        Description(command.Description.DefaultIfEmpty(command.Synopsis)),
        new XElement(C + "syntax", command.Syntax().Select(set => new XElement(
            C + "syntaxItem", new XElement(M + "name", command.Name), set.Select(item => Parameter(item.Parameter, item.Usage))))),
        new XElement(C + "parameters", command.Parameters.Select(parameter => Parameter(parameter, parameter.Usages[0]))),
        new XElement(C + "inputTypes", command.Parameters.Where(parameter => parameter.Usages.Any(usage => usage.ByValue))
            .Select(parameter => new XElement(C + "inputType", Type(parameter.Type), Description($"Binds to -{parameter.Name}.")))),
        new XElement(C + "returnValues", command.Outputs.Select(output => new XElement(C + "returnValue", Type(output)))),
        new XElement(C + "examples", command.Examples.Select(Example)),
        new XElement(C + "relatedLinks", command.Related.Append("about_TreeTransducer")
            .Select(name => new XElement(M + "navigationLink", new XElement(M + "linkText", name), new XElement(M + "uri")))));

    private static XElement Parameter(ParameterHelp parameter, Usage usage) => new(
        C + "parameter",
        new XAttribute("required", usage.Mandatory),
        new XAttribute("globbing", parameter.Wildcards),
        new XAttribute("pipelineInput", usage.ByValue ? "True (ByValue)" : usage.ByPropertyName ? "True (ByPropertyName)" : "False"),
        new XAttribute("position", usage.Position?.ToString(CultureInfo.InvariantCulture) ?? "named"),
        new XAttribute("aliases", string.Join(", ", parameter.Aliases.DefaultIfEmpty("none"))),
        new XElement(M + "name", parameter.Name),
        Description(parameter.Description),
        parameter.Values.Count == 0 ? null : new XElement(C + "parameterValueGroup", parameter.Values.Select(Value)),
        parameter.Type == ParameterHelp.Switch ? null : Value(parameter.Type),
        Type(parameter.Type));

    private static XElement Example(ExampleHelp example, int index) => new(
        C + "example",
        new XElement(M + "title", $"Example {index + 1}: {Plain(example.Title)}"),
        new XElement(D + "code", example.Code),
        new XElement(D + "remarks", new XElement(M + "para", example.Output), new XElement(M + "para")));

    private static XElement Value(string text) => new(C + "parameterValue", new XAttribute("required", true), text);

    private static XElement Type(string name) => new(D + "type", new XElement(M + "name", name));

    private static XElement Description(params IEnumerable<string> paragraphs) =>
        new(M + "description", paragraphs.Select(paragraph => new XElement(M + "para", Plain(paragraph))));

    private static string Plain(string markdown) => markdown.Replace("`", "", StringComparison.Ordinal);
}
