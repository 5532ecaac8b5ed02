using ArchUnitNET.Domain;
using ArchUnitNET.Fluent.Slices;
using ArchUnitNET.Loader;
using Slbpc.Tests.Firmware;

namespace Slbpc.Tests.Layout;

/// <summary>Dependencies point one way. The tests read compiled code, so they do not see the use of a constant.</summary>
[TestClass]
public sealed class CircleTests
{
    private static readonly Architecture Product = Load();

    [TestMethod]
    public void NoFoldersDependOnEachOtherInACircle() => Assert.AreEqual("", Circles(Sources.FolderOf));

    [TestMethod]
    public void NoProjectsDependOnEachOtherInACircle() => Assert.AreEqual("", Circles(type => Sources.ProjectOf(Sources.FolderOf(type))));

    /// <summary>The builders use the solvers, which use the models. So a builder among the models closes a circle.</summary>
    [TestMethod]
    public void AMisplacedTypeIsCaught()
    {
        string circles = Circles(type => type == "Slbpc.Tables.Building.MarkovBuilder" ? "Slbpc.Tables/Models" : Sources.FolderOf(type));

        Assert.Contains("Slbpc.Tables/Solving", circles);
        Assert.Contains("MarkovBuilder", circles);
    }

    [TestMethod]
    public void EveryTypeButTheNodesGeneratedTableIsInAKnownFolder()
    {
        string[] ours = [.. Product.Types.Select(type => type.FullName).Where(name => name.StartsWith("Slbpc.", StringComparison.Ordinal))];

        Assert.Contains("Slbpc.Node.NodeApp", ours);
        Assert.AreEqual("Slbpc.Generated.Link", string.Join(", ", ours.Where(name => Sources.FolderOf(name) == null)));
    }

    private static Architecture Load()
    {
        var loader = new ArchLoader();
        foreach (string path in Products.Paths.Append(DeviceBuild.Assembly("Node")))
        {
            loader.LoadFilteredDirectory(Path.GetDirectoryName(path), Path.GetFileName(path));
        }

        return loader.Build();
    }

    /// <param name="placeOf">From a type's full name; null leaves the type out.</param>
    private static string Circles(Func<string, string> placeOf)
    {
        SliceIdentifier SliceOf(IType type) => placeOf(type.FullName) is { } place ? SliceIdentifier.Of(place) : SliceIdentifier.Ignore();
        var rule = new SliceRuleCreator();
        rule.SetSliceAssignment(new SliceAssignment(SliceOf, "by place"));
        var results = new GivenSlices(rule).Should().BeFreeOfCycles().Evaluate(Product);
        return string.Join('\n', results.Where(result => !result.Passed).Select(result => result.Description));
    }
}
