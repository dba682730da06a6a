using TreeTransducers.Boxes;

namespace TreeTransducers.Annotation;

/// <summary>Turns a <see cref="SubsetConstruction"/> into a look-ahead, whose states are in an order that no file shows in.</summary>
internal static class StateOrder
{
    /// <param name="subsets">The construction, not yet run.</param>
    /// <param name="coarser">The automaton to refine. Unless it is trivial, its state is the first fact of each subset.</param>
    /// <param name="budget">Pays for the work.</param>
    /// <param name="nameOf">Orders the states by a name for their first fact. By default, they go by their lowest trees.</param>
    /// <returns>The automaton, and the facts of each of its states.</returns>
    public static (LookAhead LookAhead, Rows Facts) Build(SubsetConstruction subsets, LookAhead coarser, Budget budget, Func<int, string>? nameOf = null)
    {
        subsets.Run(coarser.Alphabet);
        StateSets found = new(subsets.StateCount, budget), sets = new(subsets.StateCount, budget);
        var transitions = subsets.Transitions(coarser.Alphabet, found);
        var order = nameOf is null
            ? ByLowestTree(transitions, found, coarser, budget)
            : [.. Enumerable.Range(0, subsets.StateCount).OrderBy(state => nameOf(subsets.Facts(state)[0]), StringComparer.Ordinal)];

        var numbers = new int[order.Length];
        Rows renumbered = new(), facts = new();
        foreach (var state in order)
        {
            numbers[state] = facts.Count;
            facts.AddRow(subsets.Facts(state));
        }

        var renumber = found.Images(sets, state => new Slice(numbers, state, 1));
        for (var row = 0; row < transitions.Count; row++)
        {
            renumbered.Add(transitions[row][0]);
            foreach (var set in transitions[row].Skip(1)) renumbered.Add(found.IsSingle(set) ? numbers[set] : renumber(set));
            renumbered.EndRow();
        }

        var baseStates = Array.ConvertAll(order, state => coarser.IsTrivial ? 0 : subsets.Facts(state)[0]);
        return (new LookAhead(coarser, coarser.Alphabet, sets, baseStates, renumbered, budget), facts);
    }

    // Height by height; within one, by symbol and then by the numbers of the children.
    private static int[] ByLowestTree(Rows transitions, StateSets sets, LookAhead coarser, Budget budget)
    {
        Rows children = new(), parts = new();
        for (var row = 0; row < transitions.Count; row++) children.AddRow(transitions[row].Skip(2));
        var setCount = Enumerable.Range(0, children.ItemCount).Select(children.At).Append(sets.StateCount - 1).Max() + 1;
        var users = children.Reverse(setCount);
        for (var set = 0; set < setCount; set++) parts.AddRow(sets.Parts(set));
        budget.Spend(2L * (children.ItemCount + parts.ItemCount));

        var (wholes, least, order, reached) = (parts.Reverse(setCount), IntList.Filled(setCount, -1), new IdList(), new IntList());
        int[] missing = [.. Enumerable.Range(0, children.Count).Select(row => children[row].Length)];
        for (int[] ready = [.. Enumerable.Range(0, missing.Length).Where(row => missing[row] == 0)]; ready.Length > 0;)
        {
            Sorting.Sort(ready, budget, Compare);
            var next = new IntList();
            foreach (var row in ready)
            {
                var number = order.Intern(transitions[row][1]);
                for (reached.Add(transitions[row][1]); reached.Count > 0;)
                {
                    var set = reached.Pop();
                    if (least[set] >= 0) continue;
                    least[set] = number;
                    reached.AddRange(wholes[set]);
                    foreach (var user in users[set])
                    {
                        if (--missing[user] == 0) next.Add(user);
                    }
                }
            }

            ready = next.ToArray();
        }

        return [.. Enumerable.Range(0, order.Count).Select(number => order[number])];

        int Compare(int left, int right)
        {
            var difference = coarser.Place(transitions[left][0]) - coarser.Place(transitions[right][0]);
            for (var i = 0; difference == 0 && i < children[left].Length; i++) difference = least[children[left][i]] - least[children[right][i]];
            return difference;
        }
    }
}
