using TreeTransducers.Annotation;
using TreeTransducers.Equivalence;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Functionality;

/// <summary>
/// Searches for an input with two outputs. Let each state take its first rule that succeeds. The transducer is functional
/// exactly if, wherever a run can get, every other rule that succeeds is equivalent to the first under that choice:
/// by induction on the input, all runs then give the output of the first. That is one equivalence test.
/// </summary>
internal sealed class TwoOutputs
{
    private readonly AnnotatedTransducer transducer;
    private readonly LookAhead lookAhead;
    private readonly Budget budget;

    // A place is a state and a set of look-ahead states. It comes from another by a letter and a child, or by knowing more.
    private readonly PairTable places;
    private readonly List<(int Place, int Letter, int Child)> origins = [];
    private readonly List<(int Place, int Letter, int First, int Other)> choices = [];

    private TwoOutputs(AnnotatedTransducer transducer, Budget budget)
    {
        (this.transducer, lookAhead, this.budget, places) = (transducer, transducer.LookAhead, budget, new PairTable(budget));
        for (var root = 0; root < lookAhead.StateCount; root++) AddRules(-1, AnnotatedTransducer.Start, lookAhead.SwitchTo(root));
        for (var place = 0; place < places.Count; place++)
        {
            var (state, set) = places[place];
            if (!lookAhead.Sets.IsSingle(set))
            {
                foreach (var part in lookAhead.Sets.Parts(set)) Reach(state, part, (place, -1, -1));
                continue;
            }

            foreach (var transition in lookAhead.Transitions(set).Indexes()) AddRules(place, state, transition);
        }
    }

    /// <summary>Decides it for a transducer that has only <see cref="SucceedingRules"/>. Null means that it is functional.</summary>
    public static RankedTree? Find(AnnotatedTransducer transducer, Budget budget)
    {
        budget.Stage = "comparing the rules that succeed together";
        return new TwoOutputs(transducer, budget).Compare();
    }

    private void Reach(int state, int set, (int, int, int) origin)
    {
        if (!transducer.Table.IsCheck(state) && places.Add(state, set)) origins.Add(origin);
    }

    // The axioms go by the letter of a switch, which has their symbol and their one child.
    private void AddRules(int place, int state, int transition)
    {
        var root = transducer.Root(transducer.Rules(state, lookAhead.Symbol(transition)));
        foreach (var (box, nodes) in transducer.Index.Split(lookAhead.Box(transition).ToArray(), [root], needAll: true))
        {
            var letter = lookAhead.Narrow(transition, box);
            var rules = transducer.Index.Entries(nodes[0]);
            foreach (var rule in rules)
            {
                Slice needs = transducer.Needs(rule), variables = transducer.NeedVariables(rule);
                budget.Spend(16 + box.Length);
                for (var i = 0; i < needs.Length; i++) Reach(needs[i], box[variables[i]], (place, letter, variables[i]));
                if (rule != rules[0]) choices.Add((place, letter, rules[0], rule));
            }
        }
    }

    // The look-ahead knows the domain, so below the root any tree of the right look-ahead state will do.
    private RankedTree? Compare()
    {
        if (choices.Count == 0) return null;
        int[] carried = [.. choices.SelectMany(choice => new[] { choice.First, choice.Other }).Distinct()];
        var domain = MinimalDomain.Of(transducer, budget, rules: carried);
        var uniform = new UniformForm(transducer, domain, budget);
        var (slots, nextRoot) = (new Dictionary<int, (int Axiom, int[] Children)>(), lookAhead.StateCount);
        foreach (var rule in carried)
        {
            slots[rule] = (lookAhead.StateCount + slots.Count, [.. transducer.Box(rule).ToArray().Select(_ => domain.Root(nextRoot++))]);
            uniform.Carry(rule, slots[rule].Children);
        }

        var machine = Earliest.Of(uniform.Finish(), budget);
        var samples = new SampleTrees(domain, new TermStore(budget), budget);
        var pairs = choices.ConvertAll(choice => new TermPair(
            machine.Axioms[slots[choice.First].Axiom], machine.Axioms[slots[choice.Other].Axiom], slots[choice.First].Children, lookAhead.Box(choice.Letter).ToArray()));
        if (new OutputComparison(machine, samples, budget).Difference(pairs) is not var (culprit, children)) return null;

        var (place, letter, _, _) = choices[culprit];
        var tree = Node(letter, children);
        while (place >= 0)
        {
            (place, letter, var child) = origins[place];
            if (letter < 0) continue;
            children = samples.Any(lookAhead.Box(letter));
            children[child] = tree;
            tree = Node(letter, children);
        }

        return new RankedTree(new Forest(samples.Inputs, lookAhead.Alphabet), tree);

        int Node(int at, int[] below) => lookAhead.Symbol(at) == LookAhead.Switch ? below[0] : samples.Inputs.Make(lookAhead.Symbol(at), below);
    }
}
