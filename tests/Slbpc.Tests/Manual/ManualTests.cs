using System.CommandLine;
using System.Text.RegularExpressions;
using Slbpc.Cli;
using Slbpc.Cli.Output;
using Slbpc.Tables;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Manual;

/// <summary>
/// The manual's commands parse, its profiles load and its links lead somewhere. Output is run and checked where it stands in a text block
/// directly after an sh block, or in a console block. The reader's link.csv is then the example log.
/// </summary>
[TestClass]
public sealed class ManualTests
{
    public static IEnumerable<string> Pages => Page.Names;

    public static IEnumerable<string> PagesWithOutput => Page.Names.Where(name => new Page(name).Transcripts.Any(IsChecked));

    [TestMethod]
    public void EveryCommandParses() => AssertNone((_, page) =>
        from arguments in page.Transcripts.SelectMany(transcript => transcript.Commands)
        let errors = Tool.ParseErrors(arguments)
        where errors != ""
        select $"slbpc {string.Join(' ', arguments)}: {errors}");

    /// <summary>A command in a sentence may leave out its arguments.</summary>
    [TestMethod]
    public void EveryCommandInASentenceExistsWithItsFlags()
    {
        Command tool = Program.Parse([], new Terminal(TextWriter.Null, TextWriter.Null)).RootCommandResult.Command;
        bool Exists(string[] words) => tool.Subcommands.FirstOrDefault(known => known.Name == words[1]) is { } command && words
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))
            .All(flag => flag == "--help" || command.Options.Any(option => option.Name == flag));

        AssertNone((_, page) => page.CodeSpans.Where(span => Regex.IsMatch(span, "^slbpc [a-z]") && !Exists(span.Split(' '))));
    }

    [TestMethod]
    [DynamicData(nameof(PagesWithOutput))]
    public void TheOutputShownIsPrinted(string name)
    {
        using ScratchFolder folder = ReadersFolder();
        string tool = Path.Combine(AppContext.BaseDirectory, "Slbpc.Cli.dll");
        string Run(string[] arguments) => CTools.Run(folder, "dotnet", [tool, .. arguments]).Output;
        List<Transcript> transcripts = [.. new Page(name).Transcripts];
        List<string> faults = [];

        foreach (Transcript transcript in transcripts[..(transcripts.FindLastIndex(IsChecked) + 1)])
        {
            // A later command may read what init or build wrote.
            IEnumerable<string[]> needed = transcript.Commands
                .Where(arguments => IsChecked(transcript) || arguments[0] is "init" or "build");
            string output = string.Concat(needed.Select(Run));
            if (IsChecked(transcript) && transcript.MissingFrom(output).ToArray() is [_, ..] missing)
            {
                faults.Add($"Shown, but not printed:\n{string.Join('\n', missing)}\nPrinted:\n{output}");
            }
        }

        Assert.IsEmpty(faults, string.Join('\n', faults));
    }

    [TestMethod]
    public void OutputThatDiffersIsNoticed()
    {
        var transcript = new Transcript(["slbpc build \"my link.toml\"   # a comment", "cd out"], ["a  b", "...", "c ... e", "1.5 mJ"]);

        CollectionAssert.AreEqual((string[])["build", "my link.toml"], transcript.Commands.Single());
        Assert.AreEqual("1.5 mJ", transcript.MissingFrom("a\nb\nc d e\n1.6 mJ").Single());
    }

    [TestMethod]
    public void EveryWholeProfileLoads()
    {
        using ScratchFolder folder = ReadersFolder();
        static bool IsWhole(string toml) => toml.Contains("[radio]") && (toml.Contains("[goal]") || toml.Contains("[cost]"));
        string Refusal(string toml)
        {
            try
            {
                Profile.Parse(toml, folder.PathOf("shown.toml"));
                return null;
            }
            catch (InputException error)
            {
                return error.Message;
            }
        }

        AssertNone((_, page) => page.Blocks("toml").Where(IsWhole).Select(Refusal).OfType<string>());
    }

    [TestMethod]
    public void EveryLinkLeadsSomewhere() => AssertNone((name, page) => page.RelativeLinks.Where(link => !Resolves(name, link)));

    private static bool IsChecked(Transcript transcript) => transcript.Shown.Length > 0 && transcript.Commands.Any();

    private static bool Resolves(string from, string link)
    {
        string[] parts = link.Split('#', 2);
        string target = parts[0] == "" ? from : Path.Combine(Path.GetDirectoryName(from), parts[0]);
        return Path.Exists(Path.Combine(Repository.Root, target)) && (parts.Length == 1 || new Page(target).Anchors.Contains(parts[1]));
    }

    private static void AssertNone(Func<string, Page, IEnumerable<string>> faultsOf)
    {
        string[] faults = [.. from name in Page.Names from fault in faultsOf(name, new Page(name)) select $"{name}: {fault}"];
        Assert.IsEmpty(faults, string.Join('\n', faults));
    }

    /// <summary>The example profiles where a clone has them, and a log of the reader's own.</summary>
    private static ScratchFolder ReadersFolder()
    {
        var folder = new ScratchFolder();
        foreach (string examples in (string[])["tables/profiles", "docs/examples"])
        {
            Directory.CreateDirectory(folder.PathOf(examples));
            foreach (string path in Directory.EnumerateFiles(Path.Combine(Repository.Root, examples)))
            {
                File.Copy(path, folder.PathOf(Path.Combine(examples, Path.GetFileName(path))));
            }
        }

        File.Copy(folder.PathOf("tables/profiles/example-log.csv"), folder.PathOf("link.csv"));
        return folder;
    }
}
