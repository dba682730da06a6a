using System.Numerics;
using TreeTransducers.Graphs;
using TreeTransducers.Linearity;
using TreeTransducers.NormalForm;

namespace TreeTransducers.Witnesses;

/// <summary>
/// Explains why no look-ahead gives a linear transducer. The inputs have no variables: they show two outputs for one
/// subtree that grow together, so that no look-ahead can know either.
/// </summary>
internal sealed class UnboundedCopies(WrittenRules written, CallGraph infinite, Budget budget)
{
    private const int RunCount = 3;

    private readonly Machine machine = infinite.Machine;
    private readonly SampleTrees samples = new(infinite.Machine.Domain, new TermStore(budget), budget);

    public Verdict NotTwinned(WritingLoop violation)
    {
        var (trail, states) = (violation.Stem, violation.Loop[violation.Loop.Count - 1].States);
        List<(Step Edge, int Target)>[] tracks = [.. states.Select((_, i) => violation.Loop.ConvertAll(level => (level.Step, level.States[i])))];
        var firstWrites = tracks[0].Where((level, i) => infinite.Writes(i == 0 ? states[0] : tracks[0][i - 1].Target, level.Edge)).Any();

        // The loop makes one output grow, and the tree below it the other.
        var (loop, below) = (new Lasso([], tracks[0]), Growing(states[firstWrites ? 1 : 0]));
        var context = samples.Plug([.. loop.Steps(1)], samples.Inputs.Variable(0));
        var (witness, copy) = Runs(rounds => samples.Plug([.. trail.Steps, .. loop.Steps(rounds)], below(rounds)), [machine.Domain.Address(trail.Steps)], trail, states);
        witness.Loop = new RankedTree(witness.Input.Forest, context);
        var looping = Prose.KnownLines(tracks.SelectMany((track, i) => written.Lines(states[i], track)));
        witness.Lines = Prose.KnownLines([.. witness.Lines, .. looping]);
        var account = BothGrow(witness, copy, machine.Domain.Address(trail.Steps), states)
            .Say($"Each round of the loop {witness.Loop} keeps both on one node and writes more{Prose.Lines(looping)}.")
            .Say($"A linear transducer would have to hold all of that back, and finitely many states cannot.");
        return new Verdict(written.Transducer, Reason.NotTwinned, account, witness);
    }

    public Verdict NotLcaConform(Interleaving violation)
    {
        var (trail, terms) = (violation.Trail, machine.Terms);
        var states = Array.ConvertAll(violation.Calls, terms.State);
        var (pair, third) = (GrowingTogether(states[0], states[1]), Growing(states[2]));
        var (child, otherChild) = (terms.SoleVariable(violation.Calls[0]), terms.SoleVariable(violation.Calls[2]));
        var parent = machine.Domain.Address(trail.Steps);
        int[] node = [.. parent, child], other = [.. parent, otherChild];
        var (witness, copy) = Runs(rounds => samples.Plug(trail.Steps, Node(violation.Edge, (child, pair(rounds)), (otherChild, third(rounds)))), [node, other], trail, states);
        var account = BothGrow(witness, copy, node, states)
            .Say($"Under their lowest common ancestor lies what {Name(states[2])} writes for {NodePath.Phrase(other)}, which has no bound either.")
            .Say($"In a linear transducer one call would have to write that whole part of the output, without seeing that node.");
        return new Verdict(written.Transducer, Reason.NotLcaConform, account, witness);
    }

    private Code Name(int state) => new(written.Spelling(state));

    private Account BothGrow(Witness witness, RuleUse copy, int[] node, int[] states)
    {
        var (first, second) = (Name(states[0]), Name(states[1]));
        var readers = first == second ? Sentence.Of($"two copies of {first}") : Sentence.Of($"{first} and {second}");
        var rules = Prose.Cite(written.Transducer, [copy.Rule]);
        return new Account($"{Prose.Subject(rules)} starts a copy that no look-ahead can avoid.", rules)
            .Say($"In the input {witness.Input}, {readers} both write for {NodePath.Phrase(node)}.")
            .Say($"Their outputs can grow together without bound, so a look-ahead can know neither.");
    }

