namespace TreeTransducers.Formats;

/// <summary>The last steps that the readers of other tools' transducers share.</summary>
internal static class ImportedTransducer
{
    /// <summary>Drops repeated rules, which weights may have told apart, and finds the kind.</summary>
    public static Transducer Finish(TransducerParts parts, SourceText source, ReadOptions? options)
    {
        (parts.Name, parts.Path) = (source.BaseName, source.Path);
        Overlap.RemoveRepeats(parts);
        parts.Kind = Overlap.Exists(parts, Budget.Unlimited(options?.Cancellation ?? default)) ? TransducerKind.Nondeterministic : TransducerKind.TopDown;
        return new Transducer(parts);
    }

    /// <summary>Keeps the states that the axioms reach, and their rules. Removing rules that read nothing leaves others behind.</summary>
    public static void DropUnreachedStates(TransducerParts parts, Budget budget)
    {
        var byState = parts.Rules.ToLookup(rule => rule.State);
        var (oldTerms, oldStates) = (parts.Terms, parts.States);
        (parts.Terms, parts.States) = (new TermStore(null), new NameTable());
        var rewriter = new TermRewriter(oldTerms, parts.Terms, budget);
        for (var i = 0; i < parts.Axioms.Count; i++) parts.Axioms[i] = parts.Axioms[i] with { Output = Move(parts.Axioms[i].Output) };
        parts.Rules.Clear();
        for (var state = 0; state < parts.States.Count; state++)
        {
            foreach (var rule in byState[oldStates.Find(parts.States[state])]) parts.Rules.Add(rule with { State = state, Output = Move(rule.Output) });
        }

        int Move(int term) => rewriter.Rewrite(term, call => parts.Terms.Call(parts.States.Intern(oldStates[oldTerms.State(call)]), oldTerms.SoleVariable(call)));
    }
}
