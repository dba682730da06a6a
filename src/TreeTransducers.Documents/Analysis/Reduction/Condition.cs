namespace TreeTransducers.Documents.Analysis;

/// <summary>What is known of one field or child: a shape that it has, and shapes that it lacks.</summary>
/// <param name="Has">Null for a field that may be absent.</param>
/// <param name="Lacks">An absent field lacks every shape.</param>
internal sealed record Condition(Shape? Has, Shape[] Lacks)
{
    public static Condition None { get; } = new(null, []);

    /// <summary>Numbers that tell it from others.</summary>
    public int[] Key => [Has?.Id ?? -1, .. Lacks.Select(shape => shape.Id)];

    /// <summary>No item that meets it is smaller.</summary>
    public int LeastSize => Has?.Size ?? 0;

    /// <summary>Whether the item has the shape; null if that does not follow.</summary>
    public bool? Implies(Shape shape, ShapeTable shapes)
    {
        var both = Has is null ? shape : shapes.Meet(Has, shape);
        if (both is null) return false;
        if (both == Has) return true;
        foreach (var lacked in Lacks)
        {
            if (shapes.Includes(lacked, both)) return false;
        }

        return null;
    }

    /// <summary>Adds a shape that <see cref="Implies"/> leaves open.</summary>
    public Condition With(Shape shape, ShapeTable shapes)
    {
        var both = Has is null ? shape : shapes.Meet(Has, shape)!;
        return new Condition(both, Array.FindAll(Lacks, lacked => shapes.Meet(lacked, both) is not null));
    }

    public Condition Without(Shape shape) => new(Has, [.. Lacks, shape]);
}
