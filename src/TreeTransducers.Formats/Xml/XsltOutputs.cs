namespace TreeTransducers.Formats;

/// <summary>
/// Writes right sides. A large subterm that is used twice becomes a named template, so the stylesheet is polynomial
/// in the shared size. So does one that lies deep, because XML parsers limit nesting.
/// </summary>
internal sealed class XsltOutputs
{
    private const int DeepestNesting = 32;
    private const int Close = -1;

    private readonly TransducerParts parts;
    private readonly XsltMarkup xsl;
    private readonly Budget budget;
    private readonly TermWalker walker;
    private readonly SharedSubterms shared;

    // A term, and 1 if it takes its variables as parameters. Under a shallow left side it finds them from the current node.
    private readonly PairTable named = new(null);

    public XsltOutputs(TransducerParts parts, XsltMarkup xsl, Budget budget)
    {
        (this.parts, this.xsl, this.budget) = (parts, xsl, budget);
        walker = new TermWalker(parts.Terms, budget);
        shared = parts.SharedOutputs(budget);
    }

    /// <summary>Writes a right side, given the paths to its variables as <see cref="XsltPatterns"/> gives them.</summary>
    public void Write(int term, IReadOnlyList<string>? variables) => Write(term, variables is null ? null : variable => variables[variable], isDefinition: false);

    /// <summary>Writes the templates that the right sides have called, and those that they call in turn.</summary>
    public void WriteNamedTemplates()
    {
        for (var id = 0; id < named.Count; id++)
        {
            var (term, hasParameters) = (named[id].First, named[id].Second == 1);
            xsl.Open("template", ("name", TemplateName(id)));
            foreach (var variable in hasParameters ? VariablesOf(term) : []) xsl.Empty("param", ("name", Names.Variable(variable)));
            Write(term, hasParameters ? variable => "$" + Names.Variable(variable) : null, isDefinition: true);
            xsl.Close();
        }
    }

    private static string TemplateName(int id) => "t" + Wording.Digits(id + 1);

    private void Write(int root, Func<int, string>? pathOf, bool isDefinition)
    {
        var terms = parts.Terms;
        var pending = new IntList();
        var depth = 0;
        pending.Add(root);
        while (pending.Count > 0)
        {
            budget.Spend();
            var term = pending.Pop();
            if (term == Close)
            {
                xsl.Close();
                depth--;
            }
            else if (terms.IsCall(term))
            {
                var path = pathOf?.Invoke(terms.SoleVariable(term)) ?? XsltPatterns.Select(null, terms.SoleVariable(term));
                xsl.Empty("apply-templates", ("select", path), ("mode", XsltMarkup.Mode(parts.States.Names, terms.State(term), isCheck: false)));
            }
            else if (!(isDefinition && term == root) && NeedsName(term, depth))
            {
                CallTemplate(term, terms.IsGround(term) ? null : pathOf);
            }
            else
            {
                xsl.OpenResult(parts.Output.Name(terms.Symbol(term)));
                depth++;
                pending.Add(Close);
                var children = terms.Children(term);
                for (var i = children.Length - 1; i >= 0; i--) pending.Add(children[i]);
            }
        }
    }

    private bool NeedsName(int term, int depth) => shared.Name(term) is not null || (depth >= DeepestNesting && parts.Terms.Height(term) > 0);

    private void CallTemplate(int term, Func<int, string>? pathOf)
    {
        xsl.Open("call-template", ("name", TemplateName(named.Intern(term, pathOf is null ? 0 : 1))));
        foreach (var variable in pathOf is null ? [] : VariablesOf(term)) xsl.Empty("with-param", ("name", Names.Variable(variable)), ("select", pathOf!(variable)));
        xsl.Close();
    }

    private int[] VariablesOf(int term) => parts.Terms.SoleVariable(term) is var sole and >= 0
        ? [sole]
        : [.. walker.Leaves(term).ToArray().Select(parts.Terms.SoleVariable).Distinct()];
}
