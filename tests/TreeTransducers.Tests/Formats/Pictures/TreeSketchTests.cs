using System.Globalization;
using System.Text.RegularExpressions;
using TreeTransducers.Formats;

namespace TreeTransducers.Tests.Formats.Pictures;

public class TreeSketchTests
{
    [Fact]
    public void DrawsAWholeTree()
    {
        var sketch = new TreeSketch(TreeText.Parse("f(g(a, x1), \"b\\u001b\"(c))"), ["1.2"], 100, 100);
        Assert.Equal("f\n├── g\n│   ├── a\n│   └── x1  ◀\n└── \"b\\u001b\"\n    └── c", TreeOutline.Draw(sketch));
        Assert.StartsWith("f\n|-- g\n|   |-- a\n|   `-- x1  <==\n`-- ", TreeOutline.Draw(sketch, ascii: true));
    }

    [Theory]
    [InlineData(1, 1_000_000, "f\n└── f\n    └── f\n        └── … 999,998 nodes\nShowing 3 of 1,000,001 nodes.")]
    [InlineData(1_000_000, 1, "f\n├── a\n├── a\n└── … 999,998 subtrees, 999,998 nodes\nShowing 3 of 1,000,001 nodes.")]
    [InlineData(2, 1000, "f\n├── f\n│   └── … 2 subtrees, over 10^18 nodes\n└── f\n    └── … 2 subtrees, over 10^18 nodes\nShowing 3 of about 10^301 nodes.")]
    public void SaysWhatItLeavesOut(int rank, int height, string expected) =>
        Assert.Equal(expected, TreeOutline.Draw(new TreeSketch(LargeTrees.Full(rank, height), [], 3, 10)));

    [Fact]
    public void SkipsTheWayDownToADeepMark()
    {
        var drawing = TreeOutline.Draw(new TreeSketch(LargeTrees.Full(1, 1_000_000), [string.Join(".", Enumerable.Repeat(1, 1_000_000))], 5, 5));
        Assert.Equal("f f ⋮ 999,996 levels f f a ◀ Showing 5 of 1,000,001 nodes.", Regex.Replace(drawing, @"[\s└─]+", " "));
    }

    [Fact]
    public void EveryMarkIsShownAndEveryNodeOfAChainIsAccountedFor()
    {
        var random = new Random(1);
        for (var round = 0; round < 500; round++)
        {
            int rank = random.Next(1, 4), height = random.Next(60), maxNodes = random.Next(1, 30);
            string[] marks = [.. Enumerable.Range(0, random.Next(5)).Select(_ => string.Join(".", Enumerable.Range(0, random.Next(height + 1)).Select(_ => random.Next(rank) + 1))).Distinct()];
            var sketch = new TreeSketch(LargeTrees.Full(rank, height), marks, maxNodes, random.Next(1, 10));
            var nodes = Walk(sketch.Root, 0).ToList();
            Assert.Equal(marks.Select(mark => (mark.Length + 1) / 2).Order(), nodes.Where(item => item.Node.IsMarked).Select(item => item.Depth).Order());
            Assert.Equal(nodes.Exists(item => item.Node.Kind == SketchKind.Gap), sketch.Omission is not null);
            Assert.InRange(nodes.Count, 1, 3 * (maxNodes + (18 * marks.Length)));
            if (rank == 1) Assert.Equal(height + 1, nodes.Sum(item => Levels(item.Node)));
        }

        static int Levels(SketchNode node) => node.Kind == SketchKind.Gap ? int.Parse(node.Label.Split(' ')[1], CultureInfo.InvariantCulture) : 1;

        static IEnumerable<(SketchNode Node, int Depth)> Walk(SketchNode node, int depth) =>
            node.Children.SelectMany(child => Walk(child, depth + Levels(node))).Prepend((node, depth));
    }

    [Theory]
    [InlineData("3")]
    [InlineData("0")]
    [InlineData("1.1")]
    [InlineData("1.")]
    [InlineData("root")]
    public void RefusesAMarkThatNamesNoNode(string mark) =>
        Assert.Equal("NoSuchNode", Assert.Throws<TransducerException>(() => new TreeSketch(TreeText.Parse("f(a, b)"), [mark], 9, 9)).ErrorId);
}
