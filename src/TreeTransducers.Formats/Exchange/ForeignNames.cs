namespace TreeTransducers.Formats;

/// <summary>Names on their way in from, and out to, other tools' files.</summary>
internal static class ForeignNames
{
    /// <summary>A piece of a text, in NFC. A control character is a fault: unseen, it would make one name into two.</summary>
    public static string Read(SourceText source, int start, int length)
    {
        for (var i = start; i < start + length; i++)
        {
            if (char.IsControl(source.Text[i]) && source.Text[i] != '\t')
                throw source.Error(i, "InvalidSyntax", $"There is a control character in this name: {Names.InQuotes(source.Text.Substring(i, 1))}.", "If the text was copied from a terminal, remove its colour codes.");
        }

        return source.Normalize(source.Text.Substring(start, length), start);
    }

    /// <summary>Interns a piece of a text, in NFC. Plain ASCII makes no string.</summary>
    public static int Intern(NameTable table, SourceText source, int start, int length)
    {
        var text = source.Text;
        for (var i = start; i < start + length; i++)
        {
            if (text[i] is < ' ' or > '~') return table.Intern(Read(source, start, length));
        }

        return table.Intern(text, start, length);
    }

    /// <summary>Whether a character separates names. A byte order mark does, since joining two files leaves one in the middle.</summary>
    public static bool IsSpace(char c) => c == ' ' || (c is < ' ' or > '~' && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B'));

    /// <summary>Whether a name comes back unchanged from a line of UTF-8 text.</summary>
    public static bool FitsOnALine(string name)
    {
        for (var i = 0; i < name.Length; i++)
        {
            if (char.IsSurrogatePair(name, i)) i++;
            else if (char.IsSurrogate(name[i]) || char.IsControl(name[i]) || name[i] is '\u2028' or '\u2029') return false;
        }

        return name.Length > 0;
    }

    /// <summary>Names for states, under the same ids. A state that a format cannot spell is renamed, which changes no meaning.</summary>
    public static NameTable ForStates(NameTable states, Func<string, bool> canSpell)
    {
        var spelt = new NameTable();
        foreach (var name in states.Names)
        {
            if (canSpell(name)) spelt.Intern(name);
            else spelt.AddFresh("q", fresh => states.Find(fresh) >= 0 || !canSpell(fresh));
        }

        return spelt;
    }

    /// <summary>The error for something that a format has no way to say.</summary>
    public static TransducerException NotExpressible(string format, string what, string? fix = null) =>
        new("NotExpressible", $"{format} cannot express {what}.{(fix is null ? "" : " " + fix)}");
}
