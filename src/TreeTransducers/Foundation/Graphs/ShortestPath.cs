namespace TreeTransducers.Graphs;

/// <summary>Breadth-first search in a graph that is given by a function.</summary>
internal static class ShortestPath
{
    /// <summary>
    /// A shortest path from a source to a goal: its first vertex, each edge with the vertex that it enters, and its last vertex.
    /// Null if there is none. An edge between two vertices that pass <c>isSwitch</c> adds no length. Such chains must be short.
    /// </summary>
    public static (int Start, List<(TEdge Edge, int Target)> Edges, int End)? Find<TEdge>(
        IEnumerable<int> sources, Func<int, IEnumerable<(TEdge Edge, int Target)>> successors, Func<int, bool> isGoal, Budget budget, Func<int, bool>? isSwitch = null)
    {
        var cameFrom = new Dictionary<int, (int Source, TEdge Edge)?>();
        var queue = new Queue<int>(sources.Distinct());
        foreach (var source in queue) cameFrom[source] = null;
        while (queue.Count > 0)
        {
            var vertex = queue.Dequeue();
            if (isGoal(vertex))
            {
                var (edges, end) = (new List<(TEdge, int)>(), vertex);
                for (; cameFrom[vertex] is { } back; vertex = back.Source) edges.Add((back.Edge, vertex));
                edges.Reverse();
                return (vertex, edges, end);
            }

            Expand(vertex);
        }

        return null;

        void Expand(int vertex)
        {
            foreach (var (edge, target) in successors(vertex))
            {
                budget.Spend(cameFrom.ContainsKey(target) ? 1 : 16);
                if (cameFrom.ContainsKey(target)) continue;
                cameFrom[target] = (vertex, edge);
                queue.Enqueue(target);
                if (isSwitch is not null && isSwitch(vertex) && isSwitch(target)) Expand(target);
            }
        }
    }

    /// <summary>A shortest way from a vertex back to itself on which some edge writes, or null.</summary>
    public static List<(TEdge Edge, int Target)>? WritingLoop<TEdge>(
        int vertex, Func<int, IEnumerable<(TEdge Edge, int Target, bool Writes)>> successors, Budget budget, Func<int, bool>? isSwitch = null)
    {
        // The search runs on twice the vertex, plus one once something has been written.
        var path = Find(
            [2 * vertex],
            at => successors(at / 2).Select(next => (next.Edge, (2 * next.Target) + (next.Writes ? 1 : at % 2))),
            at => at == (2 * vertex) + 1,
            budget,
            at => isSwitch?.Invoke(at / 2) == true);
        return path?.Edges.ConvertAll(level => (level.Edge, level.Target / 2));
    }
}
