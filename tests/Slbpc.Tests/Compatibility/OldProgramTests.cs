using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Slbpc.Tables;
using Slbpc.Tables.Output;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Compatibility;

/// <summary>The first release's example programs compile and run unchanged, with the table that they had and with today's.</summary>
[TestClass]
public sealed class OldProgramTests
{
    private const string AllDelivered = "8 delivered, 0 dropped\n";

    // What the examples' project files bring in. The program's console is its own, so that tests beside it cannot write to that.
    private const string Surroundings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using Microsoft.VisualStudio.TestTools.UnitTesting;

        public static class Console
        {
            public static string Text = "";
            public static void WriteLine(string line) => Text += line + "\n";
        }
        """;

    private static readonly string[] Program = ["IRadio.cs.txt", "Program.cs.txt", "Uplink.cs.txt", "UplinkTests.cs.txt"];

    private static readonly Lazy<BuiltTable> TodaysTable = new(() => TableBuilder.Build(Profile.Load(FirstRelease.PathOf("link.toml"))));

    [TestMethod]
    public void TheCSharpProgramPrintsWhatItDid() =>
        Assert.AreEqual(FirstRelease.Text("output.txt"), RunMain(Compile(FirstRelease.Text("link.g.cs.txt"))));

    [TestMethod]
    public void TheCSharpProgramAndItsTestRunOnTodaysTable()
    {
        Assembly program = Compile(CSharpSource.Of(TodaysTable.Value.Bytes.Span, CSharpNames.Of("link")));
        Type tests = program.GetType("FirmwareTest.UplinkTests");

        Assert.EndsWith(AllDelivered, RunMain(program));
        tests.GetMethod("TheUplinkMeetsItsGoalWellBelowFullPower").CreateDelegate<Action>(Activator.CreateInstance(tests))();
    }

    [TestMethod]
    public void TheCProgramPrintsWhatItDidOnTodaysController()
    {
        byte[] table = File.ReadAllBytes(FirstRelease.PathOf("link.slbpc"));

        Assert.AreEqual(FirstRelease.Text("output.txt"), RunC(CHeader.Of(table, "link")));
    }

    [TestMethod]
    public void TheCProgramRunsOnTodaysTable() => Assert.EndsWith(AllDelivered, RunC(CHeader.Of(TodaysTable.Value.Bytes.Span, "link")));

    /// <summary>Firmware with several tables may have only some of them built again. Each header brings its own controller.</summary>
    [TestMethod]
    public void AnOldHeaderRunsAfterANewOne()
    {
        string both = CHeader.Of(TodaysTable.Value.Bytes.Span, "other") + FirstRelease.Text("link.h");

        Assert.AreEqual(FirstRelease.Text("output.txt"), RunC(both));
    }

    private static string RunC(string header)
    {
        using var folder = new ScratchFolder();
        folder.Write("link.h", header);
        CTools.Succeed(folder, CTools.Find("gcc"), ["-std=c99", .. CTools.Strict, "-I.", FirstRelease.PathOf("main.c"), "-o", "main"]);
        return CTools.Succeed(folder, folder.PathOf("main")).ReplaceLineEndings("\n");
    }

    private static Assembly Compile(string tableSource)
    {
        string[] sources = [Surroundings, tableSource, .. Program.Select(FirstRelease.Text)];
        string[] libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator);
        var options = new CSharpCompilationOptions(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);
        using var image = new MemoryStream();

        var result = CSharpCompilation.Create(
            "FirstRelease",
            sources.Select(source => CSharpSyntaxTree.ParseText(source)),
            libraries.Select(path => MetadataReference.CreateFromFile(path)),
            options).Emit(image);

        Assert.AreEqual("", string.Join('\n', result.Diagnostics.Where(found => found.Severity >= DiagnosticSeverity.Warning)));
        return Assembly.Load(image.ToArray());
    }

    private static string RunMain(Assembly program)
    {
        program.EntryPoint.Invoke(null, [Array.Empty<string>()]);
        return (string)program.GetType("Console").GetField("Text").GetValue(null);
    }
}
