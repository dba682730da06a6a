using System.Text;
using TreeTransducers.Tests.Support;

namespace TreeTransducers.Benchmarks;

/// <summary>A string transducer over five symbols, in our format and in OpenFst's. Symbol 6 ends a string.</summary>
internal sealed class StringTransducer(int states, Func<int, int, (int Output, int Next)> arc, Func<int, int> lastOutput)
{
    private const int Symbols = 5;

    private readonly (int State, int Input, (int Output, int Next) Arc)[] arcs =
        [.. from state in Enumerable.Range(0, states) from input in Enumerable.Range(1, Symbols) select (state, input, arc(state, input))];

    /// <summary>States 2i and 2i + 1 are twins, and each writes, whatever it reads, what its predecessor could have written.</summary>
    public static StringTransducer Late(int states)
    {
        var (random, half) = (new Random(states), states / 2);
        int[] outputs = [.. Enumerable.Range(0, half).Select(_ => 1 + random.Next(Symbols))];
        int[] targets = [.. Enumerable.Range(0, half * Symbols).Select(_ => random.Next(half))];
        return new(
            states,
            (state, input) => (outputs[state / 2], input == 1 ? (state + 2) % states : (2 * targets[(state / 2 * Symbols) + input - 1]) + random.Next(2)),
            state => outputs[state / 2]);
    }

    /// <summary>Writes one random symbol for each that it reads, and nothing at the end.</summary>
    public static StringTransducer Relabelling(int states)
    {
        var random = new Random(states);
        return new(states, (state, input) => (1 + random.Next(Symbols), input == 1 ? (state + 1) % states : random.Next(states)), _ => 0);
    }

    public string Yaml() => Workloads.Yaml("q0(x1)", arcs.Chunk(Symbols).SelectMany((row, state) => row
        .Select(rule => $"q{state}(a{rule.Input}(x1)) -> a{rule.Arc.Output}(q{rule.Arc.Next}(x1))")
        .Append($"q{state}(end) -> {(lastOutput(state) == 0 ? "end" : $"a{lastOutput(state)}(end)")}")));

    public string Fst()
    {
        var text = new StringBuilder();
        foreach (var (state, input, (output, next)) in arcs)
        {
            text.Append(FormattableString.Invariant($"{state} {next} {input} {output}\n"));
            if (input == Symbols) text.Append(lastOutput(state) == 0 ? $"{state}\n" : $"{state} {states} {Symbols + 1} {lastOutput(state)}\n");
        }

        return text.Append(lastOutput(0) == 0 ? "" : $"{states}\n").ToString();
    }
}
