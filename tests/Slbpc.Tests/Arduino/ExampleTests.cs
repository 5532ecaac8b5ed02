using System.Globalization;
using System.Text.RegularExpressions;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Arduino;

/// <summary>The examples, against the fake stacks.</summary>
[TestClass]
public partial class ExampleTests
{
    // As in run_example.cpp.
    private const int Turns = 100;

    private static readonly Lazy<ScratchFolder> Built = new(CompileEveryExample);

    [ClassCleanup]
    public static void RemoveTheBuild()
    {
        if (Built.IsValueCreated)
        {
            Built.Value.Dispose();
        }
    }

    [TestMethod]
    [DataRow("README.md")]
    [DataRow("docs/arduino.md")]
    [DataRow("firmware/arduino/Slbpc/README.md")]
    public void TheFiveLinesAreThoseOfTheExampleThatRuns(string page)
    {
        string text = File.ReadAllText(Path.Combine(Repository.Root, page));

        string[] shown = Code(Assert.ContainsSingle(RadioLibBlock().Matches(text)).Groups[1].Value);

        Assert.HasCount(5, shown);
        CollectionAssert.AreEqual(shown, Code(File.ReadAllText(Library.Example("RadioLibSender"))).Intersect(shown).ToArray());
    }

    [TestMethod]
    public void TheSenderExampleGetsItsPacketsThrough()
    {
        string[] lines = Run("RadioLibSender").Split('\n');

        // Four attempts, each of which fails one time in five, leave well under one packet in twenty.
        Assert.IsGreaterThanOrEqualTo(Turns * 95 / 100, lines.Count(line => line == "acknowledged"));
    }

    [TestMethod]
    public void TheDeepSleepExampleKeepsWhatItHasLearned()
    {
        int[] powers = [.. Run("DeepSleep").Split('\n')[..Turns].Select(line => int.Parse(line, CultureInfo.InvariantCulture))];

        // A cold start would send at the first power every time; this link needs none above 0 dBm.
        Assert.IsGreaterThan(0, powers[0]);
        Assert.IsGreaterThan(Turns / 2, powers.Count(dbm => dbm < 0));
    }

    [TestMethod]
    public void InitReadsTheSurveysLog()
    {
        using var folder = new ScratchFolder();
        string log = Run("Survey");
        int answered = log.Split('\n').Count(line => line.EndsWith(",1", StringComparison.Ordinal));

        LoggedChannel channel = Init(folder, log);

        Assert.IsInRange(1, Turns - 1, answered);
        Assert.HasCount(Turns, channel.Log.Attempts);
        Assert.AreEqual(answered, channel.Log.Attempts.Count(attempt => attempt.Received));
    }

    [TestMethod]
    public void InitReadsTheReceiversLines()
    {
        using var folder = new ScratchFolder();
        string log = Run("Receiver");
        int packets = log.Split('\n').Count(line => line.EndsWith(" payload=0x01AB", StringComparison.Ordinal));

        LoggedChannel channel = Init(folder, log);

        Assert.IsInRange(Turns * 95 / 100, Turns, packets);
        Assert.AreEqual(packets, channel.Log.Attempts.Count(attempt => attempt.Received));
    }

    private static LoggedChannel Init(ScratchFolder folder, string log)
    {
        Tool.Succeed("init", "--out", folder.PathOf("link.toml"), "--log", folder.Write("link.csv", log), "--radio", "sx1262");
        return (LoggedChannel)Profile.Load(folder.PathOf("link.toml")).Channel;
    }

    private static string Run(string example) => CTools.Succeed(Built.Value, Built.Value.PathOf("examples.exe"), example);

    /// <summary>In one program, since reading the headers is most of the work.</summary>
    private static ScratchFolder CompileEveryExample()
    {
        string[] names = [.. Directory.GetDirectories(Path.Combine(Library.Folder, "examples")).Select(Path.GetFileName)];
        IEnumerable<string> includes = names.SelectMany(name => File.ReadLines(Library.Example(name)))
            .Where(line => line.StartsWith("#include", StringComparison.Ordinal));
        IEnumerable<string> sketches = names.Select(name => $"namespace {name}Example {{\n#include \"{Library.Example(name)}\"\n}}");

        var folder = new ScratchFolder();
        folder.Write("examples.h", string.Join('\n', includes.Concat(sketches)));
        Library.Compile(folder, "-Wno-conversion", "-I.", Library.TestFile("programs/run_example.cpp"), "-o", "examples.exe");
        return folder;
    }

    /// <summary>The lines without comments, indents or blanks.</summary>
    private static string[] Code(string text) => [.. text.Split('\n').Select(line => line.Split("//")[0].Trim()).Where(line => line != "")];

    [GeneratedRegex("```cpp\n(#include <SlbpcRadioLib.h>.*?)```", RegexOptions.Singleline)]
    private static partial Regex RadioLibBlock();
}
