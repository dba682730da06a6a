using TreeTransducers.Documents.Analysis;

namespace TreeTransducers.Documents;

/// <summary>A node with one of several parts in one place: what the rules do with it, and with that part alone.</summary>
internal sealed record Variant(TreeDocument Node, Outcome Whole, TreeDocument Part, Outcome Alone);

/// <summary>
/// Refutes every homomorphism by exchanging one part of a node. A homomorphism keeps its rule for the node, which calls
/// its state on that part some number of times. Each exchange tells something of that number, and no number may fit.
/// </summary>
/// <remarks>
/// Let <c>f(a)</c> give <c>f(a)</c> and <c>f(b)</c> give <c>f()</c>, while a and b alone are both copied. The outputs for
/// f differ, so the number is not 0. Nor is it more, as the second output has no b. The cost is a run for each exchange.
/// </remarks>
internal sealed class PartExchange(RuleSet rules, Budget budget)
{
    private static readonly Calls Any = new(0, long.MaxValue);

    private readonly Replay replay = new(rules, budget);
    private readonly Specimens specimens = Specimens.Of(rules, budget);
    private readonly Dictionary<Item, (TreeDocument Part, Outcome Alone)?> parts = [];

    /// <summary>Two or three variants that no number fits, among the rules' own patterns with the plainest parts.</summary>
    public Variant[]? Quick() => Search(specimens.OfPatterns, specimens.Plain);

    /// <summary>The same, among those and some more items, each of which is also tried as a part.</summary>
    public Variant[]? Thorough(IReadOnlyList<Item> suspects) =>
        Search(
            [.. suspects, .. specimens.OfPatterns],
            [.. specimens.Plain, .. specimens.OfPatterns, .. suspects, .. specimens.OfPatterns.Select(specimens.Wrapped)]);

    private static Node With(Node node, int step, Item part)
    {
        Field[] fields = [.. node.Fields];
        Item[] children = [.. node.Children];
        if (step >= 0) children[step] = part;
        else fields[~step] = new Field(fields[~step].Key, part);
        return new Node(node.Name, fields, children);
    }

    private Variant[]? Search(Item[] items, Item[] others)
    {
        budget.Stage = "exchanging the parts of nodes";

        // What is written for a tag member may become a name, and is then no longer a part.
        return items.OfType<Node>()
            .SelectMany(node => Enumerable.Range(-node.Fields.Length, node.Fields.Length + node.Children.Length)
                .Where(step => step >= 0 || node.Fields[~step].Key.Local != rules.Tag)
                .Select(step => Search(node, step, others)))
            .FirstOrDefault(found => found is not null);
    }

    private Variant[]? Search(Node node, int step, Item[] others)
    {
        var own = new Slot(node, step).Item;
        var variants = others.Prepend(own).Append(specimens.Renamed(own))
            .Where(part => step >= 0 || specimens.IsGeneric(part))
            .Select(part => Vary(With(node, step, part), part)).OfType<Variant>();
        var (first, seen) = (default(Variant), new Dictionary<Calls, Variant>());
        foreach (var variant in variants)
        {
            if (first is null)
            {
                first = variant;
                continue;
            }

            var calls = Allowed(first, variant);
            if (!calls.Meets(Any)) return [first, variant];
            if (seen.FirstOrDefault(earlier => !earlier.Key.Meets(calls)).Value is { } other) return [first, other, variant];
            if (!seen.ContainsKey(calls)) seen[calls] = variant;
        }

        return null;
    }

    private Variant? Vary(Node node, Item part)
    {
        if (!parts.TryGetValue(part, out var known))
            parts[part] = known = replay.ReadBack(part, isDocument: false) is { } read ? (read, replay.Run(read)) : null;
        return known is var (text, alone) && replay.ReadBack(node, isDocument: false) is { } input
            ? new Variant(input, replay.Run(input), text, alone)
            : null;
    }

    private Calls Allowed(Variant first, Variant second)
    {
        var (least, most) = WithCalls(first, second);
        return new Calls(first.Whole.Agrees(second.Whole) ? 0 : least, most);
    }

    // The numbers above 0 that fit. If the two wholes agree, they start at 1 or there are none.
    private Calls WithCalls(Variant first, Variant second)
    {
        Calls some = new(1, long.MaxValue), none = new(1, 0);
        if (first.Alone.Items is null || second.Alone.Items is null)
            return Array.TrueForAll([first, second], each => each.Alone.Items is not null || each.Whole.Items is null) ? some : none;
        if (first.Whole.Items is null || second.Whole.Items is null)
            return first.Whole.Items == second.Whole.Items ? some : none;

        // Output that the format cannot hold tells nothing: a homomorphism may write any other such output there.
        if ((first.Alone.Document, second.Alone.Document, first.Whole.Document, second.Whole.Document)
            is not ({ } part, { } otherPart, { } whole, { } otherWhole))
        {
            return some;
        }

        // In XML, nothing and an empty text are the same alone, but not in an attribute.
        var mayHide = rules.Format == DocumentFormat.Xml && part.Items.Length + otherPart.Items.Length == 0;
        if (!mayHide && part.Equals(otherPart) != whole.Equals(otherWhole)) return none;
        Census inParts = new(part.Items, otherPart.Items, rules.Format, budget);
        Census inWholes = new(whole.Items, otherWhole.Items, rules.Format, budget);
        if (inParts.IsZero) return inWholes.IsZero ? some : none;
        return inWholes.Over(inParts) is > 0 and { } count ? new Calls(count, count) : none;
    }

    private readonly record struct Calls(long Least, long Most)
    {
        public bool Meets(Calls other) => Math.Max(Least, other.Least) <= Math.Min(Most, other.Most);
    }
}
