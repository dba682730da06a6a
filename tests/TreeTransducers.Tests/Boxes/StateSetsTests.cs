using CsCheck;
using TreeTransducers.Boxes;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Boxes;

/// <summary>Sets, partitions and maps of look-ahead states, against plain lists.</summary>
public class StateSetsTests
{
    // Sparse, dense and nearly full sets.
    private static readonly Gen<(int Count, int[][] Lists)> Lists = Gen.Select(Gen.Int[1, 150], Gen.Int.Uniform, (count, seed) =>
    {
        var random = new Random(seed);
        var densities = Enumerable.Range(0, 5).Select(_ => new[] { 0.02, 0.5, 0.98 }[random.Next(3)]);
        return (count, densities.Select(density => Enumerable.Range(0, count).Where(_ => random.NextDouble() < density).ToArray()).ToArray());
    });

    [Fact]
    public void EqualSetsHaveOneNumber() => Lists.SampleSeeded(300, sample =>
    {
        var (sets, lists) = (new StateSets(sample.Count, new Budget()), sample.Lists);
        var numbers = Array.ConvertAll(lists, sets.Of);
        Assert.Equal(lists[0], sets[numbers[0]].ToArray());
        Assert.Equal(lists[0].Length, sets.Count(numbers[0]));
        Assert.Equal(lists[0], Enumerable.Range(0, sample.Count).Where(state => sets.Contains(numbers[0], state)));
        Assert.Equal(sets.Of(lists[0].Intersect(lists[1])), sets.Intersect(numbers[0], numbers[1]));
        Assert.Equal(sets.Of(lists[0].Except(lists[1])), sets.Except(numbers[0], numbers[1]));
        Assert.Equal(sets.Of(lists.SelectMany(list => list)), sets.Union(numbers));

        var doubled = new StateSets(2 * sample.Count, new Budget());
        int[] Image(int state) => [state, (2 * sample.Count) - 1 - state];
        Assert.Equal(doubled.Of(lists[0].SelectMany(Image)), sets.Images(doubled, state => Image(state))(numbers[0]));
    });

    [Fact]
    public void ARegionIsTheStatesOfJustTheSameSets() => Lists.SampleSeeded(300, sample =>
    {
        var (sets, lists) = (new StateSets(sample.Count, new Budget()), Array.FindAll(sample.Lists, list => list.Length > 0));
        var (partitions, partition) = (sets.Partitions, sets.Partitions.Of(Array.ConvertAll(lists, sets.Of)));
        var regions = Enumerable.Range(0, sample.Count)
            .GroupBy(state => string.Join(' ', Enumerable.Range(0, lists.Length).Where(index => lists[index].Contains(state))))
            .Where(region => region.Key.Length > 0).ToList();
        Assert.Equal(regions.Select(sets.Of), partitions.Regions(partition).ToArray());
        Assert.Equal(regions.Select(region => region.Key), regions.Select((_, index) => string.Join(' ', partitions.Holders(partition, index).ToArray())));
        Assert.Equal(sets.Union(partitions.Regions(partition)), partitions.Whole(partition));
        Assert.All(Enumerable.Range(0, sample.Count), state => Assert.Equal(regions.FindIndex(region => region.Contains(state)), partitions.IndexOf(partition, state)));
    });

    [Fact]
    public void AMapDoesNotShowHowItWasGiven() => Lists.SampleSeeded(300, sample =>
    {
        var sets = new StateSets(sample.Count, new Budget());
        var maps = new StateMaps(sets, (value, _) => value, new Budget());
        int[] states = [.. Enumerable.Range(0, sample.Count)], some = sample.Lists[0], part = sample.Lists[1];
        int Value(int state) => some.Contains(state) ? 1 : 0;
        var map = maps.Of([.. states.GroupBy(Value).Select(group => (sets.Of(group), group.Key))]);
        Assert.Equal(map, maps.Of([.. states.Select(state => (state, Value(state)))]));
        Assert.Equal(states.Select(Value), maps.Values(map));
        if (part.Length == 0) return;
        Assert.Equal(part.Except(some).DefaultIfEmpty(StateSets.Empty).First(), maps.FirstDifference(maps.Of(sets.Of(part), 1), map, (_, _, _) => true));
    });
}
