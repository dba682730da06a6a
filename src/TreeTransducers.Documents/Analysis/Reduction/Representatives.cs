namespace TreeTransducers.Documents.Analysis;

/// <summary>
/// Adds to a rule book two values, two names and two keys that nothing in it mentions. They stand for all the others:
/// rules cannot tell such data apart, so if two outputs differ, they still do when one leaf of the input has the second
/// representative and all other unmentioned leaves have the first.
/// </summary>
/// <remarks>A fresh value is one character that no constant has, so it is still recognised in joined XML text.</remarks>
internal sealed class Representatives
{
    private const char FirstIdeograph = '\u4e00';

    private readonly RuleBook book;

    public Representatives(RuleBook book)
    {
        this.book = book;
        Name[] special = book.Format switch
        {
            DocumentFormat.Xml => [],
            DocumentFormat.Json => [Name.Object, Name.List],
            _ => [Name.List],
        };
        foreach (var name in special) book.Names.Intern(name);

        var hasNames = book.Format != DocumentFormat.Json || book.Tag is not null;
        var hasFields = book.Format is DocumentFormat.Xml or DocumentFormat.Json;
        Names = hasNames ? [.. FreshNames().Take(2).ToList().Select(book.Names.Intern)] : [];
        Keys = hasFields ? [.. FreshKeys().Take(2).ToList().Select(book.Keys.Intern)] : [];
        Values = [.. FreshValues().Take(2).ToList().Select(book.Values.Intern)];
    }

    /// <summary>Two names; none for JSON without a tag.</summary>
    public int[] Names { get; }

    /// <summary>Two keys; none if the format has no fields.</summary>
    public int[] Keys { get; }

    public int[] Values { get; }

    /// <summary>None before <see cref="AddNumbers"/>.</summary>
    public int[] Numbers { get; private set; } = [];

    public IEnumerable<Name> FreshNames()
    {
        var taken = new HashSet<string>(book.Names.Items.Select(name => name.Local)
            .Concat(book.Values.Items.Select(value => value.Text)));
        var letters = book.Format is DocumentFormat.Json or DocumentFormat.Penn ? "FGH" : "fgh";
        return Words(letters).Where(word => !taken.Contains(word)).Select(word => new Name(word));
    }

    public IEnumerable<Name> FreshKeys() =>
        Words("km").Select(word => new Name(word)).Where(key => book.Keys.Find(key) < 0);

    public IEnumerable<Value> FreshValues()
    {
        var texts = book.Values.Items.Select(value => value.Text).Concat(book.Names.Items.Select(name => name.Local));
        if (book.Format != DocumentFormat.Xml)
        {
            var words = new HashSet<string>(texts);
            return Words("xyz").Where(word => !words.Contains(word)).Select(Value.String);
        }

        var taken = new HashSet<char>(book.Values.Items.SelectMany(value => value.Text));
        var letters = "xyzuvwXYZUVW".Concat(Enumerable.Range(FirstIdeograph, 20_000).Select(code => (char)code));
        return letters.Where(letter => !taken.Contains(letter)).Select(letter => Value.String(letter.ToString()));
    }

    /// <summary>
    /// Adds two numbers, for the one place where JSON can have a value but no string: under the tag of a nameless
    /// object.
    /// </summary>
    public void AddNumbers()
    {
        if (Numbers.Length > 0) return;
        var numbers = Enumerable.Range(1, int.MaxValue - 1).Select(number => Value.Number($"{number}"));
        Numbers = [.. numbers.Where(number => book.Values.Find(number) < 0).Take(2).ToList().Select(book.Values.Intern)];
    }

    private static IEnumerable<string> Words(string letters)
    {
        for (var round = 1; ; round++)
        {
            foreach (var letter in letters) yield return round == 1 ? $"{letter}" : $"{letter}{round}";
        }
    }
}
