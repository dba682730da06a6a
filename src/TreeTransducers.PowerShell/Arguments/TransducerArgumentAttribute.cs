namespace TreeTransducers.PowerShell;

/// <summary>Lets an answer or a verdict stand for its transducer, and says what to do about anything else.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TransducerArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) switch
    {
        null => null,
        Transducer transducer => transducer,
        Verdict verdict => verdict.Transducer,
        bool and var box => Answers.SubjectOf(Argument.Unwrap(inputData)!) ?? throw Refuse(
            $"This {box} does not stand for a transducer. Only a bool straight from a Test cmdlet of this module does; across jobs and files, use -Detailed or -PassThru."),
        object[] { Length: 1 } one => Transform(engineIntrinsics, one[0]),
        object[] many => throw Refuse($"One transducer is needed, and there are {many.Length}. Pipe them in to handle each."),
        string or FileInfo => throw Refuse("A transducer is needed. Read a file with Import-TransducerYaml, or text with ConvertFrom-TransducerYaml."),
        var other => throw Refuse($"A transducer is needed, and this is a {other.GetType().Name}."),
    };

    private static ArgumentTransformationMetadataException Refuse(string message) => new(message);
}
