using System.Globalization;

namespace TreeTransducers.Formats;

/// <summary>The paths from the root of a tree to its marked nodes.</summary>
internal sealed class MarkTrie
{
    private MarkTrie(int term) => Term = term;

    public int Term { get; }

    public bool IsMarked { get; private set; }

    /// <summary>By child index, from 0.</summary>
    public Dictionary<int, MarkTrie> Children { get; } = [];

    /// <summary>Reads paths such as <c>2.1</c>. The empty path is the root.</summary>
    public static MarkTrie Of(RankedTree tree, IEnumerable<string> marks)
    {
        var root = new MarkTrie(tree.Root);
        foreach (var mark in marks)
        {
            var node = root;
            foreach (var step in mark.Length == 0 ? [] : mark.Split('.'))
            {
                var children = tree.Forest.Terms.Children(node.Term);
                if (!int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var number) || number < 1 || number > children.Length)
                    throw new TransducerException("NoSuchNode", $"The tree has no node {Spelling.Show(mark)}. A node is named by its path: 2.1 is the first child of the root's second child.");
                if (!node.Children.TryGetValue(number - 1, out var next)) node.Children[number - 1] = next = new MarkTrie(children[number - 1]);
                node = next;
            }

            node.IsMarked = true;
        }

        return root;
    }

    /// <summary>This node and those below it, down to the first that is marked or where paths part.</summary>
    public List<MarkTrie> Stretch()
    {
        List<MarkTrie> stretch = [this];
        for (var node = this; !node.IsMarked && node.Children.Count == 1; stretch.Add(node)) node = node.Children.Values.First();
        return stretch;
    }
}
