namespace TreeTransducers.Terms;

/// <summary>
/// Substitution on shared terms: copies a term into a store, its own or another, replacing each call and variable.
/// Results are remembered until <see cref="Forget"/>, so the cost is linear in the shared size.
/// </summary>
/// <param name="source">Where the terms are.</param>
/// <param name="target">Where their images go.</param>
/// <param name="budget">Pays for each node.</param>
/// <param name="symbols">The target's id for each symbol, where the alphabets differ.</param>
internal sealed class TermRewriter(TermStore source, TermStore target, Budget budget, int[]? symbols = null)
{
    private const int Always = int.MaxValue;

    private readonly bool keepsGround = source == target && symbols is null;
    private readonly IntList pending = new();
    private readonly IntList images = new();
    private (int Epoch, int Image)[] memo = [];
    private int epoch = 1;

    /// <summary>Call this when the substitution changes. Ground terms stay remembered.</summary>
    public void Forget() => epoch++;

    /// <summary>Copies a term with its calls and variables as they are.</summary>
    public int Copy(int term) => Rewrite(term, leaf => source.IsCall(leaf)
        ? target.Call(source.State(leaf), source.SoleVariable(leaf))
        : target.Variable(source.SoleVariable(leaf), source.Guard(leaf)));

    /// <summary>The image of a term.</summary>
    /// <param name="term">The term.</param>
    /// <param name="replace">Meets each distinct call and variable once, from left to right. It must not use this rewriter.</param>
    /// <param name="replaceWhole">Picks further open subterms to hand to <paramref name="replace"/> instead of descending.</param>
    public int Rewrite(int term, Func<int, int> replace, Func<int, bool>? replaceWhole = null)
    {
        if (term >= memo.Length) Array.Resize(ref memo, Math.Max(source.Count, memo.Length * 2));
        if (!TryAtOnce(term, replace, replaceWhole)) Open(term, replace, replaceWhole);
        while (pending.Count > 0)
        {
            // A complemented entry is a node whose children's images are on top of the other stack.
            var node = pending.Pop();
            if (node < 0) Build(~node);
            else if (!TryAtOnce(node, replace, replaceWhole)) Open(node, replace, replaceWhole);
        }

        return images.Pop();
    }

    // Adds the image of a node, unless that needs those of its children.
    private bool TryAtOnce(int node, Func<int, int> replace, Func<int, bool>? replaceWhole)
    {
        if (memo[node].Epoch >= epoch) images.Add(memo[node].Image);
        else if (keepsGround && source.IsGround(node)) images.Add(node);
        else if (!source.IsSymbol(node) || (replaceWhole is not null && !source.IsGround(node) && replaceWhole(node))) Finish(node, replace(node));
        else return false;
        return true;
    }

    private void Open(int node, Func<int, int> replace, Func<int, bool>? replaceWhole)
    {
        var (children, done) = (source.Children(node), 0);
        budget.Spend(1 + children.Length);
        while (done < children.Length && TryAtOnce(children[done], replace, replaceWhole)) done++;
        if (done == children.Length) Build(node);
        else pending.Add(~node);
        for (var i = children.Length - 1; i >= done; i--) pending.Add(children[i]);
    }

    private void Build(int node)
    {
        var first = images.Count - source.Children(node).Length;
        var image = target.Make(symbols is null ? source.Symbol(node) : symbols[source.Symbol(node)], images.Skip(first));
        images.Truncate(first);
        Finish(node, image);
    }

    private void Finish(int node, int image)
    {
        memo[node] = (source.IsGround(node) ? Always : epoch, image);
        images.Add(image);
    }
}
