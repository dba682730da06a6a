using TreeTransducers.Annotation;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Witnesses;

/// <summary>Tells which written state and line lie behind a state and an edge of a function's uniform form.</summary>
internal sealed class WrittenRules(Function function, Machine uniform, Budget budget)
{
    private readonly TermWalker walker = new(uniform.Terms, budget);

    public Transducer Transducer => function.Transducer;

    public Machine Machine => uniform;

    /// <summary>False for a state that only walks down a deep left side.</summary>
    public bool IsWritten(int state) => uniform.Origin(state) < Transducer.Parts.States.Count;

    public string Spelling(int state) => BottomUpOrigin.Spell(Names(state));

    /// <summary>
    /// A state that only walks down goes by the name of the one that it leads to. There is one name, unless a bottom-up rule
    /// with choices leaves a child's state open.
    /// </summary>
    public string[] Names(int state)
    {
        while (!IsWritten(state)) state = uniform.Terms.State(walker.Leaves(uniform.Rules[state][0])[0]);
        var lookAhead = uniform.Domain.LookAhead;
        if (Transducer.Parts.Origin is { } origin) return [.. origin.States(uniform.Origin(state))];
        return Transducer.Kind == TransducerKind.BottomUp
            ? [lookAhead.Names![lookAhead.Sets.First(uniform.Domain.Set(uniform.StateDomains[state]))]]
            : [Transducer.Parts.States[uniform.Origin(state)]];
    }

    /// <summary>The lines of the rules on a path from a state.</summary>
    public IEnumerable<int> Lines(int state, IEnumerable<(Step Edge, int Target)> path)
    {
        var (rules, domain) = (function.Rules, uniform.Domain);
        foreach (var ((edge, _, _), target) in path)
        {
            if (!domain.IsSwitchEdge(edge))
                yield return rules.Table[rules.Source(rules.Find(uniform.Origin(state), domain.Symbol(edge), domain.Box(edge)))].Line;
            state = target;
        }
    }
}
