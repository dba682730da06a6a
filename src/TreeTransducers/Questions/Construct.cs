using TreeTransducers.Annotation;
using TreeTransducers.NormalForm;
using TreeTransducers.Questions;

namespace TreeTransducers;

/// <summary>Builds transducers from transducers. Where the one asked for does not exist, there is a <see cref="NotDefinableException"/>.</summary>
public static partial class Construct
{
    /// <summary>The canonical earliest form. Equivalent transducers with one input alphabet and look-ahead get identical axioms and rules.</summary>
    public static Transducer Earliest(Transducer transducer, WorkOptions? options = null) => Budget.Run(options, budget =>
    {
        var canonical = Transient.Run(() => CanonicalForm.Of(FunctionTest.Require(transducer, budget).Rules, budget, Splitting.Tuples));
        return MachineWriter.Write(canonical, transducer.Name, budget);
    });

    /// <summary>An equivalent linear deterministic top-down transducer, without checks.</summary>
    /// <param name="transducer">A transducer of any kind.</param>
    /// <param name="keepLookAhead">Whether the result may use this one's written look-ahead, or its bottom-up states.</param>
    /// <param name="options">Limits, cancellation and progress.</param>
    public static Transducer Linear(Transducer transducer, bool keepLookAhead = false, WorkOptions? options = null) =>
        Budget.Run(options, budget => new Linearisation(transducer, keepLookAhead, budget).Build());

    /// <summary>An equivalent transducer with one state h and the axiom h(x1), without look-ahead or checks.</summary>
    public static Transducer Homomorphism(Transducer transducer, WorkOptions? options = null)
    {
        var (verdict, homomorphism) = Budget.Run(options, budget => HomomorphismTest.Run(transducer, budget));
        return homomorphism ?? throw new NotDefinableException("NotHomomorphism", verdict);
    }

    /// <summary>An equivalent deterministic top-down transducer, with look-ahead where it needs any.</summary>
    public static Transducer Deterministic(Transducer transducer, WorkOptions? options = null) => Budget.Run(options, budget =>
    {
        return transducer.Kind == TransducerKind.TopDown ? transducer : DeterministicForm.Of(FunctionTest.Require(transducer, budget).Rules, transducer.Name, budget);
    });

    /// <summary>The function that runs <paramref name="first"/>, and then <paramref name="second"/> on its output. The domain is exact.</summary>
    /// <exception cref="NotDefinableException">The composition is not a function.</exception>
    public static Transducer Composition(Transducer first, Transducer second, WorkOptions? options = null) => Pipeline([first, second], options);

    /// <summary>The function that runs some passes, each on the output of the last. They may be relations, as long as the whole is not.</summary>
    /// <param name="passes">One or more transducers of any kind.</param>
    /// <param name="options">Limits, cancellation and progress. Each pass gets the full number of steps.</param>
    /// <exception cref="NotDefinableException">The whole is not a function. The witness has an input and two outputs of the whole.</exception>
    public static Transducer Pipeline(IReadOnlyList<Transducer> passes, WorkOptions? options = null) => passes is not { Count: > 0 }
        ? throw new ArgumentException("There must be a pass.", nameof(passes))
        : Budget.Run(options, budget => Questions.Pipeline.Compose(passes, budget));
}
