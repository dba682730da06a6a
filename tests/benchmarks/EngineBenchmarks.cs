using BenchmarkDotNet.Attributes;
using TreeTransducers.Formats;
using TreeTransducers.Tests.Support;

namespace TreeTransducers.Benchmarks;

/// <summary>The procedures without PowerShell, at two sizes of each family, to show how they grow. Each checks its answer.</summary>
[MemoryDiagnoser]
[InProcess]
[WarmupCount(1)]
[IterationCount(3)]
[InvocationCount(1, 1)]
public class EngineBenchmarks
{
    private static readonly Dictionary<string, (Func<int, string> Yaml, bool Linear, bool Homomorphism)> Families = new()
    {
        ["late strings"] = (size => StringTransducer.Late(size).Yaml(), true, false),
        ["bounded copying"] = (size => Workloads.BoundedCopying(size), true, false),
        ["partial copying"] = (size => Workloads.BoundedCopying(size, partial: true), true, false),
        ["long chain"] = (size => Workloads.Chain(size, "LAST(e) -> f(e, z)\nLAST(z) -> f(z, e)"), true, false),
        ["deep no"] = (Workloads.DeepNo, false, false),
        ["tall rules"] = (Workloads.Tall, true, false),
        ["wide axiom"] = (Workloads.Wide, true, true),
        ["big alphabet"] = (Workloads.BigAlphabet, true, true),
    };

    private string yaml = "";
    private Transducer transducer = null!;
    private Transducer earliest = null!;

    public static IEnumerable<string> Names => Families.Keys;

    [ParamsSource(nameof(Names))]
    public string Family { get; set; } = "";

    [Params(10_000, 100_000)]
    public int Size { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        yaml = Families[Family].Yaml(Size);
        transducer = TransducerYaml.Parse(yaml)[0];
        earliest = Construct.Earliest(transducer);
    }

    [Benchmark]
    public void Parse() => Expect(TransducerYaml.Parse(yaml)[0].RuleCount == transducer.RuleCount);

    [Benchmark]
    public void Earliest() => Expect(Construct.Earliest(transducer).StateCount == earliest.StateCount);

    // The twinned test always runs, where rules that are linear as written would need no work.
    [Benchmark]
    public void Twinned() => Expect(Decide.ZeroOutputTwinned(transducer).Result == Families[Family].Linear);

    [Benchmark]
    public void Homomorphism() => Expect(Decide.Homomorphism(transducer).Result == Families[Family].Homomorphism);

    [Benchmark]
    public void Equivalent() => Expect(Decide.Equivalent(transducer, earliest).Result);

    private static void Expect(bool correct)
    {
        if (!correct) throw new InvalidOperationException("The timed work gave a wrong answer.");
    }
}
