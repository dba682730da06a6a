using System.Globalization;

namespace TreeTransducers.Formats;

/// <summary>The labels on one side of a machine, and the unary symbols that they stand for.</summary>
internal sealed class OpenFstLabels(SourceText source, OneTimeWarnings warnings)
{
    private readonly NameTable labels = new();
    private readonly IntList places = new();

    /// <summary>Numbers the label in a field.</summary>
    public int Read(FieldScanner fields, int field)
    {
        var label = fields.Intern(labels, field);
        if (label == places.Count) places.Add(fields.Start(field));
        return label;
    }

    /// <summary>For each label, its symbol in the alphabet, or none for the empty string.</summary>
    public int[] AddTo(Alphabet alphabet, SourceText? table, ReadOptions? options)
    {
        if (table is null) return WithoutTable(alphabet);
        var (numbers, names) = ReadTable(table, options);
        var symbols = names.ToDictionary(entry => entry.Key, entry => entry.Key == 0 ? TermStore.None : alphabet.Intern(entry.Value, 1));

        // fstcompile takes names where it has a table, but fstprint without one gives the numbers.
        if (labels.Names.All(numbers.ContainsKey)) return [.. labels.Names.Select(label => symbols[numbers[label]])];
        var areNumbers = labels.Names.All(label => Number(label) >= 0);
        symbols[0] = TermStore.None;
        var unknown = labels.Names.FirstOrDefault(label => areNumbers ? !symbols.ContainsKey(Number(label)) : !numbers.ContainsKey(label));
        if (unknown is null) return [.. labels.Names.Select(label => symbols[Number(label)])];
        throw source.Error(
            places[labels.Find(unknown)],
            "UnknownSymbol",
            $"The label {Spelling.Show(unknown)} is not in the symbol table{(table.Path is null ? "" : " " + table.Path)}.",
            areNumbers ? null : Spelling.Suggest(unknown, numbers.Keys));
    }

    private static long Number(string label) => long.TryParse(label, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    // Two names for one number are one symbol, under the first name.
    private static (Dictionary<string, long> Numbers, Dictionary<long, string> Names) ReadTable(SourceText table, ReadOptions? options)
    {
        Dictionary<string, long> numbers = [];
        Dictionary<long, string> names = [];
        var fields = new FieldScanner(table, options);
        while (fields.NextLine())
        {
            if (fields.Count != 2 || fields.Number(1) < 0) throw table.Error(fields.Start(0), "InvalidSyntax", "A line of a symbol table must be a name and a number.");
            var (name, number) = (fields[0], fields.Number(1));
            if (numbers.TryGetValue(name, out var earlier) && earlier != number)
                throw table.Error(fields.Start(0), "InvalidValue", $"{Spelling.Show(name)} has another number on an earlier line.");
            numbers[name] = number;
            if (!names.ContainsKey(number)) names[number] = name;
        }

        return (numbers, names);
    }

    private int[] WithoutTable(Alphabet alphabet)
    {
        if (labels.Find("0") is >= 0 and var zero && labels.Names.Any(label => Number(label) < 0))
            warnings.Give("zero", places[zero], "The label 0 is read as the empty string. If it is a symbol, give the symbol tables with -InputSymbols and -OutputSymbols.");
        return [.. labels.Names.Select(label => OpenFstText.IsEpsilon(label) ? TermStore.None : alphabet.Intern(label, 1))];
    }
}
