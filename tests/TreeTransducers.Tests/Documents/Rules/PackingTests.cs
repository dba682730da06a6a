using CsCheck;
using TreeTransducers.Documents;
using TreeTransducers.Tests.Documents.Questions;
using TreeTransducers.Work;
using static TreeTransducers.Tests.Documents.Rules.RuleFiles;

namespace TreeTransducers.Tests.Documents.Rules;

public class PackingTests
{
    public static TheoryData<DocumentFormat> Formats => [.. Enum.GetValues<DocumentFormat>()];

    [Theory]
    [MemberData(nameof(Formats))]
    public void PassesOverALargePackedDocumentAgreeWithTheNaiveOnes(DocumentFormat format)
    {
        var extended = 0;
        Gen.Int.SampleSeeded(100, seed =>
        {
            var random = new Random(seed);
            var words = Lexicon.Pick(format, random);
            var rules = new RandomRules(words, random).Make();
            rules.CopiesOtherwise = true;
            Item plain = new Node(format == DocumentFormat.Json ? Name.List : new Name("all"), [.. words.Documents(random, 150).Select(input => input.Items[0])]);
            var (packed, interpreter) = (Pack(plain), new DocumentInterpreter(rules, Budget.Unlimited()));
            for (var pass = 0; pass < 2 && plain.Size < 5_000; pass++)
            {
                // The naive rules leave adjacent texts apart, so sizes and the next input come from a run without packing.
                var (expected, unpacked, actual) = (new NaiveRules(rules).Run(plain)!, interpreter.Run(plain)!, interpreter.Run(packed)!);
                Assert.Equal(Item.SizeOf(unpacked), Item.SizeOf(actual));
                Assert.True(new TreeDocument(format, expected, rules.Tag).Equals(new TreeDocument(format, actual, rules.Tag)));
                if (actual is not [Node output]) break;
                if (output.Pack is not null && output.Pack != (packed as Node)?.Pack) Interlocked.Increment(ref extended);
                (plain, packed) = (unpacked[0], output);
            }
        });
        Assert.True(extended > 10, $"{extended} outputs were packed");
    }

    [Theory]
    [InlineData(40)]
    [InlineData(1_000)]
    public void CopiesOfAPackedNodeAreRunOnce(int depth)
    {
        var input = Document(string.Concat(Enumerable.Repeat("<a>", depth).Concat(Enumerable.Repeat("</a>", depth))), DocumentFormat.Xml);
        var output = One(Yaml("xml", "q(a(x1)) -> b(q(x1), q(x1))\nq(a()) -> c()")).Run(input, new WorkOptions { MaxSteps = 100 * depth });
        Assert.Equal(depth < 60 ? (1L << depth) - 1 : Item.MaxSize, output.Items[0].Size);
    }

    [Fact]
    public void ASubtreeWithoutTheNamesOfAnyRuleCostsOneStep()
    {
        var text = $"<html><script>x</script><div>{string.Concat(Enumerable.Repeat("<p id=\"1\">t<em>u</em></p>", 5_000))}</div></html>";
        var output = One(Yaml("xml", "q(script(_...)) -> ()")).Run(Document(text, DocumentFormat.Xml), new WorkOptions { MaxSteps = 100 });
        Assert.Equal(text.Replace("<script>x</script>", "", StringComparison.Ordinal), output.ToString());
    }

    [Fact]
    public void ADocumentKeepsOnlyItsNeighboursAlive()
    {
        var records = DocumentText.Parse(string.Concat(Enumerable.Range(0, 5_000).Select(line => $"{{\"a\": [{line}]}}\n")), DocumentFormat.Json);
        Assert.All(records, (record, line) => Assert.Equal($"{{\"a\": [{line}]}}", record.ToString()));
        Assert.All(records, record => Assert.InRange(((Node)record.Items[0]).Pack!.RowCount, 2, 300));
    }

    [Fact]
    public void PassesOverAWholeDocumentLeaveItPacked()
    {
        const string Text = "<a><b><c/></b></a>";
        var (document, same) = (Document(Text, DocumentFormat.Xml), Document(Text, DocumentFormat.Xml));
        Assert.True(document.Equals(same) && OneType(TypeYaml("xml", "T", "T: ?n(T*)")).Accepts(document));
        Assert.NotNull(DocumentSketch.Of(document, [], 10, 10));

        // Children that the root had kept would come back as the same objects.
        var root = (Node)document.Items[0];
        Assert.NotSame(root.Unpacked().Children, root.Unpacked().Children);
    }

    private static Item Pack(Item item)
    {
        var pack = new PackedItems();
        return ItemRewriter.BottomUp([item], node =>
        {
            pack.Push(node.Name, node.Fields, node.Children);
            return (Node)pack.Pop();
        })[0];
    }
}
