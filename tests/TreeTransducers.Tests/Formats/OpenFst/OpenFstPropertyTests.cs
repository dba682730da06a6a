using CsCheck;
using TreeTransducers.Formats;
using static TreeTransducers.Tests.Support.Exchange;

namespace TreeTransducers.Tests.Formats.OpenFst;

public class OpenFstPropertyTests
{
    private static readonly string[] Words = ["", "a", "b", "aa", "ab", "ba", "bb", "aab", "aba", "bba", "abab"];

    [Fact]
    public void MachinesMeanTheirPathsInEveryFormThatIsWritten()
    {
        var tally = Seeded.Check(Gen.Int.Uniform, 400, seed =>
        {
            var random = new Random(seed);
            Arc[] arcs = [.. Enumerable.Range(0, random.Next(1, 9)).Select(i => new Arc(i == 0 ? 0 : random.Next(4), random.Next(4), "aabb-"[random.Next(5)], "yz-"[random.Next(3)]))];
            int[] finals = [.. Enumerable.Range(0, 4).Where(_ => random.Next(2) == 0)];
            var text = string.Concat(arcs.Select(arc => $"{arc.From} {arc.To} {arc.Input} {arc.Output}|")).Replace("-", "<eps>") + string.Join("|", finals);
            Transducer transducer;
            try
            {
                transducer = OpenFstText.Read(Source(text));
            }
            catch (SourceException error) when (error.ErrorId == "EpsilonLoop" && arcs.Any(arc => arc.Input == '-' && arc.Output != '-' && Reaches(arcs, arc.To, arc.From, 4)))
            {
                return "loop";
            }

            // These constructions bring in checks, deletion and look-ahead, which the writer must turn back into arcs.
            var isFunction = Decide.Functional(transducer).Result;
            Transducer[] forms = isFunction ? [transducer, Construct.Earliest(transducer), Construct.Deterministic(transducer)] : [transducer];
            foreach (var form in forms.Select(Reread).Prepend(transducer))
            {
                foreach (var word in Words) Assert.Equal(Paths(arcs, finals, 0, word, [0]).Distinct().Select(Chain).Order(StringComparer.Ordinal), OutputsOf(form, Chain(word)));
            }

            return isFunction ? "function" : "relation";
        });
        Assert.True(tally["function"] > 40 && tally["relation"] > 40, tally.Text());
    }

    [Theory]
    [InlineData(Family.LookAhead)]
    [InlineData(Family.BottomUp)]
    [InlineData(Family.Inspection)]
    [InlineData(Family.Deep)]
    [InlineData(Family.Nondeterministic)]
    public void EveryKindOfTransducerOnStringsIsWrittenExactly(Family family)
    {
        var onStrings = RandomTransducers.Pipelines(family, Family.Total).Select(pair => pair.First).Where(yaml => yaml.StartsWith("input: {a: 1, e: 0}", StringComparison.Ordinal));
        var tally = Seeded.Check(onStrings, 40, yaml =>
        {
            var transducer = RandomTransducers.Parse(yaml);
            if (transducer.GetOutputAlphabet().Any(symbol => symbol.Name == "c")) return "another leaf";
            var again = OpenFstText.Read(SourceText.FromString(Written(writer => OpenFstText.Write(transducer, writer, null, null))), null, new OpenFstOptions(EndSymbol: "e"));
            foreach (var tree in Verify.SmallInputs(transducer).Take(6))
                Assert.Equal(NaiveInterpreter.Outputs(transducer, tree, 1000).Select(output => output.ToString()), OutputsOf(again, tree.ToString()));
            return "written";
        });
        Assert.True(tally["written"] > 20, tally.Text());
    }

    private static Transducer Reread(Transducer transducer) => OtherFormats.ParseTransducer(Written(writer => OtherFormats.WriteOpenFst(transducer, writer, TextWriter.Null, TextWriter.Null)));

    private static string Chain(string word) => string.Concat(word.Select(c => c + "(")) + "end" + new string(')', word.Length);

    private static bool Reaches(Arc[] arcs, int from, int to, int steps) =>
        from == to || (steps > 0 && arcs.Any(arc => arc.From == from && arc.Input == '-' && Reaches(arcs, arc.To, to, steps - 1)));

    // Once the reader has accepted the machine, coming back to a state without reading can add nothing.
    private static IEnumerable<string> Paths(Arc[] arcs, int[] finals, int state, string word, int[] visited) =>
    [
        .. word.Length == 0 && finals.Contains(state) ? [""] : Array.Empty<string>(),
        .. from arc in arcs
           where arc.From == state && (arc.Input == '-' ? !visited.Contains(arc.To) : word.StartsWith(arc.Input))
           from rest in arc.Input == '-' ? Paths(arcs, finals, arc.To, word, [.. visited, arc.To]) : Paths(arcs, finals, arc.To, word[1..], [arc.To])
           select arc.Output == '-' ? rest : arc.Output + rest,
    ];

    private sealed record Arc(int From, int To, char Input, char Output);
}
