using CsCheck;
using TreeTransducers.Collections;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Collections;

/// <summary>The tables that change their layout with their content, against .NET's collections.</summary>
public class TableTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void APairMapKeepsItsPairsAsItGrows(bool isBounded) => Gen.Select(Gen.Int[1, 60], Gen.Int[1, 60], Gen.Int.Uniform).SampleSeeded(100, sample =>
    {
        var (height, width, random) = (sample.Item1, sample.Item2, new Random(sample.Item3));
        var (map, expected) = (new PairMap(isBounded ? (height, width) : null), new Dictionary<(int, int), int>());
        for (var turn = 0; turn < height * width; turn++)
        {
            var (first, second) = (random.Next(height), random.Next(width));
            Assert.Equal(expected.GetValueOrDefault((first, second), -1), map.Find(first, second));
            if (expected.TryAdd((first, second), turn)) map.Add(first, second, turn);
        }
    });

    [Fact]
    public void TheLowerBoundCountsTheSmallerItems() => Gen.OneOfConst(int.MinValue, -1, 0, 1, 2, 7, int.MaxValue).Array[1, 20].SampleSeeded(300, items =>
    {
        Array.Sort(items, 1, items.Length - 1);
        Assert.Equal(items.Skip(1).Count(item => item < items[0]), ((Slice)items).Skip(1).LowerBound(items[0]));
    });

    [Fact]
    public void ABlockListKeepsItsItemsAcrossBlocksAndAfterClearing()
    {
        var list = new BlockList<int>();
        foreach (var count in new[] { 20, 70_000, 5, 90_000 })
        {
            list.Clear();
            for (var item = 0; item < count; item++) list.Add(count + item);
            Assert.Equal(Enumerable.Range(count, count), Enumerable.Range(0, list.Count).Select(index => list[index]));
        }
    }

    [Fact]
    public void SparseAndDenseSubsetsAgree() => Gen.Select(Gen.Int[1, 200], Gen.Int.Uniform).SampleSeeded(200, sample =>
    {
        var (range, random) = (Enumerable.Range(0, sample.Item1).ToArray(), new Random(sample.Item2));
        var table = new SubsetTable(range.Length, new Budget());
        var lists = new[] { 0.01, 0.03, 0.5, 0.97, 1 }.Select(density => Array.FindAll(range, _ => random.NextDouble() < density)).ToArray();
        foreach (var (one, other) in lists.SelectMany(one => lists.Select(other => (one, other))))
        {
            int first = table.Intern(one), second = table.Intern(other), both = table.Intersect(first, second);
            Assert.Equal(one.Intersect(other), table[both].ToArray());
            Assert.Equal(one.Intersect(other), range.Where(member => table.Contains(both, member)));
            Assert.Equal(!one.Except(other).Any(), table.IsSubset(first, second));
            Assert.True(table.IsSubset(both, second));
        }
    });
}
