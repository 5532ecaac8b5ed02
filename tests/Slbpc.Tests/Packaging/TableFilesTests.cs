using System.Text.RegularExpressions;
using Slbpc.Tables;
using Slbpc.Tables.Output;

namespace Slbpc.Tests.Packaging;

[TestClass]
public partial class TableFilesTests
{
    private static readonly string[] FileNames = ["link.g.cs", "link.h", "link.slbpc"];
    private static readonly BuiltTable First = TableBuilder.Build(Profile.Load(Repository.Reference("slow-k1.toml")));
    private static readonly BuiltTable Second = TableBuilder.Build(Profile.Load(Repository.Reference("slow-k10.toml")));

    [TestMethod]
    public void ABuildReplacesAllThreeFilesAndLeavesNoOther()
    {
        using var folder = new ScratchFolder();
        TableFiles.Write(First, "link", folder.Path);

        TableFiles.Write(Second, "link", folder.Path);

        CollectionAssert.AreEqual(Second.Bytes.ToArray(), TableInAllThree(folder));
    }

    [TestMethod]
    public void AFailureOnTheLastFileLeavesNoNewOnes()
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder.PathOf("link.h"));
        folder.Write("link.slbpc", "older");

        var error = Assert.ThrowsExactly<InputException>(() => TableFiles.Write(First, "link", folder.Path));

        Assert.AreEqual(folder.PathOf("link.h"), error.File);
        Assert.AreEqual("older", File.ReadAllText(Directory.GetFiles(folder.Path).Single()));
    }

    [TestMethod]
    public void SomebodyElsesHeaderIsKept()
    {
        using var folder = new ScratchFolder();
        folder.Write("link.h", "void link_start(void);");

        var error = Assert.ThrowsExactly<InputException>(() => TableFiles.Write(First, "link", folder.Path));

        Assert.Contains("--out", error.Message);
        Assert.AreEqual("void link_start(void);", File.ReadAllText(Directory.GetFiles(folder.Path).Single()));
    }

    [TestMethod]
    public void BuildsAtOnceLeaveTheFilesOfOneOfThem()
    {
        using var folder = new ScratchFolder();
        BuiltTable[] tables = [First, Second, First, Second];
        for (int round = 0; round < 100; round++)
        {
            using var start = new Barrier(tables.Length);
            Task.WaitAll(Array.ConvertAll(tables, table => Task.Factory.StartNew(
                () =>
                {
                    start.SignalAndWait();
                    TableFiles.Write(table, "link", folder.Path);
                },
                CancellationToken.None,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default)));

            Assert.Contains(table => table.Bytes.Span.SequenceEqual(TableInAllThree(folder)), tables);
        }
    }

    private static byte[] TableInAllThree(ScratchFolder folder)
    {
        CollectionAssert.AreEquivalent(FileNames, Array.ConvertAll(Directory.GetFileSystemEntries(folder.Path), Path.GetFileName));
        byte[] table = File.ReadAllBytes(folder.PathOf("link.slbpc"));
        CollectionAssert.AreEqual(table, LastArrayIn(folder.PathOf("link.g.cs")));
        CollectionAssert.AreEqual(table, LastArrayIn(folder.PathOf("link.h")));
        return table;
    }

    private static byte[] LastArrayIn(string path)
    {
        string text = File.ReadAllText(path);
        return Convert.FromHexString(string.Concat(HexByte().Matches(text, text.LastIndexOf('{')).Select(match => match.Groups[1].Value)));
    }

    [GeneratedRegex("0x(..),")]
    private static partial Regex HexByte();
}
