using TreeTransducers.Formats;
using static TreeTransducers.Tests.Support.Exchange;

namespace TreeTransducers.Tests.TypeChecking;

public class TypeTests
{
    // No one state of it accepts both leaves, so checking the two copies one at a time would go wrong.
    private static readonly TreeAutomaton Twins = Grammar("s|s -> f(a a)|s -> f(b b)");

    [Fact]
    public void CopiesOfOneInputAgree() =>
        Assert.True(Decide.Type(FromYaml("axiom: f(q(x1), q(x1))|rules:|- q(a) -> a|- q(b) -> b|- q(g(x1)) -> q(x1)"), null, Twins).Result);

    [Theory]
    [InlineData("- q(g(x1)) -> r(x1)|- q(g(x1)) -> s(x1)|- r(e) -> a|- s(e) -> b", false)]
    [InlineData("- q(g(x1)) -> r(x1)|- q(g(x1)) -> s(x1)|- r(e) -> a|- s(z) -> b", true)]
    [InlineData("- q(g(x1)) -> r(x1)|- r(e) -> a|- r(e) -> b", false)]
    [InlineData("- q(g(x1)) -> a if c(x1)|- q(g(x1)) -> b if d(x1)|checks:|- c(e)|- d(z)", true)]
    [InlineData("- q(g(x1)) -> a if c(x1)|- q(g(x1)) -> b|checks:|- c(e)", false)]
    public void CopiesWithAChoiceNeedNotAgree(string rules, bool holds) =>
        Assert.Equal(holds, Decide.Type(FromYaml($"kind: nondeterministic|axiom: f(q(x1), q(x1))|rules:|{rules}"), null, Twins).Result);

    [Theory]
    [InlineData("s|s -> f(s s)|s -> a", "has no symbol b/0, which is at node 2", "2", 4)]
    [InlineData("s|s -> f(s s)|s -> a|t -> f(s b)", "in no final state", "", 3)]
    [InlineData("s|s -> f(s s)|s -> a|s -> g(b)", "No transition applies at the root, f(a, b)", "", 3)]
    public void TheVerdictPointsAtTheNodeAndItsRule(string type, string cause, string mark, int line)
    {
        var verdict = Decide.Type(FromYaml("axiom: q(x1)|rules:|- q(n(x1)) -> f(a, q(x1))|- q(e) -> b"), Grammar("s|s -> n(s)|s -> n(e)"), Grammar(type));
        Assert.Equal(("n(e)", "f(a, b)"), (verdict.Witness!.Input.ToString(), verdict.Witness.Output!.ToString()));
        Assert.Contains(cause, verdict.Explanation);
        Assert.Equal([mark], verdict.Witness.GetRuns()[0].OutputMarks);
        Assert.Equal([line], verdict.Witness.Lines);
    }

    [Fact]
    public void InputsWithoutAnOutputDoNotCount()
    {
        var verdict = Decide.Type(FromYaml("axiom: q(x1)|rules:|- q(n(_)) -> c|- q(e) -> c"), Grammar("s|s -> n(foreign)"), Twins);
        Assert.True(verdict.Result);
        Assert.Contains("has an output", verdict.Explanation);
    }

    [Fact]
    public void ACounterexampleMayBeExponential()
    {
        var full = Grammar("t200|t0 -> a|" + string.Concat(Enumerable.Range(0, 200).Select(i => $"t{i + 1} -> f(t{i} t{i})|")));
        Assert.Equal(200, Decide.Type(Identity(full.GetAlphabet()), full, Twins).Witness!.Input.Height);
    }

    // The nth symbol from the top is a. Read bottom-up, that takes 2^n sets of states.
    [Fact]
    public void TopDownTypesAreNotDeterminised()
    {
        var type = Grammar("t0|t60 -> a(any)|any -> a(any)|any -> b(any)|any -> e|" + string.Concat(Enumerable.Range(0, 60).Select(i => $"t{i} -> a(t{i + 1})|t{i} -> b(t{i + 1})|")));
        Assert.True(Decide.Type(Identity(type.GetAlphabet()), type, type, new WorkOptions { MaxSteps = 100_000 }).Result);
    }

    [Theory]
    [InlineData("")]
    [InlineData("kind: nondeterministic|")]
    public void LinearTransducersTakeLinearlyManySteps(string kind)
    {
        const int States = 5_000;
        var random = new Random(1);
        string Rule(int state) => $"- q{state}(n(x1, x2)) -> f(q{(state + 1) % States}(x2), q{random.Next(States)}(x1))|";
        var rules = Enumerable.Range(0, States).Select(state => Rule(state) + (kind.Length > 0 ? Rule(state) : "") + $"- q{state}({"ez"[state % 2]}) -> g(g(c))|");
        var transducer = FromYaml($"{kind}axiom: q0(x1)|rules:|{string.Concat(rules)}");
        var options = new WorkOptions { MaxSteps = 2_000L * States };
        var domain = Construct.Domain(transducer, options);
        Assert.Equal(States, domain.StateCount);
        Assert.True(Decide.Type(transducer, kind.Length > 0 ? null : domain, Grammar("s|s -> f(s s)|s -> g(g(s))|s -> g(g(c))"), options).Result);
    }

