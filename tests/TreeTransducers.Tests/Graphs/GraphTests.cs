using CsCheck;
using TreeTransducers.Collections;
using TreeTransducers.Graphs;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Graphs;

public class GraphTests
{
    [Fact]
    public void ComponentsAreTheClassesOfMutualReach() => Gen.Int[1, 9].SelectMany(size => Gen.Int[0, size - 1].Array[0, 2].Array[size]).SampleSeeded(500, graph =>
    {
        var components = new Components(ToRows(graph), new Budget());
        var reach = graph.Select((_, start) => graph.Aggregate(new[] { start }, (seen, _) => [.. seen.Union(seen.SelectMany(vertex => graph[vertex]))])).ToList();
        foreach (var (from, to) in from a in Enumerable.Range(0, graph.Length) from b in Enumerable.Range(0, graph.Length) select (a, b))
        {
            Assert.Equal(reach[from].Contains(to) && reach[to].Contains(from), components[from] == components[to]);
            Assert.True(!reach[from].Contains(to) || components[to] <= components[from]);
        }
    });

    [Fact]
    public void PartitionRefinementAgreesWithMooresAlgorithm() => Gen.Int[1, 14].SelectMany(size => Gen.Int[0, size - 1].Array[0, 2].Array[size]).SampleSeeded(1000, graph =>
    {
        var labels = Array.ConvertAll(graph, successors => successors.Length);
        var expected = graph.Aggregate(labels, (blocks, _) => Numbered(graph.Select((successors, vertex) => string.Join(',', successors.Prepend(vertex).Select(next => blocks[next])))));
        Assert.Equal(expected, Numbered(PartitionRefinement.Coarsest(labels, 3, ToRows(graph), new Budget())));
    });

    private static int[] Numbered<T>(IEnumerable<T> keys) => [.. keys.Select(key => keys.Distinct().ToList().IndexOf(key))];

    private static Rows ToRows(int[][] graph)
    {
        var rows = new Rows();
        foreach (var successors in graph) rows.AddRow(successors);
        return rows;
    }
}
