namespace TreeTransducers.Boxes;

/// <summary>An inner node of a decision diagram: where to go on, by the look-ahead state of one child.</summary>
/// <param name="Child">The child.</param>
/// <param name="Sets">Disjoint sets of states.</param>
/// <param name="Targets">The node for each set.</param>
/// <param name="Otherwise">The node for the other states, if there are any.</param>
internal readonly record struct Decision(int Child, Slice Sets, Slice Targets, int Otherwise);
