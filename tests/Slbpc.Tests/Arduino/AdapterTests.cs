using System.Text.RegularExpressions;
using Slbpc.Tables;
using Slbpc.Tables.Output;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Arduino;

/// <summary>Runs the cases in programs/, where each adapter meets a fake of its stack on a lossy link.</summary>
[TestClass]
public partial class AdapterTests
{
    private static readonly Lazy<string> LoRaWanWithRetries = new(() => Variant("lorawan_eu868", "deadline = 1", "deadline = 4"));
    private static readonly Lazy<string> Sx1276To20Dbm = new(() => Variant("sx1276_us915", "max_dbm = 17", "max_dbm = 20"));

    [TestMethod]
    [DataRow("stock_adapters.cpp", "-DRH_VERSION_MINOR=96", "")]
    [DataRow("stock_adapters.cpp", "-DRH_VERSION_MINOR=121", "RadioHead")]
    [DataRow("link_adapters.cpp", "-ULORA_RELEASE", "")]
    [DataRow("link_adapters.cpp", "-DLORA_RELEASE", "ArduinoLoRa")]
    public void EveryCasePasses(string program, string version, string namesWith)
    {
        using var folder = new ScratchFolder();
        string source = Library.TestFile(Path.Combine("programs", program));
        folder.Write("variants.h", LoRaWanWithRetries.Value + Sx1276To20Dbm.Value);
        Library.Compile(folder, version, "-I.", source, "-o", "cases.exe");
        string[] names =
        [
            .. CaseName().Matches(File.ReadAllText(source)).Select(match => match.Groups[1].Value)
                .Where(name => name.Contains(namesWith, StringComparison.Ordinal)),
        ];

        IEnumerable<string> failures = names.Select(name => (Name: name, Run: CTools.Run(folder, folder.PathOf("cases.exe"), name)))
            .Where(each => each.Run != (0, "passed"))
            .Select(each => $"{each.Name} exited with {each.Run.ExitCode}: {each.Run.Output}");

        Assert.IsNotEmpty(names);
        Assert.AreEqual("", string.Join('\n', failures));
    }

    /// <summary>The header of a ready table's profile with one line changed. Its name gains "_variant".</summary>
    private static string Variant(string name, string line, string replacement)
    {
        using var folder = new ScratchFolder();
        string profile = File.ReadAllText(Path.Combine(Library.Profiles, name + ".toml"));
        string path = folder.Write("variant.toml", profile.Replace(line, replacement, StringComparison.Ordinal));
        return CHeader.Of(TableBuilder.Build(Profile.Load(path)).Bytes.ToArray(), name + "_variant");
    }

    [GeneratedRegex(@"^CASE\((\w+)\)", RegexOptions.Multiline)]
    private static partial Regex CaseName();
}
