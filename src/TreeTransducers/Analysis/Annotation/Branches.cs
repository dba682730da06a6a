namespace TreeTransducers.Annotation;

/// <summary>Numbers the branches of all nodes of a <see cref="SubsetConstruction"/>. A label is a state, or a group.</summary>
internal sealed class Branches
{
    private readonly PairMap numbers = new();
    private readonly IntList owners = new();
    private readonly IntList labels = new();
    private readonly IntList targets = new();

    public int Find(int node, int label) => numbers.Find(node, label);

    public int Label(int branch) => labels[branch];

    public ref int Target(int branch) => ref targets[branch];

    public Rows ByNode(int nodeCount) => Rows.GroupIndexes(owners, nodeCount);

    public void Add(int node, int label, int target)
    {
        numbers.Add(node, label, owners.Count);
        owners.Add(node);
        labels.Add(label);
        targets.Add(target);
    }
}
