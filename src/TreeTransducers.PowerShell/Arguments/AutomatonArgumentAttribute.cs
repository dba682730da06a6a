using System.Collections;

namespace TreeTransducers.PowerShell;

/// <summary>Takes one tree automaton, and says what to do about anything else.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AutomatonArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Argument.Unwrap(inputData) switch
    {
        null => null,
        TreeAutomaton automaton => automaton,
        IList { Count: 1 } list => Transform(engineIntrinsics, list[0]),
        IList list => throw Refuse($"One tree automaton is needed, and there are {list.Count}."),
        string or FileInfo => throw Refuse("A tree automaton is needed. Read a file with Import-TreeAutomaton."),
        Transducer => throw Refuse("A tree automaton is needed, and this is a transducer. Get-TransducerDomain gives the automaton of its inputs."),
        var other => throw Refuse($"A tree automaton is needed, and this is {Argument.Describe(other)}."),
    };

    private static ArgumentTransformationMetadataException Refuse(string message) => new(message, new TransducerException("NotAnAutomaton", message));
}
