namespace TreeTransducers.NormalForm;

/// <summary>
/// Lets one written state serve several states of a machine. A state is a partial map from look-ahead states to what it does
/// there, and the guards of its callers keep it to its own. So states whose maps agree can be united, which saves a copy of
/// the rules for each set of look-ahead states. The grouping is greedy, and takes linear time.
/// </summary>
internal sealed class SwitchGroups
{
    private readonly int[] leaders;
    private readonly Dictionary<int, SortedDictionary<int, (int Pending, int Reader)>> maps = [];

    public SwitchGroups(Machine machine, Budget budget)
    {
        var domain = machine.Domain;
        leaders = new int[machine.StateCount];
        var owners = new Dictionary<(int Pending, int Reader), int>();
        foreach (var state in Enumerable.Range(0, machine.StateCount).OrderByDescending(state => domain.LookAhead.Sets[domain.Set(machine.StateDomains[state])].Length))
        {
            (int Pending, int Reader)[] ways = machine.IsSwitch(state)
                ? [.. machine.Edges(state).Indexes().Select(edge => (machine.Rule(state, edge), domain.Children(edge)[0]))]
                : [(machine.Terms.Call(state, 0), machine.StateDomains[state])];
            budget.Spend(24L * ways.Length);
            var candidates = ways.Where(owners.ContainsKey).Select(way => owners[way]).Distinct().Take(4);
            var leader = leaders[state] = candidates.Where(other => ways.All(way => Agrees(maps[other], way))).DefaultIfEmpty(state).First();
            if (leader == state) maps[state] = [];
            foreach (var way in ways) (maps[leader][domain.Set(way.Reader)], owners[way]) = (way, leader);
        }

        bool Agrees(SortedDictionary<int, (int, int)> map, (int Pending, int Reader) way) => !map.TryGetValue(domain.Set(way.Reader), out var known) || known == way;
    }

    /// <summary>The state that stands for this one's group.</summary>
    public int Leader(int state) => leaders[state];

    /// <summary>For each look-ahead state of a group: the output that is pending, and the domain state that reads the node.</summary>
    public IEnumerable<(int Pending, int Reader)> Ways(int leader) => maps[leader].Values;
}
