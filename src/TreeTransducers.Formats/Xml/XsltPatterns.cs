namespace TreeTransducers.Formats;

/// <summary>
/// Turns the left sides of one template into XPath. Each symbol below the root gets an XSLT variable that holds
/// its node or is empty, so no expression grows with the depth of a left side.
/// </summary>
internal sealed class XsltPatterns(TransducerParts parts, XsltMarkup xsl, Budget budget)
{
    private readonly Dictionary<string, string> declared = [];

    /// <summary>The path to a variable. Without a list, the variables are the children of the current node.</summary>
    public static string Select(IReadOnlyList<string>? variables, int variable) => variables is null ? Child("", variable) : variables[variable];

    /// <summary>Writes the declarations that a left side needs, and gives its test and, if it is deep, the paths to its variables.</summary>
    public (string Test, IReadOnlyList<string>? Variables) Declare(int pattern)
    {
        List<string> tests = [RankTest(pattern)], variables = [];
        if (!parts.IsDeep(pattern)) return (tests[0], null);
        var pending = new Stack<(int Term, string Path)>();
        Descend(pattern, "");
        while (pending.Count > 0)
        {
            budget.Spend();
            var (term, path) = pending.Pop();
            if (parts.Patterns.IsVariable(term))
            {
                variables.Add(path);
                continue;
            }

            // A node is found only if its parent is, so the lowest symbols settle the test.
            var node = Variable($"{path}[self::{parts.Input.Name(parts.Patterns.Symbol(term))}][{RankTest(term)}]");
            if (!parts.IsDeep(term)) tests.Add(node);
            Descend(term, node + "/");
        }

        return (XsltMarkup.All(tests), variables);

        void Descend(int term, string prefix)
        {
            var children = parts.Patterns.Children(term);
            for (var i = children.Length - 1; i >= 0; i--) pending.Push((children[i], Child(prefix, i)));
        }
    }

    private static string Child(string prefix, int index) => $"{prefix}*[{Wording.Digits(index + 1)}]";

    private string RankTest(int term) => "count(*) = " + Wording.Digits(parts.Patterns.Children(term).Length);

    private string Variable(string select)
    {
        if (declared.TryGetValue(select, out var known)) return known;
        var name = "n" + Wording.Digits(declared.Count + 1);
        xsl.Empty("variable", ("name", name), ("select", select));
        return declared[select] = "$" + name;
    }
}
