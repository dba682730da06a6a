using TreeTransducers.NormalForm;
using TreeTransducers.Tests.Formats.Yaml;
using TreeTransducers.Work;

namespace TreeTransducers.Tests.NormalForm;

public class LevelSearchTests
{
    [Theory]
    [InlineData("axiom: c", true)]
    [InlineData("axiom: q(x1)\nrules: [q(g(x1)) -> q(x1), q(f(x1, x2)) -> h(r(x1), r(x2)), r(a) -> a]", true)]
    [InlineData("axiom: q(x1) if c(x1)\nrules: [q(a) -> a, q(g(x1)) -> a]\nchecks: [c(g(x1)) if d(x1), d(a)]", true)]
    [InlineData("axiom: q(x1)\nrules: [q(g(x1)) -> q(x1)]", false)]
    [InlineData("axiom: h(q(x1), r(x1))\nrules: [q(a) -> a, r(g(x1)) -> a]", false)]
    [InlineData("axiom: q(x1) if c(x1)\nrules: [q(a) -> a]\nchecks: [c(g(x1))]", false)]
    [InlineData("axiom: h(q(x1), r(x1))\nrules: [q(g(a)) -> a, r(g(g(x1))) -> a]", false)]
    [InlineData("lookahead: []\naxiom: c", false)]
    public void FindsAnInputOnlyWhereThereIsOne(string text, bool exists)
    {
        var transducer = Samples.One("input: {f: 2, g: 1, a: 0}\n" + text);
        Assert.Equal(exists, new LevelSearch(transducer.Parts, Budget.Unlimited()).FindsInput());
        Assert.Equal(exists, !Decide.HasEmptyDomain(transducer));
    }
}
