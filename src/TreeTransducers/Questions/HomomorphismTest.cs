using TreeTransducers.Annotation;
using TreeTransducers.Equivalence;
using TreeTransducers.Homomorphisms;
using TreeTransducers.NormalForm;
using TreeTransducers.Trials;
using TreeTransducers.Witnesses;

namespace TreeTransducers.Questions;

/// <summary>
/// Decides whether a transducer can do without states. <see cref="SubtreeConformity"/> confirms a total one; otherwise the
/// <see cref="Candidate"/> is tried on samples, and then tested for equivalence, which also explains a no.
/// </summary>
internal static class HomomorphismTest
{
    public static bool IsOneAsWritten(Transducer transducer) =>
        transducer is { Kind: TransducerKind.TopDown, StateCount: 1, HasLookAhead: false, HasChecks: false, Parts: { Axioms: [var axiom] } parts }
        && parts.Terms.IsCall(axiom.Output) && !parts.HasDeepRules();

    /// <summary>The verdict, and for a yes the homomorphism.</summary>
    public static (Verdict Verdict, Transducer? Homomorphism) Run(Transducer transducer, Budget budget)
    {
        var test = new FunctionTest(transducer, budget);
        if (test.Function is not { } function) return (test.Verdict, null);
        (Verdict, Transducer?) answer = default;
        if (Trial.IsNeedless([transducer], budget, share => answer = Exact(function, null, share))) return answer;
        var tried = Trial.IsWorthwhile(transducer) ? Trial.DifferentOutputs(transducer, budget) : null;
        var candidate = tried is var (first, second) ? Transient.Run(() => Candidate.Of(transducer, first, second, budget)) : null;
        return candidate is not null && EquivalenceTest.Tried(transducer, candidate.Rules, budget) is { } mismatch
            ? (HomomorphismWitness.Refute(transducer, candidate, mismatch, budget), null)
            : Exact(function, candidate, budget);
    }

    private static (Verdict, Transducer?) Exact(Function function, Candidate? candidate, Budget budget)
    {
        var transducer = function.Transducer;
        Machine? canonical = null;
        if (candidate is null || function.Rules.LookAhead.IsTrivial)
        {
            canonical = CanonicalForm.Of(function.Rules, budget);
            var domain = canonical.Domain;
            var total = domain.LookAhead.IsTrivial && domain.FinalStates.Any(state => domain.IsUniversal(domain.Root(state)));
            if (total && SubtreeConformity.Homomorphism(transducer, canonical, budget) is { } conform) return (Confirmation.Homomorphism(transducer, isEmpty: false), conform);
            candidate ??= Candidate.Of(function, canonical, budget);
        }

        return Transient.Run(() => Counterexample.Find(function.Rules, canonical, AnnotatedTransducer.Of(candidate.Rules, budget), budget)) is { } input
            ? (HomomorphismWitness.Refute(transducer, candidate, input, budget), null)
            : (Confirmation.Homomorphism(transducer, isEmpty: candidate.Samples is null), candidate.Rules);
    }
}
