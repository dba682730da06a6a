using TreeTransducers.Annotation;
using TreeTransducers.AnyLookAhead;
using TreeTransducers.Inspection;
using TreeTransducers.Linearity;
using TreeTransducers.LookAheadRemoval;
using TreeTransducers.NormalForm;
using TreeTransducers.Witnesses;

namespace TreeTransducers.Questions;

/// <summary>
/// Decides whether a transducer can do without copying. The paper's two conditions come first, and settle it for a total
/// transducer without building anything. Then the look-ahead and the inspection are removed, where there are any.
/// </summary>
internal sealed class Linearisation
{
    private const double ShareOfTheHint = 0.05;

    private readonly Transducer transducer;
    private readonly Budget budget;
    private Func<Machine>? build;
    private bool removesInspection;

    public Linearisation(Transducer transducer, bool keepLookAhead, Budget budget)
    {
        (this.transducer, this.budget) = (transducer, budget);
        Verdict = IsLinearAsWritten(transducer, keepLookAhead, budget)
            ? new Verdict(transducer, Reason.AsWritten, "Its rules are already linear.")
            : Decide(keepLookAhead);
    }

    public Verdict Verdict { get; }

    public static Verdict? NotTwinned(Function function, CallGraph calls, Budget budget) => NotTwinned(function, calls, Conditions.Twinned, budget);

    public static Verdict? NotLcaConform(Function function, CallGraph calls, Budget budget) =>
        LcaConformity.Violation(calls, budget) is { } triple
            ? new CopyWitness(function, calls.Machine, Conditions.LcaConform, budget).Explain(triple)
            : null;

    public Transducer Build()
    {
        if (!Verdict.Result) throw new NotDefinableException("NotLinearizable", Verdict);
        if (build is not null) return MachineWriter.Write(build(), transducer.Name, budget);
        return transducer.Kind == TransducerKind.TopDown ? transducer : DeterministicForm.Of(AnnotatedTransducer.Of(transducer, budget), transducer.Name, budget);
    }

    public static bool IsLinearAsWritten(Transducer transducer, bool keepLookAhead, Budget budget) =>
        (keepLookAhead || !transducer.HasLookAhead) && transducer.IsLinear && !transducer.HasChecks && !transducer.Parts.HasDeepRules()
        && (transducer.Parts.Kind != TransducerKind.Nondeterministic || !Overlap.Exists(transducer.Parts, budget));

    private static Verdict? NotTwinned(Function function, CallGraph calls, Conditions reported, Budget budget) =>
        ZeroOutputTwinned.Violation(calls, budget) is { } loop ? new CopyWitness(function, calls.Machine, reported, budget).Explain(loop) : null;

    private Verdict Decide(bool keepLookAhead)
    {
        var test = new FunctionTest(transducer, budget);
        if (test.Function is not { } function) return test.Verdict;
        var canonical = Transient.Run(() => CanonicalForm.Of(function.Rules, budget));
        if (Copies(function, canonical) is { } copies) return copies;
        var lookAhead = function.Rules.LookAhead;
        var kept = keepLookAhead ? lookAhead.Written() : lookAhead.Trivial();
        return Refute(function, canonical, kept) is { } no ? WithHint(no) : Confirmation.Linear(transducer, canonical, kept, removesInspection, budget);
    }

    // The paper's two conditions.
    private Verdict? Copies(Function function, Machine canonical)
    {
        var calls = new CallGraph(canonical, budget);
        if ((NotTwinned(function, calls, Conditions.Both, budget) ?? NotLcaConform(function, calls, budget)) is not { } copies) return null;
        var canBeLinear = false;
        budget.Try(ShareOfTheHint, share => canBeLinear = InfiniteCalls.CanBeLinear(InfiniteCalls.Of(calls, share), share));
        return canBeLinear ? WithHint(copies) : copies;
    }

    private Verdict? Refute(Function function, Machine canonical, LookAhead kept)
    {
        var lookAhead = function.Rules.LookAhead;
        if (kept == lookAhead && !InspectionRemoval.IsNeeded(canonical, budget))
        {
            build = () => WithSameLookAhead(canonical, budget);
            return null;
        }

        if (kept != lookAhead || canonical.Domain.HasSwitches) return RemoveLookAhead(function, canonical, kept, everyTuple: false);
        var linear = LinearForm.Of(canonical, budget);
        return RemoveInspection(linear) is { } gap ? CheckingWitness.Explain(transducer, linear, gap, budget) : null;
    }

    private Verdict WithHint(Verdict no) =>
        new(transducer, no.Reason, no.Account!.Say($"It can be linear if it may use any look-ahead (-AnyLookAhead)."), no.Witness!);

    /// <summary>For a canonical machine that meets the two conditions and needs no inspection.</summary>
    public static Machine WithSameLookAhead(Machine canonical, Budget budget)
    {
        var domain = canonical.Domain;
        if (!domain.HasSwitches) return LinearForm.Of(canonical, budget);
        var samples = new SampleTrees(domain, new TermStore(budget), budget);
        return new PendingOutputs(canonical, new Positions(domain, domain.LookAhead, budget), samples, everyTuple: false, budget).Linear!;
    }

    private Verdict? RemoveLookAhead(Function function, Machine canonical, LookAhead kept, bool everyTuple)
    {
        var (positions, samples) = (new Positions(canonical.Domain, kept, budget), new SampleTrees(canonical.Domain, new TermStore(budget), budget));
        if (new TopDownDomain(positions, samples, budget).FindGap() is { } gap) return DomainWitness.NotTopDown(transducer, samples, gap, budget);
        var removal = new PendingOutputs(canonical, positions, samples, everyTuple, budget);
        if (removal.Linear is not { } linear)
        {
            var witness = new LookAheadWitness(transducer, canonical, kept, samples, budget);
            return removal.Drift is { } drift ? witness.Explain(drift) : witness.Explain(removal.Clash!);
        }

        if (RemoveInspection(linear) is not { } shortage) return null;

        // A rule that knows the kept state of each child may find output to check with that one with a wildcard does not.
        return everyTuple || !linear.Domain.HasSwitches
            ? CheckingWitness.Explain(transducer, linear, shortage, budget)
            : RemoveLookAhead(function, CanonicalForm.Of(function.Rules, budget), kept, everyTuple: true);
    }

    private CheckingGap? RemoveInspection(Machine linear)
    {
        build = () => linear;
        removesInspection = InspectionRemoval.IsNeeded(linear, budget);
        if (!removesInspection) return null;
        var removal = new InspectionRemoval(linear, budget);
        build = () => removal.Build(budget);
        return removal.Gap;
    }
}
