using TreeTransducers.Formats;

namespace TreeTransducers.Tests;

/// <summary>The paper's examples and the hard corners, in cases/. The first line of each file has its model-labelled answers.</summary>
public class WorkedCaseTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "TreeTransducers.Tests", "cases");

    public static TheoryData<string> Names => [.. Directory.GetFiles(Folder).Select(path => Path.GetFileNameWithoutExtension(path))];

    public static Transducer Load(string name) => TransducerYaml.Read(Path.Combine(Folder, name + ".yaml")).Single();

    [Theory]
    [MemberData(nameof(Names))]
    public void GivesTheAnswersOfItsFirstLine(string name)
    {
        var transducer = Load(name);
        var expected = File.ReadLines(Path.Combine(Folder, name + ".yaml")).First();
        var actual = expected.Contains("functional")
            ? $"# functional: {Word(Decide.Functional(transducer))}"
            : $"# linear: {Word(Verify.Linearity(transducer))}; linear keeping look-ahead: {Word(Verify.Linearity(transducer, true))}; homomorphism: {Word(Verify.Homomorphism(transducer))}";
        Assert.Equal(expected, actual);
    }

    [Theory]
    [InlineData("not-twinned", Reason.NotTwinned)]
    [InlineData("not-lca-conform", Reason.NotLcaConform)]
    [InlineData("split-across-states", Reason.NotLcaConform)]
    [InlineData("erase-or-keep", Reason.LookAheadNeeded)]
    [InlineData("leftmost-leaf", Reason.LookAheadNeeded)]
    [InlineData("domain-not-top-down", Reason.DomainNotTopDown)]
    [InlineData("split-checkers", Reason.DomainNotCheckable)]
    [InlineData("pumped-side-output", Reason.DomainNotCheckable)]
    [InlineData("second-rule-not-functional", Reason.NotAFunction)]
    [InlineData("constant", Reason.AsWritten)]
    [InlineData("constant-copy", Reason.Holds)]
    public void TellsTheReasonsApart(string name, Reason reason) => Assert.Equal(reason, Decide.Linearizable(Load(name)).Reason);

    private static string Word(Verdict verdict) => verdict.Result ? "yes" : "no";
}
