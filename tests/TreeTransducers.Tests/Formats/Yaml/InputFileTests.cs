using TreeTransducers.Formats;

namespace TreeTransducers.Tests.Formats.Yaml;

public class InputFileTests
{
    private const string Clean = """
        lookahead:
          - né -> p
          - no -> r
          - f(_, _) -> r
        axiom: q(x1)
        rules:
          - q(f(x1:p, x2)) -> g(q(x2), q(x1))
          - q(f(x1:r, x2)) -> q(x1)
          - q(né) -> 007
          - q(no) -> null
        """;

    public static TheoryData<string> SameFiles =>
        [.. Directory.GetFiles(Path.Combine(Samples.Folder, "same")).Select(file => "same/" + Path.GetFileName(file)), "clean.yaml"];

    [Theory]
    [MemberData(nameof(SameFiles))]
    public void ReadsAsTheCleanFile(string file)
    {
        List<string> warnings = [];
        var transducer = Assert.Single(TransducerYaml.Read(Path.Combine(Samples.Folder, file), new ReadOptions { Warning = warnings.Add }));
        Assert.Equal(Clean, transducer.ToString());
        Assert.Equal(["f/2", "no/0", "né/0"], transducer.GetInputAlphabet().Select(symbol => symbol.ToString()));
        Assert.Equal(Path.GetFileNameWithoutExtension(file), transducer.Name);
        Assert.Equal(file.Contains("1252") ? 1 : 0, warnings.Count);
    }

    [Theory]
    [InlineData("extra-bracket", 8, "InvalidSyntax", "unmatched )")]
    [InlineData("missing-bracket", 8, "InvalidSyntax", "unclosed (")]
    [InlineData("misspelt-state", 9, "UnknownState", "qq has no rules. Did you mean q?")]
    [InlineData("state-in-other-case", 9, "UnknownState", "Q has no rules. Did you mean q?")]
    [InlineData("unbound-variable", 9, "InvalidVariable", "x3 is not on the left")]
    [InlineData("bare-variable", 8, "InvalidVariable", "must stand under a state")]
    [InlineData("named-variables", 9, "UnknownSymbol", "variables are x1, x2 and so on")]
    [InlineData("repeated-variable", 9, "InvalidVariable", "x1 occurs twice on the left")]
    [InlineData("overlap", 12, "Overlap", "on line 8", "kind: nondeterministic")]
    [InlineData("wrong-rank", 9, "WrongRank", "f has rank 2")]
    [InlineData("unknown-guard", 9, "UnknownState", "rr is not a look-ahead state")]
    [InlineData("misspelt-key", 6, "UnknownKey", "Did you mean axiom?")]
    [InlineData("duplicate-key", 12, "DuplicateKey", "rules is given twice")]
    [InlineData("cut-by-comment", 11, "InvalidSyntax", "as a comment", "\"#\"")]
    [InlineData("cut-by-tag", 6, "InvalidYaml", "! as a tag", "'!(q(x1))'")]
    [InlineData("tab-indent", 10, "InvalidYaml", "tab in the indentation")]
    [InlineData("unclosed-brace", 1, "InvalidYaml", "unclosed {")]
    [InlineData("title-line", 1, "InvalidYaml", "text before the first key")]
    [InlineData("alias-cycle", 7, "InvalidYaml", "contains itself")]
    [InlineData("let-cycle", 13, "InvalidDefinition", "t is defined by itself")]
    [InlineData("empty", 1, "NoTransducer", "holds no transducer")]
    public void IsRefusedWithFileLineAndCause(string name, int line, string id, params string[] phrases)
    {
        var path = Path.Combine(Samples.Folder, "wrong", name + ".yaml");
        var error = Assert.Throws<SourceException>(() => TransducerYaml.Read(path));
        Assert.Equal((path, line, id), (error.Path, error.Line, error.ErrorId));
        Assert.Equal(File.ReadAllText(path).Split('\n')[line - 1], error.LineText);
        Assert.StartsWith($"{path}, line {line}: ", error.Message);
        Assert.All([.. phrases, error.LineText.Trim()], phrase => Assert.Contains(phrase, error.Message));
    }
}
