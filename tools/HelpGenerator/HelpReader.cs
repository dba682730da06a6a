using System.Management.Automation;
using System.Reflection;
using System.Xml.Linq;

namespace HelpGenerator;

/// <summary>Joins the attributes of the cmdlets with their doc comments.</summary>
/// <remarks>Attributes are read as data, because those of PowerShellStandard.Library have no behaviour.</remarks>
internal sealed class HelpReader(XDocument comments)
{
    private readonly Dictionary<string, XElement> members = comments.Descendants("member").ToDictionary(member => (string)member.Attribute("name")!);
    private readonly Dictionary<string, string> cmdletNames = [];

    public IReadOnlyList<CommandHelp> Read(Assembly assembly)
    {
        var cmdlets = assembly.GetExportedTypes().Where(type => Attributes<CmdletAttribute>(type).Any()).ToList();
        foreach (var type in cmdlets) cmdletNames["T:" + type.FullName] = string.Join('-', Arguments(Attributes<CmdletAttribute>(type).Single()));
        return [.. cmdlets.Select(ReadCommand).OrderBy(command => command.Name, StringComparer.Ordinal)];
    }

    private static IEnumerable<CustomAttributeData> Attributes<T>(MemberInfo member) => member.CustomAttributes.Where(data => data.AttributeType == typeof(T));

    private static IEnumerable<object> Arguments(CustomAttributeData data) => data.ConstructorArguments
        .SelectMany(argument => argument.Value as IEnumerable<CustomAttributeTypedArgument> ?? [argument]).Select(argument => argument.Value!);

    private static object? Named(CustomAttributeData data, string name) => data.NamedArguments.Where(argument => argument.MemberName == name)
        .Select(argument => argument.TypedValue.Value).SingleOrDefault();

    private static Usage ReadUsage(CustomAttributeData data) => new(
        (string?)Named(data, "ParameterSetName"),
        Named(data, "Mandatory") is true,
        (int?)Named(data, "Position"),
        Named(data, "ValueFromPipeline") is true,
        Named(data, "ValueFromPipelineByPropertyName") is true);

    private static string Unindent(XElement? block)
    {
        var lines = (block?.Value ?? "").TrimEnd().Split('\n').SkipWhile(string.IsNullOrWhiteSpace).ToList();
        var margin = lines.Where(line => line.Trim().Length > 0).Select(line => line.Length - line.TrimStart().Length).DefaultIfEmpty().Min();
        return string.Join('\n', lines.Select(line => line[Math.Min(margin, line.Length)..]));
    }

    private CommandHelp ReadCommand(Type type)
    {
        var comment = members["T:" + type.FullName];
        var cmdlet = Attributes<CmdletAttribute>(type).Single();
        var remarks = comment.Element("remarks");
        var parameters = type.GetProperties().Where(property => Attributes<ParameterAttribute>(property).Any()).Select(ReadParameter);
        if (Named(cmdlet, "SupportsShouldProcess") is true)
            parameters = parameters.Append(Switch("WhatIf", "Says what would be written, and writes nothing.")).Append(Switch("Confirm", "Asks before writing."));

        return new CommandHelp(
            cmdletNames["T:" + type.FullName],
            (string?)Named(cmdlet, "DefaultParameterSetName"),
            Text(comment.Element("summary")),
            remarks is null ? [] : [.. remarks.Elements("para").DefaultIfEmpty(remarks).Select(Text)],
            [.. parameters],
            [.. Attributes<OutputTypeAttribute>(type).SelectMany(Arguments).Select(output => output.ToString()!).Distinct()],
            [.. comment.Elements("example").Select(e => new ExampleHelp(Text(e.Element("para")), Unindent(e.Element("code")), Unindent(e.Element("output"))))],
            [.. comment.Elements("seealso").Select(Reference)]);

        static ParameterHelp Switch(string name, string text) => new(name, ParameterHelp.Switch, text, [new(null, false, null, false, false)], [], [], false);
    }

    private ParameterHelp ReadParameter(PropertyInfo property)
    {
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        return new ParameterHelp(
            property.Name,
            type.Name,
            Text(members[$"P:{property.DeclaringType!.FullName}.{property.Name}"].Element("summary")),
            [.. Attributes<ParameterAttribute>(property).Select(ReadUsage)],
            [.. Attributes<AliasAttribute>(property).SelectMany(Arguments).Cast<string>()],
            type.IsEnum ? Enum.GetNames(type) : [.. Attributes<ValidateSetAttribute>(property).SelectMany(Arguments).Cast<string>()],
            Attributes<SupportsWildcardsAttribute>(property).Any());
    }

    private string Text(XElement? element)
    {
        var pieces = (element?.Nodes() ?? []).Select(node => node switch
        {
            XText text => text.Value,
            XElement { Name.LocalName: "c" } code => $"`{code.Value}`",
            XElement { Name.LocalName: "see" } link => $"`{Reference(link)}`",
            _ => throw new InvalidDataException($"Help cannot show {node}."),
        });
        return string.Join(' ', string.Concat(pieces).Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }

    private string Reference(XElement link)
    {
        var target = (string)link.Attribute("cref")!;
        return cmdletNames.GetValueOrDefault(target, target.Split('.')[^1]);
    }
}
