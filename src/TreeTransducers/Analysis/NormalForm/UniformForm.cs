using TreeTransducers.Annotation;

namespace TreeTransducers.NormalForm;

/// <summary>Pairs each state with the domain states at which it runs. The time is linear in the result.</summary>
internal sealed class UniformForm
{
    private readonly AnnotatedTransducer transducer;
    private readonly Domain domain;
    private readonly Machine machine;
    private readonly PairTable states;
    private readonly TermRewriter rewriter;
    private readonly Func<int, int> pairCall;
    private Slice childDomains;

    /// <summary>Starts with the first axioms. The outputs move to <paramref name="output"/> if that is given.</summary>
    public UniformForm(AnnotatedTransducer transducer, Domain domain, Budget budget, Alphabet? output = null)
    {
        budget.Stage = "pairing the states with the domain";
        (this.transducer, this.domain, states) = (transducer, domain, new PairTable(budget));
        var parts = transducer.Table.Parts;
        machine = new Machine(domain, output ?? parts.Output, new TermStore(budget));
        rewriter = new TermRewriter(parts.Terms, machine.Terms, budget, output is null ? null : parts.Output.AddTo(output));
        pairCall = call => Call(parts.Terms.State(call), parts.Terms.SoleVariable(call), childDomains);
        for (var root = 0; root < domain.LookAhead.StateCount; root++)
            machine.Axioms.Add(domain.Root(root) < 0 ? TermStore.None : RightSide(transducer.Axiom(root), new[] { domain.Root(root) }));
    }

    public static Machine Of(AnnotatedTransducer transducer, Domain domain, Budget budget, Alphabet? output = null)
    {
        var parts = transducer.Table.Parts;
        var isUniform = domain.LookAhead.IsTrivial && domain.StateCount == 1 && domain.IsUniversal(0) && parts.CheckStates.Count == 0
            && transducer.RuleCount == 1 + ((long)parts.States.Count * domain.EdgeCount) && transducer.ReachedStates().Length == parts.States.Count
            && (output is null || parts.Output.AddTo(output).SequenceEqual(Enumerable.Range(0, parts.Output.Count)));
        if (!isUniform) return new UniformForm(transducer, domain, budget, output).Finish();

        // A total transducer whose states are all in use is uniform as it stands, so its terms need no copy.
        var machine = new Machine(domain, output ?? parts.Output, parts.Terms) { Meaning = parts.StateSpelling() };
        machine.Axioms.Add(transducer.Output(transducer.Axiom(0)));
        machine.Rules.Reserve(parts.States.Count, transducer.RuleCount);
        for (var state = 0; state < parts.States.Count; state++)
        {
            budget.Spend(2 + domain.EdgeCount);
            for (var (rule, end) = transducer.Rules(state); rule < end; rule++) machine.Rules.Add(transducer.Output(rule));
            machine.Rules.EndRow();
            machine.StateDomains.Add(0);
        }

        return machine;
    }

    /// <summary>Has the machine carry the right side of a rule, with children from these domain states.</summary>
    public void Carry(int rule, Slice children) => machine.Axioms.Add(RightSide(rule, children));

    /// <summary>The number in the transducer's table of the rule behind a site that is not a switch.</summary>
    public int Source(Site site) => transducer.Source(
        site.State == Site.Axiom ? transducer.Axiom(site.Edge) : transducer.Find(states[site.State].First, domain.Symbol(site.Edge), domain.Box(site.Edge)));

    public Machine Finish()
    {
        var (origins, parts) = (new IntList(), transducer.Table.Parts);
        for (var next = 0; next < states.Count; next++)
        {
            var (state, domainState) = states[next];
            for (var (edge, end) = domain.Edges(domainState); edge < end; edge++)
            {
                var children = domain.Children(edge);
                machine.Rules.Add(domain.IsSwitchEdge(edge) ? Call(state, 0, children) : RightSide(transducer.Find(state, domain.Symbol(edge), domain.Box(edge)), children));
            }

            machine.Rules.EndRow();
            machine.StateDomains.Add(domainState);
            origins.Add(parts.Kind == TransducerKind.BottomUp ? domain.LookAhead.Sets.First(domain.Set(domainState)) : state);
        }

        machine.Origin = state => states[state].First;
        machine.Meaning = NamesOf(origins, parts.Kind == TransducerKind.BottomUp ? transducer.LookAhead.Names : null, parts.StateSpelling());
        return machine;
    }

    // A method of its own, so that the closure keeps nothing else alive.
    private static Func<int, string> NamesOf(IntList origins, IReadOnlyList<string>? bottomUpNames, Func<int, string> spell) =>
        state => bottomUpNames is null ? spell(origins[state]) : Names.Quote(bottomUpNames[origins[state]]);

    private int RightSide(int rule, Slice children)
    {
        childDomains = children;
        rewriter.Forget();
        return rewriter.Rewrite(transducer.Output(rule), pairCall);
    }

    private int Call(int state, int variable, Slice children) => machine.Terms.Call(states.Intern(state, children[variable]), variable);
}
