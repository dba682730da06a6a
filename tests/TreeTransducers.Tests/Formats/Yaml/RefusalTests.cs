using static TreeTransducers.Tests.Formats.Yaml.Samples;

namespace TreeTransducers.Tests.Formats.Yaml;

public class RefusalTests
{
    [Theory]
    [InlineData("\"a b\" -> p", "as in '\"a b\" -> p'")]
    [InlineData("*(_, _) -> p", "* as an alias")]
    [InlineData("* -> p", "* as an alias")]
    [InlineData("& -> p", "& as an anchor")]
    [InlineData("&a -> p", "& as an anchor")]
    [InlineData("&(_, _) -> p", "& as an anchor")]
    [InlineData("! -> p", "! as a tag")]
    [InlineData("- -> p", "- as the start of a list item")]
    [InlineData("? -> p", "took ?")]
    [InlineData("| -> p", "| as the start of a block")]
    [InlineData(">(_, _) -> p", "> as the start of a block")]
    [InlineData("% -> p", "start with %")]
    [InlineData("[] -> p", "took [")]
    [InlineData("{ -> p", "took {")]
    [InlineData("# -> p", "# as a comment")]
    [InlineData("#(_) -> p", "# as a comment")]
    [InlineData("b -> \"p # r\"", "as a comment")]
    [InlineData("b -> \"p: r\"", "colon")]
    public void SaysWhatYamlSwallowedAndTheAdviceWorks(string transition, string phrase)
    {
        var error = Refused($"axiom: a\nlookahead:\n  - a -> p\n  - {transition}\n  - c -> p");
        Assert.Equal(4, error.Line);
        Assert.Contains(phrase, error.Message);
        Assert.Contains("single quotes", error.Message);
        Assert.Equal(3, One($"axiom: a\nlookahead:\n  - a -> p\n  - '{transition}'\n  - c -> p").Parts.Transitions.Count);
    }

