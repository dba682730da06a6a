using System.Text;
using TreeTransducers.Formats;

namespace TreeTransducers.Tests.Support;

/// <summary>
/// Damages sample texts at random and feeds them to a reader. The only outcomes allowed are a value and a
/// <see cref="SourceException"/> with a place inside the text. For a long run, set FUZZ_FACTOR, which multiplies
/// the rounds, and FUZZ_SEED.
/// </summary>
/// <param name="samples">Texts that the reader accepts, or nearly.</param>
/// <param name="tokens">Pieces of the format's syntax, to insert.</param>
public sealed class MutationFuzzer(IReadOnlyList<string> samples, params string[] tokens)
{
    private static readonly string[] CommonTokens =
    [
        "(", ")", ",", ":", "\"", "'", "\\", "#", "-", "->", "→", " ", "  ", "\t", "\n", "\r", "\0", "0", "-1", "2147483648", "99999999999999999999",
        "é", "e\u0301", "“", "”", "😀", "\uD800", "\uDC00", "\u00A0", "\u0085", "\u2028", "\u200B", "\uFEFF", "\uFFFE",
    ];

    private readonly Random random = new(Setting("FUZZ_SEED"));
    private readonly string[] pieces = [.. CommonTokens, .. tokens];

    /// <summary>Calls <paramref name="read"/> on each damaged text, and counts those accepted and those refused.</summary>
    public (int Accepted, int Refused) Run(int rounds, Action<string> read)
    {
        var accepted = 0;
        rounds *= Setting("FUZZ_FACTOR");
        for (var round = 0; round < rounds; round++)
        {
            var text = Next();
            try
            {
                read(text);
                accepted++;
            }
            catch (SourceException error) when (error.Column >= 1 && error.Line >= 1 && error.Line <= 1 + text.Count(c => c is '\n' or '\r'))
            {
                // Our own error, with a place.
            }
            catch (Exception error)
            {
                Assert.Fail($"Round {round} failed on {TreeTransducers.Terms.Names.InQuotes(text)}\n{error}");
            }
        }

        return (accepted, rounds - accepted);
    }

    private static int Setting(string name) => int.TryParse(Environment.GetEnvironmentVariable(name), out var value) ? value : 1;

    private string Next()
    {
        var text = new StringBuilder(Pick(samples));
        do Mutate(text);
        while (random.Next(2) == 0);
        return text.ToString();
    }

    private void Mutate(StringBuilder text)
    {
        var at = random.Next(text.Length + 1);
        var length = Math.Min(random.Next(1, random.Next(4) == 0 ? 40 : 4), text.Length - at);
        var lines = text.ToString().Split('\n');
        var lineStart = at == 0 ? 0 : text.ToString().LastIndexOf('\n', at - 1) + 1;
        _ = random.Next(9) switch
        {
            0 => text.Remove(at, length),
            1 => text.Remove(at, length).Insert(at, Pick(pieces)),
            2 => text.Insert(random.Next(text.Length + 1), text.ToString(at, length)),
            3 => text.Insert(lineStart, Pick(Pick(samples).Split('\n')) + "\n"),
            4 => text.Clear().AppendJoin('\n', lines.Where(_ => random.Next(lines.Length) > 0)),
            5 => random.Next(4) == 0 ? text.Remove(at, text.Length - at) : text.Insert(at, (char)random.Next(128)),
            6 => text.Insert(Math.Min(text.Length, lineStart + random.Next(5)), Pick(pieces)),
            _ => text.Insert(at, Pick(pieces)),
        };
    }

    private string Pick(IReadOnlyList<string> choices) => choices[random.Next(choices.Count)];
}
