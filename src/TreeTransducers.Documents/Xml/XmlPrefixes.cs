using System.Globalization;

namespace TreeTransducers.Documents;

/// <summary>Keeps the prefixes in force while XML is written, and works out what each start tag must declare.</summary>
internal sealed class XmlPrefixes(CancellationToken cancellation)
{
    public const string XmlNamespace = "http://www.w3.org/XML/1998/namespace";
    public const string XmlnsNamespace = "http://www.w3.org/2000/xmlns/";

    private readonly Dictionary<string, string?> bindings = new() { [""] = "", ["xml"] = XmlNamespace, ["xmlns"] = XmlnsNamespace };
    private readonly List<(string Prefix, string? Before)> changes = [];

    // What to go back to after each open element that changed something. Most change nothing.
    private readonly Stack<(int Depth, int Changes, XmlScope? Scope)> outer = new();
    private readonly Budget budget = Budget.Unlimited(cancellation);

    // A scope of the input whose declarations are all in force, which saves looking at them again.
    private XmlScope? inForce;
    private int depth;
    private int fresh;

    /// <summary>What the current start tag declares.</summary>
    public List<(string Prefix, string Namespace)> Declarations { get; } = [];

    private bool IsSaved => outer.Count > 0 && outer.Peek().Depth == depth;

    /// <summary>Starts an element, and gives its prefix.</summary>
    public string Open(Name name, string prefix)
    {
        depth++;
        if (Declarations.Count > 0) Declarations.Clear();
        if (name.Layout is ElementLayout { Scope: { } scope } && scope != inForce) Enter(scope);
        if (changes.Count == 0 && name.Namespace.Length == 0) return "";
        if (name.Namespace is "" or XmlNamespace) prefix = name.Namespace.Length == 0 ? "" : "xml";
        else if (prefix is "xml" or "xmlns") prefix = "";
        if (Bound(prefix) == name.Namespace) return prefix;

        // The scope in force must be saved before it is dropped.
        Save();
        if (Bound(prefix) is not null) inForce = null;
        Declare(prefix, name.Namespace);
        return prefix;
    }

    /// <summary>The prefix for an attribute of the current element: its own, unless that is taken.</summary>
    public string ForAttribute(Name key)
    {
        if (key.Namespace is "" or XmlNamespace) return key.Namespace.Length == 0 ? "" : "xml";
        var prefix = key.Prefix;
        while (prefix.Length == 0 || (Bound(prefix) ?? key.Namespace) != key.Namespace)
            prefix = "ns" + (++fresh).ToString(CultureInfo.InvariantCulture);
        if (Bound(prefix) is null) Declare(prefix, key.Namespace);
        return prefix;
    }

    public void Close()
    {
        if (IsSaved) Restore();
        depth--;
    }

    private void Save()
    {
        if (!IsSaved) outer.Push((depth, changes.Count, inForce));
    }

    private void Restore()
    {
        (_, var count, inForce) = outer.Pop();
        for (var i = changes.Count - 1; i >= count; i--) bindings[changes[i].Prefix] = changes[i].Before;
        changes.RemoveRange(count, changes.Count - count);
    }

    private string? Bound(string prefix) => bindings.TryGetValue(prefix, out var space) ? space : null;

    // An element that stays in its place repeats its own declarations. One that moved needs those of its old ancestors too.
    private void Enter(XmlScope scope)
    {
        Save();
        var seen = new HashSet<string>();
        for (var part = scope; part is not null && part != inForce; part = part.Parent)
        {
            budget.Spend(part.Declarations.Length);
            foreach (var (prefix, space) in part.Declarations)
                if (seen.Add(prefix) && (scope.Parent == inForce || Bound(prefix) != space)) Declare(prefix, space);
        }

        inForce = scope;
    }

    private void Declare(string prefix, string space)
    {
        Save();
        changes.Add((prefix, Bound(prefix)));
        bindings[prefix] = space;
        Declarations.Add((prefix, space));
    }
}
