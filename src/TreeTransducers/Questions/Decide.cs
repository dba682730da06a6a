using TreeTransducers.Annotation;
using TreeTransducers.Linearity;
using TreeTransducers.NormalForm;
using TreeTransducers.Questions;
using TreeTransducers.Witnesses;

namespace TreeTransducers;

/// <summary>Answers questions about transducers. An answer is never a guess: past a limit there is a <see cref="LimitExceededException"/> instead.</summary>
public static partial class Decide
{
    /// <summary>Is there an equivalent linear deterministic top-down transducer, without checks?</summary>
    /// <param name="transducer">A transducer of any kind.</param>
    /// <param name="keepLookAhead">Whether the linear transducer may use this one's written look-ahead, or its bottom-up states.</param>
    /// <param name="options">Limits, cancellation and progress.</param>
    public static Verdict Linearizable(Transducer transducer, bool keepLookAhead = false, WorkOptions? options = null) =>
        Ask(options, budget => new Linearisation(transducer, keepLookAhead, budget).Verdict);

    /// <summary>In the canonical earliest form, is every loop of two states on one node silent?</summary>
    /// <exception cref="NotDefinableException">The transducer is not a function.</exception>
    public static Verdict ZeroOutputTwinned(Transducer transducer, WorkOptions? options = null) =>
        OfCanonicalForm(transducer, Linearisation.NotTwinned, "In its earliest form, no two states that read one node loop together while either writes.", options);

    /// <summary>In the canonical earliest form, does the lowest common ancestor of the calls on one node cover no call on another?</summary>
    /// <exception cref="NotDefinableException">The transducer is not a function.</exception>
    public static Verdict LcaConform(Transducer transducer, WorkOptions? options = null) =>
        OfCanonicalForm(transducer, Linearisation.NotLcaConform, "In its earliest form, no call on one node lies under the lowest common ancestor of two calls on another.", options);

    /// <summary>Is there an equivalent transducer with one state h and the axiom h(x1), without look-ahead or checks?</summary>
    public static Verdict Homomorphism(Transducer transducer, WorkOptions? options = null) =>
        HomomorphismTest.IsOneAsWritten(transducer)
            ? new Verdict(transducer, Reason.AsWritten, "Its rules already are a homomorphism.")
            : Ask(options, budget => HomomorphismTest.Run(transducer, budget).Verdict);

    /// <summary>Does each input have at most one output?</summary>
    public static Verdict Functional(Transducer transducer, WorkOptions? options = null) =>
        transducer.Parts.Kind == TransducerKind.Nondeterministic
            ? Ask(options, budget => new FunctionTest(transducer, budget).Verdict)
            : new Verdict(transducer, Reason.AsWritten, "It is deterministic.");

    /// <summary>Do the two have the same domain and the same outputs?</summary>
    /// <exception cref="TransducerException">Neither is a function, which makes the question undecidable.</exception>
    public static Verdict Equivalent(Transducer transducer, Transducer other, WorkOptions? options = null) =>
        Ask(options, budget => EquivalenceTest.Run(transducer, other, budget));

    /// <summary>Does every tree over the input alphabet have an output?</summary>
    public static bool IsTotal(Transducer transducer, WorkOptions? options = null) =>
        Budget.Run(options, budget => Totality.IsTotal(transducer, budget));

    internal static bool HasEmptyDomain(Transducer transducer, WorkOptions? options = null) =>
        Budget.Run(options, budget => Totality.IsEmpty(transducer, budget));

    private static Verdict Ask(WorkOptions? options, Func<Budget, Verdict> question) => Transient.Run(() => Budget.Run(options, question));

    private static Verdict OfCanonicalForm(Transducer transducer, Func<Function, CallGraph, Budget, Verdict?> refute, string confirmation, WorkOptions? options) => Ask(options, budget =>
    {
        var function = FunctionTest.Require(transducer, budget);
        var canonical = CanonicalForm.Of(function.Rules, budget);
        return refute(function, new CallGraph(canonical, budget), budget) ?? Confirmation.Condition(transducer, canonical, confirmation);
    });
}
