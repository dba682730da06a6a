using System.Collections;
using System.Management.Automation.Language;

namespace TreeTransducers.PowerShell;

/// <summary>Tab completion for -Encoding.</summary>
internal sealed class EncodingCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        EncodingArgumentAttribute.ShellNames().Keys.Concat(["windows-1250", "windows-1251", "windows-1252"])
            .Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase))
            .Select(name => new CompletionResult(name, name, CompletionResultType.ParameterValue, name));
}
