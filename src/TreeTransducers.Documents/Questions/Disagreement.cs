namespace TreeTransducers.Documents;

/// <summary>A replayed input on which two rule sets differ, with what each does.</summary>
internal sealed record Disagreement(TreeDocument Input, Outcome First, Outcome Second)
{
    public Reason Reason => First.Document is null || Second.Document is null ? Reason.DomainsDiffer : Reason.OutputsDiffer;

    /// <summary>The number of items in the input.</summary>
    public long Size => Input.Items[0].Size;

    /// <summary>Spells out both runs. The names are those to use in a sentence, such as "the candidate".</summary>
    public Account Tell(Account account, string first, string second, Budget budget)
    {
        account.Show($"On the input {Input.Term()}, {first} {First.Phrase} But {second} {Second.Phrase}");
        if (First.Document is not { } one || Second.Document is not { } other || !(one.IsCutShort() || other.IsCutShort())) return account;
        var (mine, theirs) = FirstDifference(one.Items, other.Items, budget);
        return account.Say($"Where the two outputs first differ, one has {Shown(mine)} and the other {Shown(theirs)}.");

        object Shown(Item[] items) => new TreeDocument(Input.Format, items, Input.Tag).Term();
    }

    public DocumentWitness Witness(string first, string second, DocumentRules? candidate = null, DocumentRun[]? proof = null) =>
        new(new DocumentRun(first, Input, First.Document), new DocumentRun(second, Input, Second.Document))
        {
            OtherOutput = Second.Document,
            Candidate = candidate,
            ProofRuns = proof,
        };

    // Each output is read once, in step with the other. A field that only one has is shown with its node.
    private static (Item[] Mine, Item[] Theirs) FirstDifference(Item[] first, Item[] second, Budget budget)
    {
        var pending = new Stack<(Item? Mine, Item? Theirs)>();
        Push(first, second);
        while (pending.Count > 0)
        {
            budget.Spend();
            var (mine, theirs) = pending.Pop();
            if (mine is Node one && theirs is Node other && one.Name.Equals(other.Name) && one.Fields.Length == other.Fields.Length
                && Array.TrueForAll(one.Fields, field => other.Find(field.Key) is not null))
            {
                Push(one.Children, other.Children);
                foreach (var field in Enumerable.Reverse(one.Fields)) pending.Push((field.Value, other.Find(field.Key)));
            }
            else if (mine is not Value || !mine.Equals(theirs))
            {
                return (mine is null ? [] : [mine], theirs is null ? [] : [theirs]);
            }
        }

        return (first, second);

        void Push(Item[] mine, Item[] theirs)
        {
            for (var i = Math.Max(mine.Length, theirs.Length) - 1; i >= 0; i--) pending.Push((mine.ElementAtOrDefault(i), theirs.ElementAtOrDefault(i)));
        }
    }
}