    [Theory]
    [InlineData("rules:\n\t- q(a) -> a", 3, "tab in the indentation")]
    [InlineData("rules: |\n  q(a) -> a\n\tq(b) -> a", 4, "tab in the indentation")]
    [InlineData("rules:\n  -q(a) -> a\n  -q(b) -> a", 3, "a hyphen and a space")]
    [InlineData("rules:\n  - q(a) -> a\n   -q(b) -> a", 4, "a hyphen and a space")]
    [InlineData("rules:\n  - q(a) -> a\n - q(b) -> a", 4, "line up")]
    [InlineData("rules:q(a) -> a", 2, "no space after the colon")]
    [InlineData("rules: [q(a) -> a\nname: b", 2, "unclosed [")]
    [InlineData("rules: [q(a) => a]", 2, "Expected an arrow, but found =>")]
    [InlineData("rules: |\n  q(a) ->\n  q(b) -> c", 3, "no right side")]
    [InlineData("rules: |\n  q(a) -> f(a\n  q(b) -> c", 3, "unclosed (")]
    [InlineData("rules: |\n  q(a) -> f(a,\n    #b,\n    c)", 4, "a name or a comment")]
    [InlineData("rules:\n- q(a) -> f(a,\n    b c)", 4, "Expected a comma or ), but found c")]
    [InlineData("rules:\n- q(a) -> a q(b) -> b", 3, "Expected the end of the rule")]
    [InlineData("rules: [q(a) -> a\u0007]", 2, "U+0007")]
    [InlineData("rules:\n- q(a) -> \"a\\d\"", 3, "JSON escape")]
    [InlineData("rules: [q(x1) -> a]", 2, "reads no input symbol")]
    [InlineData("rules: [q(a, b) -> a]", 2, "more than one argument")]
    [InlineData("rules: [a -> q(a)]", 2, "kind: bottom-up")]
    [InlineData("rules: [q(f(l, r)) -> f(q(r), q(l))]", 2, "variables are x1, x2 and so on")]
    [InlineData("rules: [q(f(x1)) -> g(x1)]", 2, "must stand under a state")]
    [InlineData("rules: [q(f(_)) -> q(_)]", 2, "only on a left side")]
    [InlineData("rules: [q(f(x1:p)) -> a]", 2, "there is no lookahead")]
    [InlineData("rules: [q(f(x1)) -> a if evn(x1)]\nchecks: [even(a)]", 2, "Did you mean even?")]
    [InlineData("rules: [q(f(x1)) -> a if c(x2)]\nchecks: [c(a)]", 2, "x2 is not on the left")]
    [InlineData("rules: [q(a) -> a]\nchecks: [c(a) -> a]", 3, "no right side")]
    [InlineData("rules: [q(a) -> $tree]\nlet: {trees: a}", 2, "Did you mean trees?")]
    [InlineData("rules: [q(f(x1)) -> $t]\nlet: {t: q(x2)}", 2, "x2, which $t uses, is not on the left")]
    [InlineData("rules: [q(a) -> a]\nlet:\n  t: g($u)\n  u: g($t)", 5, "t is defined by itself, through u")]
    [InlineData("rules: [q(a) -> b]\noutput: {a: 0}", 2, "b is not declared under output")]
    [InlineData("rules: [q(a) -> a]\nlookahead:\n- a -> p\n- a -> r", 5, "look-ahead must be deterministic")]
    [InlineData("rules: [q(a) -> a]\nchecks:\n- c(f(x1))\n- c(f(a))", 5, "overlaps the one on line 4")]
    [InlineData("rules:\n- q(f(x1)) -> a if c(x1)\n- q(f(x1)) -> a\nchecks: [c(a)]", 4, "an if does not count")]
    [InlineData("lookahead: |\n  # -> p", 3, "a rule for the symbol #")]
    [InlineData("rules:\n  - q(a) -> a\n:", 4, "a colon without a key")]
    [InlineData("rules:\n  - q(a) -> a\n\0  - q(b) -> b", 4, "zero character")]
    [InlineData("Axiom: a", 2, "given twice")]
    [InlineData("final: [p]", 2, "kind: bottom-up")]
    [InlineData("kind: bottom-up", 1, "axiom does not go with")]
    [InlineData("kind: sideways", 2, "unknown kind")]
    [InlineData("future: key\nversion: 2", 3, "version 2")]
    [InlineData("input: {f, a}", 2, "no rank")]
    [InlineData("input: {f: -1}", 2, "A rank is a number")]
    [InlineData("input: {é: 0, e\u0301: 0}", 2, "given twice")]
    [InlineData("input: {+: 2, &: 1}", 2, "& as an anchor")]
    [InlineData("description: it: breaks", 2, "as in 'it: breaks'")]
    [InlineData("rules: &r [q(a) -> a]\n---\naxiom: q(x1)\nrules: *r", 5, "in this document")]
    [InlineData("rules: [q(a) -> a]\n---\nTitle\naxiom: a", 4, "text before the first key")]
    public void NamesTheLineAndTheCause(string afterAxiom, int line, string phrase)
    {
        var error = Refused("axiom: q(x1)\n" + afterAxiom);
        Assert.Contains(phrase, error.Message);
        Assert.Equal(line, error.Line);
    }

    [Theory]
    [InlineData("rules: []", "no axiom key")]
    [InlineData("axiom:", "this is empty")]
    [InlineData("axiom: &c", "& as an anchor")]
    [InlineData("axiom: \"a b\"", "belong to YAML")]
    [InlineData("axiom: f(q(x0), q(x1))", "one variable")]
    [InlineData("axiom: q(x2)", "one variable")]
    [InlineData("axiom: [a, b]", "kind: nondeterministic")]
    [InlineData("# only a comment\n---\n", "holds no transducer")]
    [InlineData("kind: bottom-up\nrules: [a -> p(a)]", "no final key")]
    [InlineData("kind: bottom-up\nfinal: [pa]\nrules: [a -> pb(a)]", "Did you mean pb?")]
    [InlineData("kind: bottom-up\nfinal: p\nrules: [a -> p(a), a -> r(a)]", "must be deterministic")]
    [InlineData("kind: bottom-up\nfinal: p\nrules: [a -> p(a), s(p(t)) -> p(t)]", "a state over a variable")]
    [InlineData("kind: bottom-up\nfinal: p\nrules: [a -> p(a), s(p(x1)) -> p(s(p(x1)))]", "stands inside an output")]
    public void RefusesAFaultyAxiomOrKind(string text, string phrase) => Assert.Contains(phrase, Refused(text).Message);
}
