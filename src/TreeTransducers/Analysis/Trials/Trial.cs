using TreeTransducers.Evaluation;

namespace TreeTransducers.Trials;

/// <summary>
/// Cheap proofs: runs the written rules on their <see cref="RuleSamples"/>, within a small share of the steps.
/// What it finds is true, since it has been run. Finding nothing says nothing.
/// </summary>
internal static class Trial
{
    private const double Share = 0.05;
    private const int FirstBatch = 8;
    private const int FewRules = 1_000;
    private const double ShareOfTheExact = 0.4;
    private const long StepsForEachRule = 2_000;

    /// <summary>False where the exact procedures have nothing exponential to build: for plain rules that are complete or linear.</summary>
    public static bool IsWorthwhile(Transducer transducer) => !IsPlain(transducer) || transducer.HasChecks
        || (transducer.Parts.Rules.Count != (long)transducer.StateCount * transducer.Parts.Input.Count && !transducer.IsLinear);

    /// <summary>
    /// On many plain rules the exact procedure is nearly always linear, and quicker than a trial. So it goes first, with steps in
    /// proportion to the rules. True if it has run to its end.
    /// </summary>
    public static bool IsNeedless(Transducer[] transducers, Budget budget, Action<Budget> exact) =>
        transducers.Sum(transducer => (long)transducer.Parts.Rules.Count) is > FewRules and var rules
        && Array.TrueForAll(transducers, IsPlain) && Array.Exists(transducers, IsWorthwhile)
        && budget.Try(ShareOfTheExact, exact, StepsForEachRule * rules);

    /// <summary>An input with two outputs.</summary>
    public static RankedTree? TwoOutputs(Transducer transducer, Budget budget) => Search(transducer, budget, (forest, trees, share) =>
    {
        var interpreter = new Interpreter(transducer, forest, trees, share, maxOutputs: 2);
        return index => interpreter.Outputs(index).Length > 1;
    });

    /// <summary>An input on which two functions differ, taken from the rules of the first.</summary>
    public static RankedTree? Disagreement(Transducer first, Transducer second, Budget budget) => Search(first, budget, (forest, trees, share) =>
    {
        var (terms, alphabet) = (new TermStore(share), new Alphabet());
        Func<int, int> left = Outputs(first, forest, trees, terms, alphabet, share), right = Outputs(second, forest, trees, terms, alphabet, share);
        return index => left(index) != right(index);
    });

    /// <summary>Two inputs for which a function has different outputs.</summary>
    public static (RankedTree First, RankedTree Second)? DifferentOutputs(Transducer transducer, Budget budget)
    {
        (RankedTree Input, RankedTree Output)? first = null;
        var second = Search(transducer, budget, (forest, trees, share) =>
        {
            var interpreter = new Interpreter(transducer, forest, trees, share, maxOutputs: 1);
            return index => interpreter.Output(index) is { } output && !(first ??= (new RankedTree(forest, trees[index]), output)).Output.Equals(output);
        });
        return second is null ? null : (first!.Value.Input, second);
    }

    private static bool IsPlain(Transducer transducer) =>
        transducer.Kind == TransducerKind.TopDown && !transducer.HasLookAhead && !transducer.Parts.HasDeepRules();

    // Each output as a term of one store, or none.
    private static Func<int, int> Outputs(Transducer transducer, Forest forest, int[] trees, TermStore terms, Alphabet alphabet, Budget budget)
    {
        var interpreter = new Interpreter(transducer, forest, trees, budget, maxOutputs: 1);
        var copier = new TermRewriter(interpreter.Forest.Terms, terms, budget, transducer.Parts.Output.AddTo(alphabet));
        return index => interpreter.Outputs(index) is [var output] ? copier.Copy(output) : TermStore.None;
    }

    // The first sample that passes a test, which is set up for a batch at a time.
    private static RankedTree? Search(Transducer source, Budget budget, Func<Forest, int[], Budget, Func<int, bool>> testFor)
    {
        RankedTree? found = null;
        Transient.Run(() => budget.Try(Share, share =>
        {
            var (forest, trees) = RuleSamples.Of(source, share);
            for (int start = 0, size = FirstBatch; found is null && start < trees.Length; start += size, size *= 8)
            {
                int[] batch = [.. trees.Skip(start).Take(size)];
                found = Enumerable.Range(0, batch.Length).Where(testFor(forest, batch, share)).Select(index => new RankedTree(forest, batch[index])).FirstOrDefault();
            }
        }));
        return found;
    }
}
