using TreeTransducers.Formats.Syntax;

namespace TreeTransducers.Formats.Yaml;

/// <summary>The states of one sort, and where each was first used, so that one with no rule can be reported as a misspelling.</summary>
internal sealed class StateNames(NameTable names)
{
    private const int Defined = -1;

    private readonly IntList firstUses = new();

    public NameTable Names => names;

    public int Use(Word name)
    {
        var state = name.InternIn(names);
        if (state == firstUses.Count) firstUses.Add(name.At);
        return state;
    }

    /// <summary>Notes that the state has a rule, or is listed as having none.</summary>
    public int Define(Word name)
    {
        var state = Use(name);
        firstUses[state] = Defined;
        return state;
    }

    /// <summary>Defines the state if it is used and has no rule, and tells whether that was so.</summary>
    public bool Excuse(Word name)
    {
        var state = names.Find(name.Text, name.Start, name.Length);
        if (state < 0 || firstUses[state] == Defined) return false;
        firstUses[state] = Defined;
        return true;
    }

    /// <summary>The first state that is used and not defined, with its place and the sentence that suggests another name.</summary>
    public (string Name, int At, string? Suggestion)? FirstUndefined()
    {
        for (var state = 0; state < firstUses.Count; state++)
        {
            if (firstUses[state] != Defined)
                return (names[state], firstUses[state], Spelling.Suggest(names[state], names.Names.Where((_, other) => firstUses[other] == Defined)));
        }

        return null;
    }
}
