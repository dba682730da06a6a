namespace TreeTransducers.Collections;

/// <summary>Comparisons by arithmetic. Inside a loop the compiler would jump, and on data a processor guesses half of those jumps wrong.</summary>
internal static class Branchless
{
    /// <summary>All bits set if the first is less, and otherwise none.</summary>
    public static int IfLess(int first, int second) => (int)(((long)first - second) >> 63);

    public static int Max(int first, int second) => first ^ ((first ^ second) & IfLess(first, second));
}
