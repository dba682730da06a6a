namespace TreeTransducers.Collections;

/// <summary>A map from pairs of integers to integers from 0. Each pair lies in its slot, so a look-up touches memory once.</summary>
/// <param name="bounds">If given, both parts count from 0 and stay below these. Then a map that fills up becomes a matrix.</param>
internal sealed class PairMap((int First, int Second)? bounds = null)
{
    // A slot is as large as three cells, so such a matrix takes what the slots would after growing once more.
    private const int CellsPerSlot = 6;

    private readonly int width = bounds?.Second ?? 0;

    // A slot or a cell holds the value plus one.
    private Slot[] slots = new Slot[8];
    private int[]? matrix;
    private int count;

    /// <summary>The value of the pair, or -1.</summary>
    public int Find(int first, int second) => (matrix is null ? slots[Place(first, second)].Number : matrix[Cell(first, second)]) - 1;

    /// <summary>Adds a pair that is not yet there.</summary>
    public void Add(int first, int second, int value)
    {
        Store(first, second, value + 1);
        if (matrix is null && ++count > slots.Length / 8 * 5) Grow();
    }

    private int Place(int first, int second)
    {
        var mask = slots.Length - 1;
        var place = Hashing.Mix(Hashing.Pair(first, second)) & mask;
        while (slots[place].Number != 0 && (slots[place].First != first || slots[place].Second != second)) place = (place + 1) & mask;
        return place;
    }

    private int Cell(int first, int second) => (uint)second < width ? (first * width) + second : throw new ArgumentOutOfRangeException(nameof(second));

    private void Store(int first, int second, int number)
    {
        if (matrix is null) slots[Place(first, second)] = new Slot(first, second, number);
        else matrix[Cell(first, second)] = number;
    }

    private void Grow()
    {
        var (old, length, cells) = (slots, checked(slots.Length * 2), (long?)bounds?.First * width);
        if (cells <= Math.Min((long)CellsPerSlot * length, int.MaxValue / 2)) (matrix, slots) = (new int[cells.Value], []);
        else slots = new Slot[length];
        foreach (var slot in old)
        {
            if (slot.Number != 0) Store(slot.First, slot.Second, slot.Number);
        }
    }

    private readonly record struct Slot(int First, int Second, int Number);
}
