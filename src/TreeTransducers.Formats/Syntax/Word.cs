namespace TreeTransducers.Formats.Syntax;

internal enum WordKind
{
    Name,
    QuotedName,
    Variable,

    /// <summary>The wildcard <c>_</c>.</summary>
    Blank,

    /// <summary><c>$name</c>.</summary>
    Reference,
}

/// <summary>A name or a variable, as a piece of a string, so that reading one allocates nothing. <paramref name="At"/> is its place in the source.</summary>
internal readonly record struct Word(WordKind Kind, string Text, int Start, int Length, int At)
{
    public bool IsName => Kind <= WordKind.QuotedName;

    /// <summary>The word as a message shows it.</summary>
    public string Shown => IsName ? Spelling.Show(ToString()) : Spelling.Shorten(ToString());

    /// <summary>The sentence that tells how to make a symbol of a word that is not one.</summary>
    public string QuotingAdvice => $"If it is a name, write it in double quotes: {Spelling.Show(ToString())}.";

    /// <summary>For <c>x1</c> to <c>x999999999</c>, the number less one. For any other variable, such as <c>x0</c>, -1.</summary>
    public int VariableIndex
    {
        get
        {
            if (Length is < 2 or > 10 || Text[Start + 1] == '0') return -1;
            var number = 0;
            for (var i = Start + 1; i < Start + Length; i++) number = (number * 10) + (Text[i] - '0');
            return number - 1;
        }
    }

    /// <summary>A name that YAML, and not the term syntax, has delimited.</summary>
    public static Word FromName(string name, int at) => new(WordKind.QuotedName, name, 0, name.Length, at);

    public int InternIn(NameTable table) => table.Intern(Text, Start, Length);

    public override string ToString() => Text.Substring(Start, Length);
}
