using CsCheck;
using TreeTransducers.Terms;

namespace TreeTransducers.Tests.Terms;

/// <summary>A store finds a term in one of several places, by its form. A dictionary of spellings has only one.</summary>
public class SharingTests
{
    // On both sides of the last symbol whose leaf skips the hash index.
    private static readonly int[] Symbols = [0, 1, 2, 1023, 1024, 1025, 70_000];

    [Fact]
    public void TermsAreEqualIntegersJustIfTheyAreSpeltAlike() => Gen.Select(Gen.Int[1, 40], Gen.Int.Uniform).SampleSeeded(100, sample =>
    {
        var (reach, random) = (sample.Item1, new Random(sample.Item2));
        var (store, numbers) = (new TermStore(null), new Dictionary<string, int>());
        for (var turn = 0; turn < 2_000; turn++)
        {
            if (random.Next(200) == 0) store.Reserve(random.Next(turn + 50));
            var (term, spelling) = AddRandom(store, random, reach);
            numbers.TryAdd(spelling, numbers.Count);
            Assert.Equal((numbers[spelling], numbers.Count), (term, store.Count));
        }

        Assert.All(numbers, known => Assert.Equal(known.Key, Spelling(store, known.Value)));
    });

    [Fact]
    public void TheFullTextIsThatOfThePrinter() => Gen.Int.SampleSeeded(100, seed =>
    {
        var (random, store, alphabet) = (new Random(seed), new TermStore(null), new Alphabet());
        string[] labels = ["a", "x1", "two words", "", "é😀"];
        store.Call(0, 1);
        store.Variable(2, 0);
        for (var turn = 0; turn < 60; turn++)
        {
            int[] children = [.. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(store.Count))];
            store.Make(alphabet.Intern(labels[random.Next(labels.Length)], children.Length), children);
        }

        var forest = new Forest(store, alphabet, ["q"], ["p"]);
        Assert.All(Enumerable.Range(0, store.Count).Select(term => new RankedTree(forest, term)), tree => Assert.Equal(tree.Abbreviate(int.MaxValue), tree.ToString()));
    });

    [Fact]
    public void TheTextOfASmallTreeCostsNothingForItsAlphabet()
    {
        var (store, alphabet) = (new TermStore(null), new Alphabet());
        for (var word = 0; word < 50_000; word++) alphabet.Intern($"w{word}", 0);
        var leaf = store.Leaf(49_999);
        var (tree, before) = (new RankedTree(new Forest(store, alphabet), leaf), GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal("w49999", tree.ToString());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 20_000);
    }

    // Most children are among the first few terms, so that the same parents come up again.
    private static (int Term, string Spelling) AddRandom(TermStore store, Random random, int reach)
    {
        var (symbol, variable, kind) = (Symbols[random.Next(Symbols.Length)], random.Next(5), random.Next(8));
        if (kind == 0) return (store.Call(symbol, variable), $"q{symbol}(x{variable})");
        if (kind == 1) return (store.Variable(variable, symbol - 1), $"x{variable}:{symbol - 1}");
        var children = new int[store.Count == 0 ? 0 : random.Next(4)];
        for (var i = 0; i < children.Length; i++) children[i] = random.Next(random.Next(4) == 0 ? store.Count : Math.Min(reach, store.Count));
        return (store.Make(symbol, children), $"{symbol}({string.Join(",", children)})");
    }

    private static string Spelling(TermStore store, int term) =>
        store.IsCall(term) ? $"q{store.State(term)}(x{store.SoleVariable(term)})"
        : store.IsVariable(term) ? $"x{store.SoleVariable(term)}:{store.Guard(term)}"
        : $"{store.Symbol(term)}({string.Join(",", store.Children(term).ToArray())})";
}
