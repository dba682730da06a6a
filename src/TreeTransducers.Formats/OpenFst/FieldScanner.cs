namespace TreeTransducers.Formats;

/// <summary>Splits each line of a text into fields at white space, and skips empty lines.</summary>
internal sealed class FieldScanner(SourceText source, ReadOptions? options)
{
    private readonly string text = source.Text;
    private readonly Budget budget = Budget.Unlimited(options?.Cancellation ?? default);

    // The start and the end of each field.
    private readonly IntList bounds = new();
    private int position;

    public int Line { get; private set; }

    public int Count => bounds.Count / 2;

    public string this[int field] => ForeignNames.Read(source, Start(field), Length(field));

    public int Start(int field) => bounds[2 * field];

    public int Intern(NameTable table, int field) => ForeignNames.Intern(table, source, Start(field), Length(field));

    public bool NextLine()
    {
        bounds.Clear();
        while (Count == 0 && position < text.Length)
        {
            Line++;
            while (position < text.Length && text[position] != '\n')
            {
                var start = position;
                while (position < text.Length && !ForeignNames.IsSpace(text[position])) position++;
                if (position > start) bounds.Add(start, position);
                else position++;
                budget.Spend();
            }

            position++;
        }

        return Count > 0;
    }

    /// <summary>The field as a number of up to 18 digits, or -1.</summary>
    public long Number(int field)
    {
        var number = 0L;
        for (var i = Start(field); i < Start(field) + Length(field); i++)
        {
            if (text[i] is < '0' or > '9' || Length(field) > 18) return -1;
            number = (number * 10) + (text[i] - '0');
        }

        return number;
    }

    private int Length(int field) => bounds[(2 * field) + 1] - Start(field);
}
