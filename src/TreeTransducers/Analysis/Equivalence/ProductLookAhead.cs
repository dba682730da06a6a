using TreeTransducers.Annotation;

namespace TreeTransducers.Equivalence;

/// <summary>
/// Puts two transducers over one look-ahead: the product of theirs, over the symbols of both, which reads each tree that
/// either of them reads. The first's symbols keep their numbers.
/// </summary>
internal static class ProductLookAhead
{
    public static (AnnotatedTransducer First, AnnotatedTransducer Second) Of(AnnotatedTransducer first, AnnotatedTransducer second, Budget budget)
    {
        budget.Stage = "combining the two look-aheads";
        var (alphabet, subsets) = (new Alphabet(), new SubsetConstruction(budget));
        Side[] sides = [new(first, 0, alphabet), new(second, first.LookAhead.StateCount, alphabet)];
        if (Array.TrueForAll(sides, side => side.Own.IsTrivial && side.Own.Alphabet.Count == alphabet.Count))
            return (first, sides[1].Lift(first.LookAhead, set => set, budget));

        foreach (var side in sides) side.AddTransitions(subsets);
        var (product, facts) = StateOrder.Build(subsets, new LookAhead(alphabet, budget), budget);
        var states = facts.Reverse(first.LookAhead.StateCount + second.LookAhead.StateCount);
        return (Lift(sides[0]), Lift(sides[1]));

        AnnotatedTransducer Lift(Side side) => side.Lift(product, side.Own.Sets.Images(product.Sets, state => states[side.Fact(state)]), budget);
    }

    /// <summary>One of the two. Its look-ahead states are the facts from an offset on.</summary>
    private sealed class Side(AnnotatedTransducer transducer, int offset, Alphabet alphabet)
    {
        private readonly int[] symbols = transducer.LookAhead.Alphabet.AddTo(alphabet);

        public LookAhead Own => transducer.LookAhead;

        public int Fact(int state) => offset + state;

        public void AddTransitions(SubsetConstruction subsets)
        {
            // A test by the states outside a set would let a tree pass that only the other side reads.
            var isRead = subsets.Within(Own.Sets, Own.Sets.All, offset);
            var tests = Memo.Of<int[]>(set => subsets.Within(Own.Sets, set, offset) is var test && test < 0 ? [test, isRead] : [test]);
            for (var letter = 0; letter < Own.TransitionCount; letter++)
            {
                for (var child = 0; child < Own.Box(letter).Length; child++)
                {
                    foreach (var test in tests(Own.Box(letter)[child])) subsets.Require(child, test);
                }

                subsets.EndClause(symbols[Own.Symbol(letter)], Fact(Own.Target(letter)));
            }
        }

        // Only an axiom needs to exclude the trees that this side rejects, so the wildcards of rules stay wildcards.
        public AnnotatedTransducer Lift(LookAhead product, Func<int, int> preimage, Budget budget)
        {
            var (lift, box) = (Memo.Of(preimage), new IntList());
            var leftSides = Enumerable.Range(0, transducer.RuleCount).Select(rule =>
            {
                var isAxiom = transducer.Symbol(rule) == AnnotatedTransducer.Start;
                box.Clear();
                foreach (var set in transducer.Box(rule)) box.Add(set == Own.Sets.All && !isAxiom ? product.Sets.All : lift(set));
                return new LeftSide(transducer.Source(rule), isAxiom ? AnnotatedTransducer.Start : symbols[transducer.Symbol(rule)], box);
            });
            return new AnnotatedTransducer(transducer.Table, product, leftSides, budget) { RulesSucceed = transducer.RulesSucceed };
        }
    }
}
