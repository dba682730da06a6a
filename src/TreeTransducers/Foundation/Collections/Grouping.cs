namespace TreeTransducers.Collections;

/// <summary>
/// Groups integers by a key, which is an integer or a sequence. The groups are numbered in the order first seen.
/// It is made to be used again and again: starting anew costs no more than the next use does, and leaves no garbage.
/// </summary>
internal sealed class Grouping
{
    private const int None = -1;

    // The groups by the hashes of their keys, with open addressing.
    private readonly IntList slots = new();
    private readonly List<(int KeyStart, int KeyLength, int LastEntry)> groups = [];
    private readonly IntList keys = new();

    // An entry is an item, and the entry before it in its group.
    private readonly IntList entries = new();
    private readonly IntList items = new();
    private readonly int[] singleKey = new int[1];

    public int Count => groups.Count;

    /// <summary>Forgets everything, and makes room for this many groups.</summary>
    public void Start(int mostGroups)
    {
        slots.Clear();
        groups.Clear();
        keys.Clear();
        entries.Clear();
        while (slots.Count <= 2 * mostGroups) slots.Add(None);
    }

    /// <inheritdoc cref="Add(Slice, int)"/>
    public int Add(int key, int item) => Add(AsSequence(key), item);

    /// <summary>Gives the item's group.</summary>
    public int Add(Slice key, int item)
    {
        var slot = Slot(key);
        if (slots[slot] == None)
        {
            // A search ends only at a free slot.
            if (groups.Count + 1 == slots.Count) throw new InvalidOperationException("There are more groups than were announced.");
            slots[slot] = groups.Count;
            groups.Add((keys.Count, key.Length, None));
            keys.AddRange(key);
        }

        var group = slots[slot];
        entries.Add(item, groups[group].LastEntry);
        groups[group] = groups[group] with { LastEntry = entries.Count - 2 };
        return group;
    }

    public Slice Key(int group) => keys.Range(groups[group].KeyStart, groups[group].KeyLength);

    /// <summary>In the order added. The result lasts until the next call.</summary>
    public Slice Items(int group)
    {
        items.Clear();
        for (var entry = groups[group].LastEntry; entry != None; entry = entries[entry + 1]) items.Add(entries[entry]);
        items.Reverse();
        return items;
    }

    /// <summary>The <see cref="Items"/> under a key that has some.</summary>
    public Slice ItemsOf(int key) => Items(slots[Slot(AsSequence(key))]);

    private Slice AsSequence(int key)
    {
        singleKey[0] = key;
        return singleKey;
    }

    private int Slot(Slice key)
    {
        var slot = (int)((uint)key.Hash(1) % (uint)slots.Count);
        while (slots[slot] != None && !HasKey(slots[slot], key)) slot = slot + 1 < slots.Count ? slot + 1 : 0;
        return slot;
    }

    private bool HasKey(int group, Slice key) => groups[group].KeyLength == key.Length && keys.HasAt(groups[group].KeyStart, key);
}
