using System.Xml.Linq;

namespace Slbpc.Tests.Firmware;

/// <summary>The .nfproj projects need Visual Studio's project system, so they are held to the projects that are built.</summary>
[TestClass]
public class NfprojTests
{
    [TestMethod]
    [DataRow("Runtime")]
    [DataRow("Link")]
    [DataRow("Tuning")]
    [DataRow("Node")]
    [DataRow("DeviceTests")]
    public void AnNfprojListsTheSameSourcesAndRestoresWhatItReferences(string project)
    {
        string solutionFolder = Path.Combine(Repository.Root, "firmware", "Slbpc.Node", "nfproj");
        string folder = Path.Combine(solutionFolder, $"Slbpc.{project}");
        var nfproj = XElement.Load(Path.Combine(folder, $"Slbpc.{project}.nfproj"));
        IEnumerable<string> Values(string item, string attribute) =>
            nfproj.Descendants(nfproj.Name.Namespace + item).Select(each => each.Attribute(attribute).Value.Replace('\\', '/'));

        IEnumerable<string> patterns = Values("Compile", "Include").Select(path => Path.GetFullPath(path, folder));
        string[] listed = [.. patterns.SelectMany(path => Directory.GetFiles(Path.GetDirectoryName(path), Path.GetFileName(path)))];
        string[] built = File.ReadAllLines(DeviceBuild.Output(project, "sources.txt"));
        IEnumerable<XElement> packages = XElement.Load(Path.Combine(folder, "packages.config")).Elements();
        string[] restored = [.. packages.Select(each => $"{each.Attribute("id").Value}.{each.Attribute("version").Value}")];

        Assert.AreEqual(string.Empty, string.Join('\n', built.Except(listed)), "Add these to the .nfproj.");
        Assert.AreEqual(string.Empty, string.Join('\n', listed.Except(built)), "Remove these from the .nfproj.");
        Assert.IsTrue(Values("Reference", "HintPath").All(path => restored.Contains(path.Split('/')[2])));
        Assert.Contains($"Slbpc.{project}.nfproj", File.ReadAllText(Path.Combine(solutionFolder, "Slbpc.Node.sln")));
    }
}
