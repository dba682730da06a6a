using System.Text.RegularExpressions;
using TreeTransducers.Formats;

namespace TreeTransducers.Tests.Support;

/// <summary>Other ways to write the function of a deterministic top-down transducer without look-ahead.</summary>
public static partial class Disguises
{
    public static IEnumerable<Transducer> Of(string yaml, int seed)
    {
        yield return Construct.Earliest(RandomTransducers.Parse(yaml));
        yield return Construct.Earliest(RandomTransducers.Parse(RandomTransducers.WithIdleLookAhead(yaml, seed)));

        // The look-ahead of the deterministic form knows the domain, and the earliest form exploits that.
        var choices = WithChoices(yaml);
        yield return choices;
        yield return TransducerYaml.Parse(TransducerYaml.ToText(Construct.Earliest(Construct.Deterministic(choices)))).Single();
    }

    /// <summary>Each state gets a twin, and each call may go to either.</summary>
    public static Transducer WithChoices(string yaml)
    {
        var text = Rule().Replace(yaml, rule => string.Concat(
            from left in (string[])["q", "r"]
            from right in (string[])["q", "r"]
            select $"  - {rule.Groups[1].Value.Replace("q", left)} -> {rule.Groups[2].Value.Replace("q", right)}\n"));
        return RandomTransducers.Parse("kind: nondeterministic\n" + text.Replace("states: [", "states: [r0, r1, r2, r3, "));
    }

    [GeneratedRegex(@"^  - (q.*) -> (.*)\n", RegexOptions.Multiline)]
    private static partial Regex Rule();
}
