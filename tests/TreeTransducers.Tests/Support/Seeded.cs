using System.Globalization;
using CsCheck;

namespace TreeTransducers.Tests.Support;

/// <summary>Runs a property on the same values every time. The seed of CsCheck's own Sample fixes only the first value.</summary>
public static class Seeded
{
    /// <summary>The environment variable TREETRANSDUCER_SCALE multiplies the cases: up for a long campaign, down for mutation testing.</summary>
    private static readonly double Scale = double.TryParse(Environment.GetEnvironmentVariable("TREETRANSDUCER_SCALE"), CultureInfo.InvariantCulture, out var scale) ? scale : 1;

    /// <summary>Checks a property, and counts the labels that it gives the values.</summary>
    public static Dictionary<string, int> Check<T>(Gen<T> values, int count, Func<T, string> property)
    {
        var labels = new List<string>();
        values.SampleSeeded(count, value =>
        {
            try
            {
                labels.Add(property(value));
            }
            catch (LimitExceededException) when (Scale > 1)
            {
                // A campaign meets exponential cases, and counts them. In the ordinary suite a limit is a failure.
                labels.Add("LimitExceeded");
            }
        });
        return labels.CountBy(label => label).ToDictionary();
    }

    public static string Text(this Dictionary<string, int> tally) => string.Join(", ", tally.OrderBy(entry => entry.Key).Select(entry => $"{entry.Key} {entry.Value}"));

    /// <summary>Checks <paramref name="count"/> values. A failure is run again through Sample, which shrinks and prints it.</summary>
    public static void SampleSeeded<T>(this Gen<T> values, int count, Action<T> assert, Func<T, string>? print = null)
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < count * Scale; i++)
        {
            var seed = random.ToString();
            var value = values.Generate(random, null, out _);
            if (Record.Exception(() => assert(value)) is not { } failure) continue;
            values.Sample(assert, seed: seed, iter: count, threads: 1, print: print);
            Assert.Fail($"Seed {seed} failed once: {failure}");
        }
    }
}