    // Also gives the rule at which the first two places part.
    private (Witness, RuleUse) Runs(Func<int, int> input, int[][] nodes, Trail trail, int[] states)
    {
        var rounds = RoundsThatGrow(input, trail);
        var replay = Replay(samples.Inputs, [.. rounds.Select(input)]);
        var witness = new Witness([.. rounds.Select((count, i) => replay.Run(i, Prose.Rounds(count), nodes, trail.Places))])
        {
            States = [.. states.SelectMany(written.Names).Distinct()],
            Lines = Prose.KnownLines(trail.Places.Select(place => replay.Origins(0, place.Take(place.Count - 1).ToList()).Last().Line)),
        };
        return (witness, replay.Origins(0, Tracks.Fork([.. trail.Places.Select(place => place.ToArray())])).Last());
    }

    private Replay Replay(TermStore store, int[] inputs) => new(written.Transducer, new Forest(store, machine.Domain.LookAhead.Alphabet), inputs, budget);

    // No output has a bound, but the tree on which one grows can make another shrink for a while.
    private List<int> RoundsThatGrow(Func<int, int> input, Trail trail)
    {
        var (rounds, sizes) = (new List<int>(), new BigInteger[trail.Places.Length]);
        for (var (count, step) = (1, 1); rounds.Count < RunCount; count = checked(count + step))
        {
            // A run freezes its store.
            var own = new TermStore(budget);
            var output = Replay(own, [new TermRewriter(samples.Inputs, own, budget).Copy(input(count))]).Output(0)!;
            BigInteger[] next = [.. trail.Places.Select(place => output.At(place).Size)];
            var hasGrown = !next.Where((size, i) => size <= sizes[i]).Any();
            step = hasGrown ? 1 : 2 * step;
            if (!hasGrown) continue;
            rounds.Add(count);
            sizes = next;
        }

        return rounds;
    }

    private int Node(int edge, params (int Child, int Tree)[] given)
    {
        var children = samples.Smallest(machine.Domain.Children(edge));
        foreach (var (child, tree) in given) children[child] = tree;
        return samples.Node(edge, children);
    }

    // For each number of rounds, a tree on which the state writes at least that much.
    private Func<int, int> Growing(int state)
    {
        var lasso = Lasso.Writing(infinite, state, budget);
        return rounds => samples.Plug([.. lasso.Steps(rounds)], samples.Smallest(machine.StateDomains[lasso.State]));
    }

    // The same for two states that can part: each grows on a child of its own.
    private Func<int, int> GrowingTogether(int first, int second)
    {
        var (pairs, terms, walker) = (Partings.Of(infinite, budget), machine.Terms, new TermWalker(machine.Terms, budget));
        var (_, path, end) = ShortestPath.Find([pairs.Intern(first, second)], Arcs, pair => Edge(pair) >= 0, budget, pairs.IsSwitch)!.Value;
        var (edge, lefts) = (Edge(end), walker.Leaves(machine.Rule(pairs[end].First, Edge(end))).ToArray());
        var rights = walker.Leaves(machine.Rule(pairs[end].Second, edge)).ToArray();
        var parting = (from left in lefts from right in rights where terms.SoleVariable(left) != terms.SoleVariable(right) select new[] { left, right }).First();
        var trees = Array.ConvertAll(parting, call => (Child: terms.SoleVariable(call), Tree: Growing(terms.State(call))));
        return rounds => samples.Plug([.. path.Select(level => level.Edge)], Node(edge, Array.ConvertAll(trees, one => (one.Child, one.Tree(rounds)))));

        int Edge(int pair) => Partings.Edge(machine, pairs[pair].First, pairs[pair].Second);

        IEnumerable<(Step, int)> Arcs(int pair)
        {
            var arcs = new List<PairGraph.Arc>();
            pairs.AddArcs(pair, arcs);
            return arcs.ConvertAll(arc => (arc.Step, pairs.Intern(arc.First, arc.Second)));
        }
    }
}
