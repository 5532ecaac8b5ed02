using System.Text.RegularExpressions;
using Slbpc.Runtime;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Arduino;

/// <summary>The tests take turns at one <see cref="Uno"/>, so that its core is compiled once.</summary>
[TestClass]
public class UnoTests
{
    // As many as fit the flash beside the controller and a table.
    private const int Steps = 5000;

    private static readonly Uno Board = new();

    public TestContext TestContext { get; set; }

    [ClassCleanup]
    public static void RemoveTheBuild() => Board.Dispose();

    [TestMethod]
    public void TheControllerAndATableAddAtMost4608BytesOfFlashAnd48OfRam()
    {
        lock (Board)
        {
            (int Flash, int Ram) without = Board.Build(Uno.Source("Footprint.ino"));
            (int Flash, int Ram) with = Board.Build("#define CONTROLLER\n" + Uno.Source("Footprint.ino"));

            TestContext.WriteLine($"flash {with.Flash - without.Flash} bytes, RAM {with.Ram - without.Ram} bytes");
            Assert.IsInRange(Library.ReadyTable("sx1262_eu868").Length, 4608, with.Flash - without.Flash);
            Assert.IsInRange(1, 48, with.Ram - without.Ram);
        }
    }

    [TestMethod]
    public void UnusedTablesCostNothing()
    {
        using var folder = new ScratchFolder();
        folder.Write("blank.cpp", "#include <Slbpc.h>\n");

        CTools.Succeed(folder, Library.Tool("avr-g++"), "-Os", "-mmcu=atmega328p", "-I", Library.Sources, "-c", "blank.cpp");

        Assert.MatchesRegex(new Regex(@"^ +0\s+0\s+0\s", RegexOptions.Multiline), CTools.Succeed(folder, "avr-size", "blank.o"));
    }

    [TestMethod]
    [DataRow("sx1262_eu868")]
    [DataRow("radiohead_eu868")]
    public void AnUnoDecidesAsCSharpDoes(string table)
    {
        IReadOnlyList<byte> script = new SlotScript(PolicyTable.Load(Library.ReadyTable(table)), seed: table.Length).Record(Steps);
        string data = $"#define TABLE slbpc_table_{table}\nconst uint8_t script[] PROGMEM = {{{string.Join(',', script)}}};\n";
        lock (Board)
        {
            Assert.Contains($"agreed on {Steps} steps", Board.Run(data + Uno.Source("Replay.ino")));
        }
    }

    [TestMethod]
    public void TheExampleWithNoRadioRunsAndFollowsThePath()
    {
        lock (Board)
        {
            string output = Board.Run(File.ReadAllText(Library.Example("NoRadio")));

            // At 145 dB nothing faster than SF10 can arrive; at 105 dB SF7 does at any power.
            Assert.MatchesRegex(new Regex(@"145 dB:.* SF1[012] at \d+ dBm, delivered"), output);
            Assert.MatchesRegex(new Regex(@"105 dB: SF7 at -\d dBm, delivered"), output);
        }
    }
}
