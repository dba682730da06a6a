using System.Text;
using TreeTransducers.Automata;

namespace TreeTransducers.PowerShell;

/// <summary>A tree automaton as Base64 for another process. The file formats for automata cannot spell every name.</summary>
internal static class AutomatonSnapshot
{
    private const int Version = 1;

    public static string Write(TreeAutomaton automaton)
    {
        var parts = automaton.Parts;
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes, Encoding.UTF8);
        writer.Write(Version);
        writer.Write(parts.Name);
        List(parts.States.Count, state => writer.Write(parts.States[state]));
        List(parts.Finals.Count, index => writer.Write(parts.Finals[index]));
        List(parts.Alphabet.Count, symbol =>
        {
            writer.Write(parts.Alphabet.Name(symbol));
            writer.Write(parts.Alphabet.Rank(symbol));
        });
        List(parts.TransitionCount, transition =>
        {
            writer.Write(parts.Symbol(transition));
            foreach (var child in parts.Children(transition)) writer.Write(child);
            writer.Write(parts.Target(transition));
        });
        return Convert.ToBase64String(bytes.ToArray());

        void List(int count, Action<int> write)
        {
            writer.Write(count);
            for (var i = 0; i < count; i++) write(i);
        }
    }

    public static TreeAutomaton Read(string snapshot)
    {
        try
        {
            using var reader = new BinaryReader(new MemoryStream(Convert.FromBase64String(snapshot)), Encoding.UTF8);
            return reader.ReadInt32() == Version ? Read(reader) : throw new FormatException();
        }
        catch (Exception exception) when (exception is FormatException or IOException)
        {
            throw Rehydration.Damaged("Snapshot");
        }
    }

    private static TreeAutomaton Read(BinaryReader reader)
    {
        var parts = new AutomatonParts(null) { Name = reader.ReadString() };
        var children = new IntList();
        List(() => parts.States.Intern(reader.ReadString()));
        List(() => parts.Finals.Add(Below(parts.States.Count)));
        List(() => parts.Alphabet.Intern(reader.ReadString(), Below(int.MaxValue)));
        List(() =>
        {
            var symbol = Below(parts.Alphabet.Count);
            for (children.Clear(); children.Count < parts.Alphabet.Rank(symbol);) children.Add(Below(parts.States.Count));
            parts.Add(symbol, children, Below(parts.States.Count));
        });
        return new TreeAutomaton(parts);

        int Below(int count) => reader.ReadInt32() is >= 0 and var number && number < count ? number : throw new FormatException();

        void List(Action read)
        {
            for (var left = Below(int.MaxValue); left > 0; left--) read();
        }
    }
}
