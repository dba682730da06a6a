using CsCheck;

namespace TreeTransducers.Tests.Support;

/// <summary>Runs a property on the same values every time. The seed of CsCheck's own Sample fixes only the first value.</summary>
public static class Seeded
{
    /// <summary>Checks <paramref name="count"/> values. A failure is run again through Sample, which shrinks and prints it.</summary>
    public static void SampleSeeded<T>(this Gen<T> values, int count, Action<T> assert, Func<T, string>? print = null)
    {
        var random = new PCG(1, 1);
        for (var i = 0; i < count; i++)
        {
            var seed = random.ToString();
            var value = values.Generate(random, null, out _);
            if (Record.Exception(() => assert(value)) is not { } failure) continue;
            values.Sample(assert, seed: seed, iter: count, threads: 1, print: print);
            Assert.Fail($"Seed {seed} failed once: {failure}");
        }
    }
}