    // As look-ahead, each symbol of rank 6 would need 20^6 transitions.
    [Fact]
    public void LabelTestsAndDeepLeftSidesAreNotMultipliedOut()
    {
        var rules = Enumerable.Range(0, 20).Select(i => $"q.L{i}(x0:L{(i + 1) % 20} L{i}(x1:) x2: x3: x4: x5:) -> f(q.x1 q.x0)|q.L{i}(x0:) -> {(i == 7 ? "d" : "c")}|");
        var transducer = TiburonTransducer.Read(Source($"q|q.w -> c|{string.Concat(rules)}"));
        var options = new WorkOptions { MaxSteps = 1_000_000 };
        Assert.True(Construct.Domain(transducer, options).Accepts(TreeText.Parse("L0(L1(w), L0(w), w, w, w, w)")));
        Assert.Equal("L7(w)", Decide.Type(transducer, null, Grammar("s|s -> f(s s)|s -> c"), options).Witness!.Input.ToString());
    }

    // Each copy tracks another place from the top, so together they have 2^24 profiles.
    [Fact]
    public void CopiesThatNeedNotAgreeAreCheckedOneByOne()
    {
        var places = Enumerable.Range(0, 24).ToList();
        var rules = places.Select(i => i == 0 ? "- q0(a(_)) -> a|- q0(b(_)) -> b|- q0(e) -> a|" : $"- q{i}(a(x1)) -> q{i - 1}(x1)|- q{i}(b(x1)) -> q{i - 1}(x1)|- q{i}(e) -> a|");
        var transducer = FromYaml($"axiom: {places.Aggregate("a", (list, i) => $"f(q{i}(x1), {list})")}|rules:|{string.Concat(rules)}");
        Assert.True(Decide.Type(transducer, null, Grammar("s|s -> f(s s)|s -> f(t s)|s -> a|t -> b"), new WorkOptions { MaxSteps = 1_000_000 }).Result);
    }

    [Fact]
    public void ALimitGivesNoAnswer() =>
        Assert.Throws<LimitExceededException>(() => Decide.Type(Identity(Twins.GetAlphabet()), Twins, Twins, new WorkOptions { MaxSteps = 50 }));

    // The smallest no has the chain of u. The rival first climbs the longer one of v, whose profiles are smaller, and then meets 7^8 tuples under w.
    [Fact]
    public void TheRivalSearchTakesNoStepsFromTheFirst()
    {
        var leaves = Enumerable.Range(0, 7).ToList();
        var from = Grammar(string.Join('|', ["s", "s -> f(u60 c0)", "s -> w(l l l l l l l l v80)", .. leaves.Select(leaf => $"l -> c{leaf}"), .. Chain("u", 60), .. Chain("v", 80)]));
        var to = Grammar(string.Join('|', [
            "s",
            .. leaves.Select(leaf => $"l -> c{leaf}|m{leaf} -> c{leaf}|s -> w(m{leaf} l l l l l l l va80)"),
            .. "abc".SelectMany(copy => Chain($"v{copy}", 80).Append($"s -> w(l l l l l l l l v{copy}80)")),
            .. "abcd".SelectMany(copy => Chain($"u{copy}", 60).Append($"s -> f(u{copy}60 c1)"))]));
        var (identity, alone) = (Identity(from.GetAlphabet()), new Work.Budget());
        var expected = Decide.CheckType(identity, from, to, null, headStart: 1L << 40, alone);
        Assert.False(expected.Result);
        foreach (var maxSteps in new[] { WorkOptions.DefaultMaxSteps, alone.Spent + 1000 })
        {
            var raced = new Work.Budget(new WorkOptions { MaxSteps = maxSteps });
            Assert.Equal(expected.Explanation, Decide.CheckType(identity, from, to, null, headStart: 0, raced).Explanation);
            Assert.InRange(raced.Spent, alone.Spent + 1, 4 * alone.Spent);
        }

        static IEnumerable<string> Chain(string state, int length) =>
            Enumerable.Range(0, length).Select(i => $"{state}{i + 1} -> {state[0]}({state}{i})").Append($"{state}0 -> end_{state[0]}");
    }

    [SharedFact]
    public void TheIdentityReproducesLibVatasInclusions()
    {
        var rows = File.ReadLines(Peer("timbuk", "inclusion.txt")).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).ToList();
        Assert.Equal(25, rows.Count);
        foreach (var row in rows)
        {
            TreeAutomaton small = OtherFormats.ReadAutomata(Peer("timbuk", row[0]))[0], large = OtherFormats.ReadAutomata(Peer("timbuk", row[1]))[0];
            var verdict = Decide.Type(Identity(small.GetAlphabet()), small, large);
            Assert.Equal(row[2] == "1", verdict.Result);
            if (verdict.Witness is { } witness) Assert.True(small.Accepts(witness.Input) && !large.Accepts(witness.Input));
        }
    }
}
