using CsCheck;
using TreeTransducers.Formats;
using TreeTransducers.Terms;
using TreeTransducers.Transducers;
using static TreeTransducers.Tests.Formats.Yaml.Samples;

namespace TreeTransducers.Tests.Formats.Yaml;

public class ExportTests
{
    private static readonly string[] Pieces =
    [
        "x", "x1", "X1", "_", "$", "$t1", "t1", "if", "null", "no", "007", "<<", "---", "...", "->", "→", ": ", " #", "\\u", "\\uFDD0", "''", "a", "q", "é", "\u0301", "😀",
        "“", "”", "„", "‘", "’", "\u0085", "\u00A0", "\u2028", "\u200B", "\uFEFF", "\uFDD0", "\uFFFF", "\uD800", "\uDC00", "\u001A", new('n', 1100),
    ];

    private static readonly Gen<string> AnyName = Gen.OneOf(Gen.OneOfConst(Pieces), Gen.Char['\0', '\u007F'].Select(c => c.ToString()), Gen.Char[char.MinValue, char.MaxValue].Select(c => c.ToString()))
        .Array[0, 3].Select(pieces => Names.Normalize(string.Concat(pieces)));

    [Fact]
    public void AnyTransducerWithAnyNamesReadsBack() => Gen.Select(AnyName.Array[1, 4], Gen.Int).SampleSeeded(
        4000,
        sample =>
        {
            var (names, seed) = sample;
            var transducer = new RandomParts(new Random(seed), names).Build();
            var text = TransducerYaml.ToText(transducer);
            List<string> warnings = [];
            var bytes = new System.Text.UTF8Encoding(false, true).GetBytes(text);
            var again = Assert.Single(TransducerYaml.Parse(SourceText.FromBytes(bytes), new ReadOptions { Warning = warnings.Add }));
            Assert.Equal(Structure(transducer.Parts), Structure(again.Parts), StringComparer.Ordinal);
            Assert.Equal(text, TransducerYaml.ToText(again));
            Assert.DoesNotContain(warnings, warning => !warning.Contains("no tree", StringComparison.OrdinalIgnoreCase));
        },
        print: sample => $"{string.Join(' ', sample.Item1.Select(Names.InQuotes))} {sample.Item2}");

    [Fact]
    public void WritesEveryKeyInAFixedForm() => Assert.Equal(
        """
        name: all
        description: Every key of a top-down file.
        input: {NP: [1, 2], a: 0, "b c": 0, f: 2, s: 1}
        output: {NP: [1, 2], a: 0, "b c": 0, f: 2, g: 1, s: 1}
        states: [dead]
        lookahead: |
          a -> pa
          "b c" -> pb
          f(pa, _) -> pa
          f(pb, _) -> pb
          s(_) -> pa
        axiom:
          pa: q(x1) if even(x1)
          pb: dead(x1)
        rules: |
          q(f(x1:pa, x2)) -> f(g(q(x1)), g(q(x1))) if even(x1), odd(x2)
          q(f("b c", x1)) -> "b c"
          q(a) -> a
        checks: |
          even(s(x1)) if odd(x1)
          odd(s(x1)) if even(x1)
          even(a)

        """,
        TransducerYaml.ToText(One(EveryKey[0])));

    [Fact]
    public void CanBeCancelled() => Assert.Throws<OperationCanceledException>(() => TransducerYaml.Write(One(EveryKey[0]), TextWriter.Null, new CancellationToken(true)));

    // Everything that gives a transducer its meaning, spelt without the product's printer.
    private static List<string> Structure(TransducerParts parts)
    {
        return
        [
            parts.Name, parts.Description, $"{parts.Kind} {parts.HasLookAhead}",
            .. parts.Input.Sorted().Select(symbol => $"input {parts.Input.Name(symbol)} {parts.Input.Rank(symbol)}"),
            .. parts.Transitions.Select(transition => $"transition {Pattern(transition.Pattern)} {Guard(transition.Target)}"),
            .. parts.Axioms.Select(axiom => $"axiom {Guard(axiom.Guard)} {Output(axiom.Output)} {Checks(axiom.Checks)}"),
            .. parts.Rules.Select(rule => $"rule {State(rule.State)} {Pattern(rule.Pattern)} {Output(rule.Output)} {Checks(rule.Checks)}"),
            .. parts.CheckRules.Select(rule => $"check {parts.CheckStates[rule.State]} {Pattern(rule.Pattern)} {Checks(rule.Checks)}"),
        ];

        string State(int state) => parts.Kind == TransducerKind.BottomUp ? "" : parts.States[state];
        string Guard(int guard) => guard < 0 ? "any" : $"<{parts.LookAheadStates[guard]}>";
        string Checks(int list) => string.Join(' ', parts.Checks(list).ToArray().Select((item, i) => i % 2 == 0 ? parts.CheckStates[item] : $"{item}"));
        string Pattern(int term) => Term(parts.Patterns, parts.Input, term, leaf => Guard(parts.Patterns.Guard(leaf)));
        string Output(int term) => Term(parts.Terms, parts.Output, term, leaf => State(parts.Terms.State(leaf)));
    }

    private static string Term(TermStore terms, Alphabet alphabet, int term, Func<int, string> leaf) => terms.IsSymbol(term)
        ? $"<{alphabet.Name(terms.Symbol(term))}>[{string.Join(' ', terms.Children(term).ToArray().Select(child => Term(terms, alphabet, child, leaf)))}]"
        : $"{terms.SoleVariable(term)}:{leaf(term)}";
}
