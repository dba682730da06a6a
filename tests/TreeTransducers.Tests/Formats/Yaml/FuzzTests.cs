using TreeTransducers.Formats;
using TreeTransducers.Formats.Yaml;
using Xunit.Abstractions;

namespace TreeTransducers.Tests.Formats.Yaml;

public class FuzzTests(ITestOutputHelper log)
{
    private static readonly string[] Tokens =
    [
        "[", "]", "{", "}", "- ", ": ", "? ", " #", "|", "|\n", ">-", "|2", "&a ", "*a", "!", "!!str ", "<<: ", "---\n", "...\n", "%YAML 1.2\n", "%TAG ! a\n", "\\U", "\\x",
        "x1", "x0", "_", "$t", " if ", "x1: p", "rules:", "axiom: ", "let:", "states: ", "final: ", "‘", "’", "\uFDD0",
    ];

    [Fact]
    public void DamagedFilesAreRefusedOrSurviveExport()
    {
        string[] samples = [.. Samples.EveryKey, .. Samples.EveryKey, .. Directory.GetFiles(Samples.Folder, "*.yaml", SearchOption.AllDirectories).Where(file => !file.Contains("wrong")).Order().Select(file => SourceText.Load(file).Text)];
        var (accepted, refused) = new MutationFuzzer(samples, Tokens).Run(8000, text =>
        {
            foreach (var transducer in TransducerYaml.Parse(text, new ReadOptions { Warning = _ => { } }))
            {
                var export = TransducerYaml.ToText(transducer);
                Assert.Null(Record.Exception(() => Assert.Equal(export, TransducerYaml.ToText(Samples.One(export)))));
            }
        });
        log.WriteLine($"{accepted} accepted, {refused} refused");
        Assert.True(accepted > 500 && refused > 500);
    }

    [Fact]
    public void HidingRunsOfRulesChangesNothing()
    {
        var (list, block) = (Samples.Lines(10, i => $"  - q(f{i}(x1:p, x2)) -> a"), Samples.Lines(10, i => $"  q(g{i}(x1, x2)) -> \"a b\""));
        string[] samples = [$"axiom: a\nrules:\n{list}name: b\n", $"rules: |\n{block}checks:\n{list}", $"description: |\n{list}rules: '\n{list}  '", $"rules: &r >\n{block}name: [\n{block}  ]"];
        var hidden = 0;
        var (accepted, refused) = new MutationFuzzer(samples, Tokens).Run(6000, text =>
        {
            var source = SourceText.FromString(text);
            var runs = RuleRuns.Find(source);
            if (YamlLoader.TryLoad(source, runs, default) is not { } quick || runs.Count == 0) return;
            hidden++;
            Assert.Null(Record.Exception(() => Assert.Equal(YamlLoader.TryLoad(source, [], default).Value.Documents.Select(Shape), quick.Documents.Select(Shape))));
        });
        log.WriteLine($"{accepted} accepted, {refused} refused, {hidden} with hidden lines");
        Assert.True(hidden > 500);
    }

    // The value of a block is left out: that of a block of rules is never used.
    private static string Shape(YamlNode node) =>
        $"{node.Kind} {node.Start} {node.End} ({(node.Content is List<YamlNode> children ? string.Join(", ", children.Select(Shape)) : node.Kind == YamlKind.Block ? null : MaskedText.Unmask((string)node.Content ?? ""))})";
}
