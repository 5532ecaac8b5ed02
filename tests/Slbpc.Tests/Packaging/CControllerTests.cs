using System.Globalization;
using System.Text.RegularExpressions;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Output;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Packaging;

[TestClass]
public class CControllerTests
{
    private const int TableCount = 200;
    private const int SlotsPerTable = 5000;

    private static readonly string Examples = Path.Combine(Repository.Root, "docs", "examples");
    private static readonly Lazy<BuiltTable> ExampleTable =
        new(() => TableBuilder.Build(Profile.Load(Path.Combine(Examples, "link.toml"))));

    public TestContext TestContext { get; set; }

    [TestMethod]
    [DataRow("sensed")]
    [DataRow("ack")]
    [DataRow("learning")]
    public void CDecidesAndSavesAsCSharpDoesOverAMillionSlotsOfEachScheme(string kind)
    {
        string gcc = CTools.Find("gcc");
        using var folder = new ScratchFolder();
        var random = new Random(kind.Length);
        byte[] MakeTable() =>
            kind == "learning" ? RandomTable.MakeLearning(random)
            : RandomTable.Make(random, kind == "ack" ? Feedback.Ack : Feedback.Sensed);
        BuiltTable solved = kind == "sensed" ? TableBuilder.Build(Profile.Load(Repository.Reference("slow-k5.toml")))
            : kind == "ack" ? ExampleTable.Value
            : AnyLink.Table();
        byte[][] tables = [solved.Bytes.ToArray(), .. Enumerable.Range(1, TableCount - 1).Select(_ => MakeTable())];
        string names = string.Join(", ", tables.Select((_, index) => $"slbpc_table_t{index}"));
        folder.Write("tables.h", string.Concat(tables.Select((table, index) => CHeader.Of(table, $"t{index}")))
            + $"static const uint8_t *const tables[] = {{ {names} }};\n");
        string[] trapping = ["-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"];
        string[] flags = [.. CTools.Strict, .. trapping, "-std=c99", "-O2", "-I."];
        CTools.Succeed(folder, gcc, [.. flags, CTools.Source("replay.c"), "-o", "replay.exe"]);

        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            int calls = WriteScript(folder.PathOf("script.bin"), tables, scheme, random);

            Assert.AreEqual($"{calls} calls agree", CTools.Run(folder, folder.PathOf("replay.exe")).Output, scheme.ToString());
        }
    }

    [TestMethod]
    [DataRow("gcc", "c", "c99")]
    [DataRow("gcc", "c", "c17")]
    [DataRow("g++", "c++", "c++98")]
    [DataRow("g++", "c++", "c++20")]
    public void TheHeaderCompilesAloneAndTheExampleRuns(string tool, string language, string standard)
    {
        string[] options = [.. CTools.Strict, "-x", language, $"-std={standard}", "-O2", "-I."];
        string compiler = CTools.Find(tool);
        using ScratchFolder folder = WriteExampleTable();

        CTools.Succeed(folder, compiler, [.. options, "-c", "link.h"]);
        CTools.Succeed(folder, compiler, [.. options, Path.Combine(Examples, "c", "main.c"), "-o", "main.exe"]);

        Assert.Contains("8 delivered, 0 dropped", CTools.Succeed(folder, folder.PathOf("main.exe")));
    }

    [TestMethod]
    public void OnACortexM0EveryCallAndSchemeFitsInTheUnosBudgetAndNeedsNoLibrary()
    {
        string gcc = CTools.Find("arm-none-eabi-gcc");
        using ScratchFolder folder = WriteExampleTable();

        string[] target = ["-Os", "-mcpu=cortex-m0", "-mthumb", "-ffreestanding"];
        CTools.Succeed(folder, gcc, [.. CTools.Strict, .. target, "-std=c99", "-I.", "-c", CTools.Source("footprint.c")]);

        string sections = CTools.Succeed(folder, CTools.Find("arm-none-eabi-size"), "-A", "footprint.o");
        int Size(string section) =>
            int.Parse(Regex.Match(sections, $@"\.{section} +(\d+)").Groups[1].Value, CultureInfo.InvariantCulture);
        TestContext.WriteLine($"code {Size("text")} bytes, state {Size("bss")} bytes");
        Assert.IsInRange(1, 4608, Size("text"));
        Assert.IsInRange(1, 64, Size("bss"));

        // Floating point, division and the heap would each need a library function here.
        Assert.AreEqual("", CTools.Succeed(folder, CTools.Find("arm-none-eabi-nm"), "--undefined-only", "footprint.o"));
    }

    private static ScratchFolder WriteExampleTable()
    {
        var folder = new ScratchFolder();
        TableFiles.Write(ExampleTable.Value, "link", folder.Path);
        return folder;
    }

    private static int WriteScript(string path, byte[][] tables, Scheme scheme, Random random)
    {
        using var writer = new BinaryWriter(new BufferedStream(File.Create(path), 1 << 20));
        var script = new CallScript(writer, random);
        for (int index = 0; index < tables.Length; index++)
        {
            script.Play(index, PolicyTable.Load(tables[index]), scheme, SlotsPerTable);
        }

        return script.Calls;
    }
}
