namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// For each meeting, the fewest items of a tree that stands there, and of the input around that tree. The first come from the
/// leaves up (Knuth, 1977) and the others from the root down, in time linear in the graph.
/// </summary>
internal sealed class Surroundings
{
    /// <summary>In place of a size: there is no such input.</summary>
    public const long None = long.MaxValue;

    private readonly MeetingGraph graph;
    private readonly long[] inside;
    private readonly long[] outside;

    public Surroundings(MeetingGraph graph)
    {
        this.graph = graph;
        graph.Rules.Book.Budget.Spend(graph.Readings.Sum(reading => 8L + (4 * (reading.Below.Length + reading.Meetings.Count))));
        (inside, outside) = (Unknown(), Unknown());
        FindInsides();
        FindOutsides();
    }

    /// <summary>The fewest items around a tree at a meeting.</summary>
    public long Of(int meeting) => outside[meeting];

    /// <summary>The fewest items that an input has besides the letter of a reading and its first subtrees.</summary>
    public long Of(Reading reading, int subtrees) =>
        HasTree(reading) && reading.Meetings.Min(Of) is not None and var around ? around + Inside(reading, subtrees) : None;

    private bool HasTree(Reading reading) => Array.TrueForAll(reading.Below, below => inside[below] != None);

    private long Inside(Reading reading, int from) => reading.Below.Skip(from).Sum(below => inside[below]);

    private long Size(Reading reading) => graph.Rules.Alphabet[reading.Letter].Size + Inside(reading, 0);

    private long[] Unknown() => [.. Enumerable.Repeat(None, graph.MeetingCount)];

    private void FindInsides()
    {
        var queue = new SizeQueue<Reading>();
        var above = graph.Readings.SelectMany(reading => reading.Below.Distinct(), (reading, below) => (reading, below))
            .ToLookup(edge => edge.below, edge => edge.reading);
        foreach (var reading in graph.Readings) Offer(reading);
        while (!queue.IsEmpty)
        {
            var (size, reading) = queue.Dequeue();
            foreach (var meeting in reading.Meetings.Where(meeting => inside[meeting] == None))
            {
                inside[meeting] = size;
                foreach (var parent in above[meeting]) Offer(parent);
            }
        }

        void Offer(Reading reading)
        {
            if (HasTree(reading)) queue.Enqueue(Size(reading), reading);
        }
    }

    private void FindOutsides()
    {
        var queue = new SizeQueue<int>();
        var readings = graph.Readings.Where(HasTree).SelectMany(reading => reading.Meetings, (reading, meeting) => (reading, meeting))
            .ToLookup(edge => edge.meeting, edge => edge.reading);
        var seen = new HashSet<Reading>();
        for (queue.Enqueue(0, MeetingGraph.Root); !queue.IsEmpty;)
        {
            var (around, meeting) = queue.Dequeue();
            if (outside[meeting] != None) continue;
            outside[meeting] = around;
            foreach (var reading in readings[meeting].Where(seen.Add))
            {
                var whole = around + Size(reading);
                foreach (var below in reading.Below) queue.Enqueue(whole - inside[below], below);
            }
        }
    }
}
