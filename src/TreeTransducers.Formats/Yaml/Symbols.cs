using TreeTransducers.Formats.Syntax;

namespace TreeTransducers.Formats.Yaml;

/// <summary>The input or the output alphabet of a document: declared and then checked, or gathered from the rules.</summary>
/// <param name="file">The file.</param>
/// <param name="alphabet">The alphabet to fill.</param>
/// <param name="key">The key that declares it, <c>input</c> or <c>output</c>.</param>
internal sealed class Symbols(YamlFile file, Alphabet alphabet, string key)
{
    private const int Unused = -1;

    private readonly IntList firstUses = new();

    // For each name, the last symbol that had it, plus one. This saves a lookup for all but a few uses.
    private readonly IntList lastWithName = new();

    public Alphabet Alphabet => alphabet;

    public bool IsDeclared { get; private set; }

    /// <summary>The place where a symbol was first written in a term.</summary>
    public int FirstUse(int symbol) => firstUses[symbol];

    /// <summary>Reads <c>{f: 2, NP: [1, 2]}</c>, or a list of such entries.</summary>
    public void Declare(YamlNode node)
    {
        IsDeclared = !node.IsEmpty;
        foreach (var item in file.Items(node))
        {
            if (item.Kind != YamlKind.Mapping) DeclareTight(item);
            else foreach (var (name, ranks) in file.Entries(item)) Declare(name, ranks);
        }
    }

    /// <summary>The symbol for a use of a name.</summary>
    public int Use(int name, int rank, int at, bool isBare)
    {
        var last = name < lastWithName.Count ? lastWithName[name] - 1 : -1;
        var symbol = last >= 0 && alphabet.Rank(last) == rank ? last : alphabet.Find(alphabet.Names[name], rank);
        if (symbol < 0)
        {
            if (IsDeclared) throw Undeclared(alphabet.Names[name], rank, at);
            if (last >= 0) WarnOfTwoRanks(last, rank, at);
            symbol = Add(name, rank);
        }

        if (firstUses[symbol] != Unused) return symbol;
        firstUses[symbol] = at;
        if (isBare && Names.ResemblesVariable(alphabet.Name(symbol)))
            file.Scanner.Warn(at, $"{Spelling.Show(alphabet.Name(symbol))} is read as a symbol. Variables are x1, x2 and so on. If it is a symbol, write it in double quotes.");
        return symbol;
    }

    // "f:2" without a space is plain text to YAML, and several lines of them are one text.
    private void DeclareTight(YamlNode item)
    {
        var text = file.Source.Text;
        if (item.Kind != YamlKind.Plain) throw NoRank(item);
        for (var start = item.Start; start < item.End; start++)
        {
            if (char.IsWhiteSpace(text[start])) continue;
            var end = start;
            while (end < item.End && !char.IsWhiteSpace(text[end])) end++;
            var (name, rank) = file.SplitAtColon(new YamlNode(YamlKind.Plain, start, end), default);
            Declare(name, rank);
            start = end;
        }
    }

    private void Declare(YamlNode nameNode, YamlNode ranks)
    {
        var name = file.Name(nameNode).InternIn(alphabet.Names);
        if (!file.Items(ranks).Any()) throw NoRank(nameNode);
        foreach (var node in file.Items(ranks))
        {
            var digits = file.Text(node, "A rank");
            if (digits.Length == 0 || !digits.All(c => c is >= '0' and <= '9'))
                throw file.Source.Error(node.Start, "InvalidValue", $"A rank is a number of children, such as 0 or 2, but this is {Spelling.Shorten(digits)}.", "Separate the symbols with commas: {f: 2, a: 0}.");
            var rank = digits.Aggregate(0L, (value, digit) => Math.Min((value * 10) + (digit - '0'), int.MaxValue));
            FormatLimits.Rank.Check(rank, file.Source, node.Start);
            Add(name, (int)rank);
        }
    }

    private int Add(int name, int rank)
    {
        var symbol = alphabet.Intern(name, rank);
        if (symbol == firstUses.Count) firstUses.Add(Unused);
        while (lastWithName.Count <= name) lastWithName.Add(0);
        lastWithName[name] = symbol + 1;
        return symbol;
    }

    private void WarnOfTwoRanks(int other, int rank, int at)
    {
        var name = Spelling.Show(alphabet.Name(other));
        file.Scanner.Warn(at, $"{name} has rank {rank} here and rank {alphabet.Rank(other)} on line {file.Source.LineOf(firstUses[other])}, so these are two symbols. "
            + $"If that is meant, declare both under {key}, as {name}: [{alphabet.Rank(other)}, {rank}].");
    }

    private SourceException NoRank(YamlNode name) =>
        file.Source.Error(name.Start, "InvalidValue", "This symbol has no rank.", $"Give each symbol its number of children, as in {key}: {{f: 2, a: 0}}.");

    private SourceException Undeclared(string name, int rank, int at)
    {
        var symbols = Enumerable.Range(0, alphabet.Count);
        var ranks = symbols.Where(symbol => alphabet.Name(symbol) == name).Select(alphabet.Rank).Take(10).ToList();
        var shown = Spelling.Show(name);
        if (ranks.Count > 0)
        {
            return file.Source.Error(
                at, "WrongRank", $"{shown} has rank {string.Join(" or ", ranks)}, but here it has {rank} {(rank == 1 ? "child" : "children")}.", $"Correct the term, or declare both ranks under {key}: {shown}: [{ranks[0]}, {rank}].");
        }

        var suggestion = Spelling.Suggest(name, symbols.Select(alphabet.Name));
        var variables = rank <= 1 ? " If a variable is meant: variables are x1, x2 and so on." : "";
        return file.Source.Error(at, "UnknownSymbol", $"{shown} is not declared under {key}.", $"{suggestion} If it is a symbol, add {shown}: {rank} there.{variables}".TrimStart());
    }
}
