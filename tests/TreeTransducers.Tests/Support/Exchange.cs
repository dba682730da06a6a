using TreeTransducers.Formats;
using TreeTransducers.Terms;
using TreeTransducers.Transducers;

namespace TreeTransducers.Tests.Support;

/// <summary>Shorthands for the tests of other tools' formats. In a text, a bar stands for a line end.</summary>
public static class Exchange
{
    internal static SourceText Source(string text) => SourceText.FromString(text.Replace('|', '\n'));

    public static string Peer(string folder, string file) => Path.Combine(Repository.Shared, "peers", folder, file);

    public static TreeAutomaton Grammar(string text) => TiburonGrammar.Read(Source(text));

    public static Transducer FromYaml(string text) => TransducerYaml.Parse(text.Replace('|', '\n'))[0];

    public static string Written(Action<TextWriter> write)
    {
        using var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }

    public static List<string> WarningsOf(Action<ReadOptions> read)
    {
        var warnings = new List<string>();
        read(new ReadOptions { Warning = warnings.Add });
        return warnings;
    }

    /// <summary>The texts of the outputs in ordinal order; none outside the domain.</summary>
    public static string[] OutputsOf(Transducer transducer, string input)
    {
        try
        {
            return [.. Evaluate.Outputs(transducer, TreeText.Parse(input)).Select(tree => tree.ToString()).Order(StringComparer.Ordinal)];
        }
        catch (TransducerException error) when (error.ErrorId == "OutsideDomain")
        {
            return [];
        }
    }

    public static void AssertFault(Action read, string errorId, int line, string cause)
    {
        var error = Assert.Throws<SourceException>(read);
        Assert.Contains(cause, error.Message);
        Assert.Equal((errorId, line), (error.ErrorId, error.Line));
    }

    /// <summary>The writer must name what it cannot express, and must not have started.</summary>
    public static void AssertNotExpressible(Action<TextWriter> write, string what)
    {
        Assert.Empty(Written(writer =>
        {
            var error = Assert.Throws<TransducerException>(() => write(writer));
            Assert.Equal("NotExpressible", error.ErrorId);
            Assert.Contains(what, error.Message);
        }));
    }

    /// <summary>The transducer that copies each tree over these symbols.</summary>
    public static Transducer Identity(IEnumerable<Symbol> symbols)
    {
        var parts = new TransducerParts(null);
        parts.Axioms.Add(new Axiom(TermStore.None, parts.Terms.Call(parts.States.Intern("copy"), 0)));
        foreach (var symbol in symbols.Distinct())
        {
            var calls = Enumerable.Range(0, symbol.Rank).Select(variable => parts.Terms.Call(0, variable)).ToArray();
            parts.Rules.Add(new Rule(0, parts.ShallowPattern(parts.Input.Intern(symbol.Name, symbol.Rank)), parts.Terms.Make(parts.Output.Intern(symbol.Name, symbol.Rank), calls)));
        }

        return new Transducer(parts);
    }

    public static void AssertSameTrees(TreeAutomaton first, TreeAutomaton second)
    {
        var identity = Identity(first.GetAlphabet().Concat(second.GetAlphabet()));
        Assert.Null(Decide.Type(identity, first, second).Witness);
        Assert.Null(Decide.Type(identity, second, first).Witness);
    }
}
