using System.Text.RegularExpressions;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Arduino;

/// <summary>Runs the cases in programs/, where each adapter meets a fake of its stack on a lossy link.</summary>
[TestClass]
public partial class AdapterTests
{
    [TestMethod]
    [DataRow("stock_adapters.cpp", "-DRH_VERSION_MINOR=96", "")]
    [DataRow("stock_adapters.cpp", "-DRH_VERSION_MINOR=121", "RadioHead")]
    [DataRow("link_adapters.cpp", "-ULORA_RELEASE", "")]
    [DataRow("link_adapters.cpp", "-DLORA_RELEASE", "ArduinoLoRa")]
    public void EveryCasePasses(string program, string version, string namesWith)
    {
        using var folder = new ScratchFolder();
        string source = Library.TestFile(Path.Combine("programs", program));
        Library.Compile(folder, version, source, "-o", "cases.exe");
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

    [GeneratedRegex(@"^CASE\((\w+)\)", RegexOptions.Multiline)]
    private static partial Regex CaseName();
}
