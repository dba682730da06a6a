using System.Text.Json;
using TreeTransducers.Formats;

namespace TreeTransducers.Tests;

/// <summary>The model-labelled cases beside the checkout. Each result and witness is checked too.</summary>
public class SharedCaseTests
{
    [SharedTheory]
    [InlineData("definability")]
    [InlineData("inspection")]
    public void DefinabilityCasesGiveTheirAnswers(string file) => Assert.All(Cases(file), item =>
    {
        var transducer = Parse(item, "yaml");
        Assert.Equal(item.GetProperty("linear").GetBoolean(), Verify.Linearity(transducer).Result);
        Assert.Equal(item.GetProperty("linearKeepingLookAhead").GetBoolean(), Verify.Linearity(transducer, keepLookAhead: true).Result);
        Assert.Equal(item.GetProperty("homomorphism").GetBoolean(), Verify.Homomorphism(transducer).Result);
        var earliest = Construct.Earliest(transducer);
        Verify.SameFunction(transducer, earliest);
        if (item.TryGetProperty("canonicalStates", out var states)) Assert.Equal(states.GetInt32(), earliest.StateCount);
        foreach (var run in item.GetProperty("runs").EnumerateArray())
        {
            var input = TreeText.Parse(run.GetProperty("input").GetString()!);
            if (run.GetProperty("output").GetString() is { } output) Assert.Equal(output, Assert.Single(Evaluate.Outputs(transducer, input)).ToString());
            else Assert.Equal("OutsideDomain", Assert.Throws<TransducerException>(() => Evaluate.Outputs(transducer, input)).ErrorId);
        }
    });

    [SharedFact]
    public void EquivalenceCasesGiveTheirAnswers() => Assert.All(Cases("equivalence"), item =>
    {
        var (first, second) = (Parse(item, "yaml"), Parse(item, "other"));
        foreach (var (transducer, other) in new[] { (first, second), (second, first) })
        {
            var verdict = Decide.Equivalent(transducer, other);
            Assert.Equal(item.GetProperty("equivalent").GetBoolean(), verdict.Result);
            if (!verdict.Result) Evidence.Check(verdict, other);
        }
    });

    [SharedFact]
    public void FunctionalityCasesGiveTheirAnswers() => Assert.All(Cases("functionality"), item =>
    {
        var transducer = Parse(item, "yaml");
        var verdict = Decide.Functional(transducer);
        Assert.Equal(item.GetProperty("functional").GetBoolean(), verdict.Result);
        if (verdict.Result) Verify.SameFunction(transducer, Construct.Deterministic(transducer));
        else Evidence.Check(verdict);
    });

    private static Transducer Parse(JsonElement item, string key) => RandomTransducers.Parse(item.GetProperty(key).GetString()!);

    private static List<JsonElement> Cases(string name)
    {
        var cases = File.ReadLines(Path.Combine(Repository.Shared, "cases", name + ".jsonl")).Select(line => JsonSerializer.Deserialize<JsonElement>(line)).ToList();
        Assert.NotEmpty(cases);
        return cases;
    }
}
