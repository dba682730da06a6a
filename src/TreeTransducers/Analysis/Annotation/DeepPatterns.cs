namespace TreeTransducers.Annotation;

/// <summary>
/// Matches deep left sides by look-ahead: its state is the set of inner patterns that match at a node, as in the
/// bottom-up matcher of Hoffmann and O'Donnell (1982). There can be exponentially many such sets.
/// </summary>
internal static class DeepPatterns
{
    public static AnnotatedTransducer Of(TransducerParts parts, WrittenLookAhead written, Budget budget)
    {
        budget.Stage = "turning deep left sides into look-ahead";
        var table = RuleTable.Of(HelperStates.Add(parts, budget), budget);
        var patterns = table.Parts.Patterns;
        var refinement = new Refinement(written.LookAhead, budget);

        // The fact that an inner pattern matches has that pattern's number.
        foreach (var inner in Enumerable.Range(0, patterns.Count).SelectMany(Inner).Select(need => need.Pattern).Distinct())
        {
            if (written.Box(patterns, inner) is { } box) refinement.AddClause(patterns.Symbol(inner), box, Inner(inner), inner);
        }

        refinement.Build();
        return new AnnotatedTransducer(table, refinement.LookAhead, LeftSides(), budget);

        IEnumerable<(int Child, int Pattern)> Inner(int pattern)
        {
            for (var child = 0; pattern != TermStore.None && child < patterns.Children(pattern).Length; child++)
            {
                if (patterns.IsSymbol(patterns.Children(pattern)[child])) yield return (child, patterns.Children(pattern)[child]);
            }
        }

        IEnumerable<LeftSide> LeftSides()
        {
            for (var rule = 0; rule < table.Count; rule++)
            {
                if (written.LeftSide(table, rule) is { } left && refinement.Box(left.Box, Inner(table[rule].Pattern)) is { } box) yield return left with { Box = box };
            }
        }
    }
}
