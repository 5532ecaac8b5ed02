using System.Text.Json.Nodes;
using System.Xml.Linq;
using Slbpc.Tables;
using Slbpc.Tables.Output;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Arduino;

[TestClass]
public class LibraryTests
{
    [TestMethod]
    public void TheReadyTablesAreThoseOfTheirProfiles()
    {
        string expected = string.Concat(Directory.GetFiles(Library.Profiles).Order(StringComparer.Ordinal).Select(TableOf));
        string header = File.ReadAllText(Path.Combine(Library.Sources, "slbpc_tables.h"));

        string actual = header[header.IndexOf("\n\n/*", StringComparison.Ordinal)..][1..];

        Assert.IsTrue(expected == actual, "The ready tables are stale. Run firmware/arduino/make-tables.");
    }

    [TestMethod]
    [DataRow("<Slbpc.h>", "\"mine.h\"")]
    [DataRow("\"mine.h\"", "<Slbpc.h>")]
    public void AGeneratedHeaderMayStandBesideTheLibraryInPlainC(string first, string second)
    {
        using var folder = new ScratchFolder();
        folder.Write("mine.h", CHeader.Of(Library.ReadyTable("rfm69"), "mine"));
        folder.Write("main.c", $$"""
            #include {{first}}
            #include {{second}}
            int main(void)
            {
                slbpc_controller mine, ready;
                slbpc_init(&mine, slbpc_table_mine, SLBPC_DP, 1);
                slbpc_init(&ready, slbpc_table_rfm69, SLBPC_DP, 1);
                return slbpc_choose(&mine, 1) != slbpc_choose(&ready, 1);
            }
            """);

        CTools.Succeed(folder, Library.Tool("gcc"), [.. CTools.Strict, "-std=c99", "-I", Library.Sources, "main.c", "-o", "main.exe"]);

        CTools.Succeed(folder, folder.PathOf("main.exe"));
    }

    [TestMethod]
    public void TheManifestsHaveTheirRequiredFieldsAndTheProjectsVersion()
    {
        string version = XDocument.Load(Path.Combine(Repository.Root, "Directory.Build.props")).Descendants("Version").Single().Value;
        var arduino = File.ReadLines(Path.Combine(Library.Folder, "library.properties"))
            .Select(line => line.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]);
        var platformIO = JsonNode.Parse(File.ReadAllText(Path.Combine(Library.Folder, "library.json")));

        foreach (string field in "name version author maintainer sentence paragraph url category architectures".Split(' '))
        {
            Assert.IsNotEmpty(arduino.GetValueOrDefault(field, ""), field);
        }

        Assert.AreEqual(version, arduino["version"]);
        Assert.AreEqual(version, (string)platformIO["version"]);
        Assert.AreEqual(arduino["name"], (string)platformIO["name"]);
        Assert.AreEqual(arduino["sentence"], (string)platformIO["description"]);
        CollectionAssert.AreEquivalent(
            Directory.GetFiles(Library.Sources, "Slbpc*.h", new EnumerationOptions { MatchCasing = MatchCasing.CaseSensitive })
                .Select(Path.GetFileName).ToArray(),
            platformIO["headers"].AsArray().Select(name => (string)name).ToArray());
    }

    /// <summary>The profile's first line, then the table's part of the header that `slbpc build` writes.</summary>
    private static string TableOf(string profile)
    {
        string header = CHeader.Of(TableBuilder.Build(Profile.Load(profile)).Bytes.ToArray(), Path.GetFileNameWithoutExtension(profile));
        string table = header[header.IndexOf("#ifndef SLBPC_INCLUDED_", StringComparison.Ordinal)..];
        return $"\n/* {File.ReadLines(profile).First()[2..]} */\n{table}";
    }
}
