using CsCheck;
using TreeTransducers.Documents;
using TreeTransducers.Documents.Analysis;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.Documents.Questions;

/// <summary>Compares the searches of a sketch with those of the exact alphabet, on rules that hide parts of each other.</summary>
public class SketchPropertyTests
{
    private const int Cases = 100;

    public static TheoryData<DocumentFormat> Formats => [.. Enum.GetValues<DocumentFormat>()];

    [Theory]
    [MemberData(nameof(Formats))]
    public void ADifferenceIsAsSmall(DocumentFormat format) => Check(format, (words, random) =>
    {
        var (first, second) = Neighbours(words, random);
        var (label, size) = Compare([first, second], Samples);

        // The question tries the patterns first, and then searches without the larger ones.
        // Its witness need not be smallest if a find does not replay, or if the samples use up their fifth of the steps.
        var budget = new Budget();
        var comparison = new Comparison(first, second, budget);
        if (comparison.Open is null && budget.Spent < WorkOptions.DefaultMaxSteps / 5) Assert.Equal(size, comparison.Disagreement?.Size);
        return label;
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void ADifferenceOfDomainsIsAsSmall(DocumentFormat format) => Check(format, (words, random) =>
    {
        var (first, second) = Neighbours(words, random);
        first.CopiesOtherwise = second.CopiesOtherwise = false;
        return Compare([first, second], graph => new Summaries(graph, new Outlines(graph.Rules.Book))).Label;
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void DataThatIsWrittenTwiceIsAsSmall(DocumentFormat format) => Check(format, (words, random) =>
    {
        var rules = Overlapping(words, random, RuleForm.Any);
        var (sketch, exact) = (CopySearchOf(rules), CopySearchOf(rules));
        exact.MakeExact();
        Assert.Superset(Lines(exact), Lines(sketch));

        var firstRound = sketch.Rules;
        var (found, expected) = (sketch.WritesTwice(), exact.WritesTwice());
        Assert.Equal(expected?.Alphabet.Decode(expected.Input).Size, found?.Alphabet.Decode(found.Input).Size);
        if (found is null) Assert.Equal(exact.Reorders() is null, sketch.Reorders() is null);
        return Label(found is not null, sketch.Rules != firstRound);

        static HashSet<int> Lines(CopySearch search) => [.. search.UsedClauses().Select(clause => clause.Line)];
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void AnUnfinishedSketchHasEveryDifferenceWithinItsReach(DocumentFormat format) => Check(format, (words, random) =>
    {
        var (first, second) = Neighbours(words, random);
        var size = Smallest(new MeetingGraph(Encode([first, second], tracked: null)), Samples) ?? long.MaxValue;
        var rules = Encode([first, second], tracked: []);
        var sketch = (SketchAlphabet)rules.Alphabet;
        var goal = size < long.MaxValue ? size : 3;
        while (sketch.Reach <= goal) sketch.Explore(steps: 1);

        // A false run may be smaller still.
        Assert.True((Smallest(new MeetingGraph(rules), Samples) ?? long.MaxValue) <= size);
        return Label(size < long.MaxValue, sketch.IsComplete);
    }, labels: 3);

    [Theory]
    [MemberData(nameof(Formats))]
    public void ASmallestDifferenceIsWhereTheRunsDepart(DocumentFormat format) => Check(format, (words, random) =>
    {
        var (first, second) = Neighbours(words, random);
        var isReworded = random.Next(2) == 0;
        var rules = Encode([first, isReworded ? Rewordings.Apply(second, random) : second], tracked: null);
        var size = Smallest(new MeetingGraph(rules), Samples);
        Assert.Equal(size, Smallest(new MeetingGraph(rules, new Departures(rules)), Samples));
        return Label(size is not null, isReworded);
    });

    [Theory]
    [MemberData(nameof(Formats))]
    public void WhatASearchForgetsOfOutlinesDecidesNothing(DocumentFormat format) => Check(format, (words, random) =>
    {
        var maker = new RandomRules(words, random);
        var first = maker.Make();
        var (second, index) = (Rewordings.Copy(first), random.Next(first.Rules.Count));
        second.Rules[index] = maker.Rule(first.Rules[index].State);
        var graph = new MeetingGraph(Encode([first, second], tracked: null));
        var size = Smallest(graph, _ => new Summaries(graph, new WholeOutlines(new Outlines(graph.Rules.Book))));
        Assert.Equal(size, Smallest(graph, _ => new Summaries(graph, new Outlines(graph.Rules.Book))));
        return Label(size is not null, first.CopiesOtherwise);
    }, labels: 3);

    [Theory]
    [MemberData(nameof(Formats))]
    public void ASearchForCopiesIsLeftOutOnlyIfItWouldFindNothing(DocumentFormat format) => Check(format, (words, random) =>
    {
        var rules = random.Next(2) == 0 ? new RandomRules(words, random).Make()
            : Rewordings.InTwoPasses(new RandomRules(words, random, RuleForm.Linear).Make(), random);
        var search = CopySearchOf(rules);
        search.MakeExact();
        var (shared, graph) = (new SharedReadings(search.Rules, search.Rules.Axioms[0]), new MeetingGraph(search.Rules));
        if (!shared.MayWriteTwice) Assert.Null(Smallest(graph, _ => new Summaries(graph, new Marks(search.Rules, seeksBlocks: false))));
        if (!shared.MayWriteTwice && !shared.MayShareList)
            Assert.Null(Smallest(graph, _ => new Summaries(graph, new Marks(search.Rules, seeksBlocks: true))));
        return Label(shared.MayWriteTwice, shared.MayShareList);
    });

    private static IKnowledge<int> Samples(MeetingGraph graph) => new IndependentSamples(graph, new Fingerprints(graph.Rules.Book));

    private static RankedRules Encode(RuleSet[] sides, HashSet<Shape>? tracked)
    {
        var book = new RuleBook(sides[0].Format, sides[0].Tag, new Budget(new WorkOptions { MaxSteps = 20_000_000 }));
        return new RankedRules(book, Array.ConvertAll(sides, side => ClauseReader.Add(side, book)), new EncodingOptions { Tracked = tracked });
    }

    private static long? Smallest(MeetingGraph graph, Func<MeetingGraph, IKnowledge<int>> knowledge) =>
        new SmallestInput<int>(graph, knowledge(graph)).Search() is { } tree ? graph.Rules.Alphabet.Decode(tree).Size : null;

    private static CopySearch CopySearchOf(RuleSet rules)
    {
        var book = new RuleBook(rules.Format, rules.Tag, new Budget());
        return new CopySearch(book, ClauseReader.Add(rules, book));
    }

    // A new first state takes some of the patterns itself, one level down, so the others never meet them there. A sketch forgets that.
    private static RuleSet Overlapping(Lexicon words, Random random, RuleForm form)
    {
        var maker = new RandomRules(words, random, form);
        var rules = maker.Make();
        for (var extra = random.Next(4); extra > 0; extra--) rules.Rules.Insert(0, maker.Rule(random.Next(rules.States.Count)));
        var parent = words.Format == DocumentFormat.Json ? Name.List : words.Names[0];
        var hidden = rules.Rules.FindAll(rule => rule.Left is NodePattern && random.Next(4) > 0);
        rules.Axiom = [new VariableUse(0, rules.States.AddFresh("top"))];
        var top = rules.States.Count - 1;
        rules.Rules.AddRange(hidden.Select(rule => new DocumentRule(top, new NodePattern(parent, [], [rule.Left]), [])));
        rules.Rules.Add(new DocumentRule(top, new NodePattern(parent, [], [new AnyItemPattern { Variable = 0 }]), [new VariableUse(0, 0)]));
        for (var i = 0; i < rules.Rules.Count; i++) rules.Rules[i] = rules.Rules[i] with { Line = i + 1 };
        return rules;
    }

    private static (RuleSet First, RuleSet Second) Neighbours(Lexicon words, Random random)
    {
        var first = Overlapping(words, random, RuleForm.Linear);
        var (second, one, other) = (Rewordings.Copy(first), random.Next(first.Rules.Count), random.Next(first.Rules.Count));
        if (random.Next(3) == 0) (second.Rules[one], second.Rules[other]) = (second.Rules[other], second.Rules[one]);
        else second.Rules.RemoveAt(one);
        return (first, second);
    }

    private static (string Label, long? Size) Compare(RuleSet[] sides, Func<MeetingGraph, IKnowledge<int>> knowledge)
    {
        var (sketch, exact) = (Start(tracked: []), Start(tracked: null));
        var firstRound = sketch.Rules;
        var size = Smallest(exact);
        Assert.Equal(size, Smallest(sketch));
        return (Label(size is not null, sketch.Rules != firstRound), size);

        long? Smallest(Refinement search) => search.Find("searching", knowledge) is { } tree ? search.Rules.Alphabet.Decode(tree).Size : null;

        Refinement Start(HashSet<Shape>? tracked)
        {
            var book = new RuleBook(sides[0].Format, sides[0].Tag, new Budget());
            return new Refinement(book, Array.ConvertAll(sides, side => ClauseReader.Add(side, book)), new EncodingOptions { Tracked = tracked });
        }
    }

    private static string Label(bool isFound, bool way) => $"{(isFound ? "found" : "none")} {(way ? "one way" : "the other way")}";

    private static void Check(DocumentFormat format, Func<Lexicon, Random, string> property, int labels = 4)
    {
        var tally = Seeded.Check(Gen.Int.Uniform, Cases, seed =>
        {
            var random = new Random(seed);
            return property(Lexicon.Pick(format, random), random);
        });

        // Both answers must come about, and in both ways unless one is rare.
        Assert.True(tally.Keys.Count(label => label != "LimitExceeded") >= labels, tally.Text());
    }

    // It forgets no fact, and drops no input early.
    private sealed class WholeOutlines(Outlines outlines) : Algebra
    {
        public override int Empty => outlines.Empty;

        public override int Leaf(Token token) => outlines.Leaf(token);

        public override int Concat(int left, int right) => outlines.Concat(left, right);

        public override int Wrap(Token open, int inner) => outlines.Wrap(open, inner);

        public override bool IsGoal(int[] outputs) => outlines.IsGoal(outputs);
    }
}
