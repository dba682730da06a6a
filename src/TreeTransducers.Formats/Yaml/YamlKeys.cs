namespace TreeTransducers.Formats.Yaml;

/// <summary>The top-level keys of one YAML document, of any kind. They may come in any order and in any case.</summary>
internal sealed class YamlKeys
{
    private readonly Dictionary<string, (YamlNode Key, YamlNode Value)> entries = [];
    private readonly List<YamlNode> written = [];

    public YamlKeys(YamlFile file, YamlNode root)
    {
        (File, Start) = (file, root.Start);
        if (root.Kind != YamlKind.Mapping) throw new YamlDiagnosis(Source).NotAKey(root.Start);
        foreach (var entry in file.Entries(root, KeyName))
        {
            entries[KeyName(entry.Key)] = entry;
            written.Add(entry.Key);
        }

        // A later version may have other keys, and its number is the better message.
        var version = file.Text(this["version"], "The version").Trim();
        if (version is "" or "1" or "1.0") return;
        var cause = $"This file is in version {Spelling.Shorten(version)} of the format, and only version 1 can be read.";
        throw Source.Error(this["version"].Start, "UnsupportedVersion", cause, "If a later release wrote it, use that release.");
    }

    public YamlFile File { get; }

    public SourceText Source => File.Source;

    public int Start { get; }

    /// <summary>The value of <c>kind</c>, as <see cref="Fold"/> gives it; empty if that is no text.</summary>
    public string Kind => this["kind"].IsScalar ? Fold(File.Text(this["kind"], "The kind")) : "";

    /// <summary>The value of <c>name</c>, or else the file's base name.</summary>
    public string Name => this["name"].IsEmpty ? Source.BaseName : FreeText("name");

    /// <summary>A key's value. YAML's null counts as none, except under the keys that must have one, where it is a name.</summary>
    public YamlNode this[string key] => !entries.TryGetValue(key, out var entry) ? default
        : key is "axiom" or "final" or "start" ? entry.Value
        : File.WithoutNull(entry.Value, mayBeName: key == "states");

    /// <summary>A setting in lower case, without hyphens and spaces.</summary>
    public static string Fold(string value) =>
        new string(Array.FindAll(value.ToCharArray(), c => c is not ('-' or '_' or '‐' or '‑' or '–') && !char.IsWhiteSpace(c))).ToLowerInvariant();

    public bool Has(string key) => entries.ContainsKey(key);

    public int PlaceOf(string key) => entries[key].Key.Start;

    /// <summary>Refuses any other key. For one that belongs to another kind, <paramref name="advice"/> may say what to do.</summary>
    public void Allow(IReadOnlyList<string> keys, Func<string, string?> advice)
    {
        var unknown = written.Find(key => !keys.Contains(KeyName(key)));
        if (unknown.IsEmpty) return;
        var name = File.Name(unknown).ToString();
        var fix = advice(KeyName(unknown)) ?? Spelling.Suggest(name, keys) ?? $"The keys are {string.Join(", ", keys)}.";
        throw Source.Error(unknown.Start, "UnknownKey", $"{Spelling.Show(name)} is an unknown key.", fix);
    }

    public void Require(string key, string subject, string fix)
    {
        if (!Has(key)) throw Source.Error(Start, "MissingKey", $"This {subject} has no {key} key.", fix);
    }

    // YAML has no escape for half a surrogate pair, so a text with one is quoted twice, like a name.
    public string FreeText(string key)
    {
        var text = File.Text(this[key], "The " + key);
        if (this[key].Kind == YamlKind.Block) return text.TrimEnd('\n');
        var inner = this[key].Kind == YamlKind.SingleQuoted ? Syntax.QuotedText.Whole(text) : null;
        return inner is not null && YamlScalar.HasLoneSurrogate(inner) ? inner : text;
    }

    /// <summary>Whether a key that has just one value is given.</summary>
    public bool HasSetting(string key, string value)
    {
        if (this[key].IsEmpty) return false;
        var given = File.Text(this[key], "The value of " + key);
        if (Fold(given) == Fold(value)) return true;
        var cause = $"{Spelling.Show(given)} is an unknown value of {key}.";
        throw Source.Error(this[key].Start, "InvalidValue", cause, $"Write {key}: {value}, or leave the key out.");
    }

    private string KeyName(YamlNode key) => File.Name(key).ToString().ToLowerInvariant();
}
