using System.Text;
using TreeTransducers.Tests.Support;

namespace TreeTransducers.Benchmarks;

/// <summary>Writes the inputs that Compare-Peers.ps1 gives to the cmdlets and to the other tools.</summary>
internal static class WorkloadFiles
{
    private const int Labels = 4;

    public static void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        foreach (var (name, transducer) in new[] { ("late", StringTransducer.Late(100_000)), ("first", StringTransducer.Relabelling(1000)), ("second", StringTransducer.Relabelling(100)) })
        {
            Save($"{name}.yaml", transducer.Yaml());
            Save($"{name}.txt", transducer.Fst());
        }

        foreach (var size in new[] { 10_000, 100_000 })
        {
            Save($"copying-{size}.yaml", Workloads.BoundedCopying(size));
            Save($"redundant-{size}.yaml", Workloads.RedundantStates(size));
            Save($"other-{size}.yaml", Workloads.RedundantStates(size, seed: 2));
        }

        // Two families have a rule for each pair of kinds, so fewer kinds give them ten times the rules.
        foreach (var (name, family) in WidePass.Families)
        {
            SavePass($"wide {name}", family(120));
            SavePass($"wider {name}", family(name.EndsWith("pairs", StringComparison.Ordinal) ? 380 : 1200));
        }

        Save("partial-10000.yaml", Workloads.BoundedCopying(10_000, partial: true));
        foreach (var size in new[] { 1000, 2000 }) Save($"pairs-{size}.yaml", Workloads.AllPairs(size));
        foreach (var size in new[] { 100, 200 }) Save($"lookahead-{size}.yaml", Workloads.WideLookAhead(size));
        Save("lexicon.yaml", Lexicons.Yaml(20_000, LexiconLayout.Sentences, functional: true));
        Save("homonyms.yaml", Lexicons.Yaml(20_000, LexiconLayout.Sentences, functional: false));
        foreach (var levels in new[] { 1000, 10_000 }) Save($"exponential {levels}.yaml", Workloads.Exponential(levels));
        Save("tree.txt", Tree(1_000_001, xml: false));
        Save("tree.xml", Tree(1_000_001, xml: true));
        Save("mirror.yaml", Mirror());
        Save("mirror.xsl", MirrorStylesheet());
        Save("page.xml", DocumentFiles.Page(500_000));
        Save("sanitiser.xsl", DocumentFiles.Stylesheet);
        Save("script.json", DocumentFiles.Script(500_001));
        Save("minus-assign.jq", DocumentFiles.Filter);
        foreach (var format in new[] { "xml", "json", "sexp", "penn" })
        {
            SaveDocumentPasses($"pass {format}", new DocumentWorkloads(format), 80);
            SaveDocumentPasses($"long pass {format}", new DocumentWorkloads(format, kinds: 400), 800);
        }

        void SavePass(string name, WidePass pass)
        {
            Save($"{name}.yaml", pass.Yaml);
            Save($"{name} other.yaml", pass.Other);
            Save($"{name} answers.txt", $"{pass.Linear} {pass.LinearKeepingLookAhead} {pass.Homomorphism} True");
        }

        void SaveDocumentPasses(string name, DocumentWorkloads passes, int rules)
        {
            Save($"{name}.yaml", passes.Pass(rules));
            Save($"{name} twin.yaml", passes.Pass(rules, hasTwin: true));
            Save($"{name} idle.yaml", passes.Idle(rules));
            Save($"{name} type.yaml", passes.Type);
        }

        void Save(string name, string text) => File.WriteAllText(Path.Combine(folder, name), text);
    }

    /// <summary>A random binary tree with an odd number of nodes. Random splits keep it shallow enough for xsltproc, and for recursion.</summary>
    public static string Tree(int nodes, bool xml)
    {
        var (random, text) = (new Random(nodes), new StringBuilder());
        Add(nodes / 2);
        return text.ToString();

        void Add(int inner)
        {
            var label = (inner == 0 ? "a" : "f") + random.Next(Labels);
            text.Append(!xml ? label : inner == 0 ? $"<{label}/>" : $"<{label}>");
            if (inner == 0) return;
            var left = random.Next(inner);
            text.Append(xml ? "" : "(");
            Add(left);
            text.Append(xml ? "" : ", ");
            Add(inner - 1 - left);
            text.Append(xml ? $"</{label}>" : ")");
        }
    }

    /// <summary>Swaps the children on every other level, and renames the leaves there.</summary>
    public static string Mirror() => Workloads.Yaml("p(x1)", Enumerable.Range(0, Labels).Select(i =>
        $"p(f{i}(x1, x2)) -> f{i}(q(x2), q(x1))\nq(f{i}(x1, x2)) -> f{i}(p(x1), p(x2))\np(a{i}) -> b{i}\nq(a{i}) -> a{i}"));

    private static string MirrorStylesheet()
    {
        var templates = Enumerable.Range(0, Labels).Select(i =>
            Template($"f{i}", "p", $"<f{i}>{Call("*[2]", "q")}{Call("*[1]", "q")}</f{i}>") + Template($"f{i}", "q", $"<f{i}>{Call("*", "p")}</f{i}>")
            + Template($"a{i}", "p", $"<b{i}/>") + Template($"a{i}", "q", $"<a{i}/>"));
        return $"""<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:template match="/">{Call("*", "p")}</xsl:template>{string.Concat(templates)}</xsl:stylesheet>""";

        static string Call(string select, string mode) => $"""<xsl:apply-templates select="{select}" mode="{mode}"/>""";

        static string Template(string match, string mode, string body) => $"""<xsl:template match="{match}" mode="{mode}">{body}</xsl:template>""";
    }
}
