using System.Text.RegularExpressions;
using TreeTransducers.Formats;

namespace TreeTransducers.Tests.Formats.Yaml;

public class ManualTests
{
    [Fact]
    public void EveryExampleReadsWithoutWarning()
    {
        var examples = Regex.Matches(Page("format.md"), "```yaml\n(.*?)```", RegexOptions.Singleline);
        Assert.NotEmpty(examples);
        Assert.All(examples, example => Assert.Single(TransducerYaml.Parse(example.Groups[1].Value, new ReadOptions { Warning = Assert.Fail })));
    }

    [Fact]
    public void EveryLimitHasItsRow()
    {
        var limits = typeof(FormatLimits).GetProperties().Select(property => property.GetValue(null)).OfType<FormatLimit>().Select(limit => (limit.Name, (long)limit.Value));
        foreach (var (name, value) in limits.Append(("TextLength", RankedTree.MaxTextLength)).Append(("MaxSteps", WorkOptions.DefaultMaxSteps)))
            Assert.Contains(FormattableString.Invariant($"| `{name}` | {value:N0} |"), Page("limits.md"));
    }

    private static string Page(string name) => File.ReadAllText(Path.Combine(Repository.Root, "docs", name));
}
