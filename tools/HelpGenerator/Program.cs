using System.Xml.Linq;
using HelpGenerator;
using TreeTransducers.PowerShell;

// Makes the module's help from the doc comments of its cmdlets, and its about topics from pages of the manual.
if (args is not [var docs, var helpFolder, var referencePage])
{
    Console.Error.WriteLine("Usage: HelpGenerator <docs folder> <help folder> <reference page>");
    return 2;
}

var assembly = typeof(ModuleCmdlet).Assembly;
var commands = new HelpReader(XDocument.Load(Path.ChangeExtension(assembly.Location, ".xml"), LoadOptions.PreserveWhitespace)).Read(assembly);
Directory.CreateDirectory(helpFolder);
Maml.Write(commands).Save(Path.Combine(helpFolder, Path.GetFileName(assembly.Location) + "-Help.xml"));
File.WriteAllText(referencePage, ReferencePage.Write(commands));

(string Topic, string Page)[] topics = [("about_TreeTransducer", "concepts.md"), ("about_TreeTransducer_Format", "format.md")];
foreach (var (topic, page) in topics.Where(topic => File.Exists(Path.Combine(docs, topic.Page))))
    File.WriteAllText(Path.Combine(helpFolder, topic + ".help.txt"), AboutTopic.Write(topic, File.ReadAllLines(Path.Combine(docs, page))));
return 0;
