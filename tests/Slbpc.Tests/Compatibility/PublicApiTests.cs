namespace Slbpc.Tests.Compatibility;

/// <summary>An analyzer holds each assembly to its PublicAPI.Shipped.txt. This holds that file to the first release's.</summary>
[TestClass]
public sealed class PublicApiTests
{
    [TestMethod]
    [DataRow("firmware", "Slbpc.Runtime")]
    [DataRow("firmware", "Slbpc.Tuning")]
    [DataRow("firmware", "Slbpc.Link")]
    [DataRow("tables", "Slbpc.Tables")]
    [DataRow("host-emulator", "Slbpc.Emulator")]
    public void NoReleasedMemberIsGoneOrChanged(string folder, string project)
    {
        string[] LinesOf(string name) => File.ReadAllLines(Path.Combine(Repository.Root, folder, project, name));
        IEnumerable<string> today = LinesOf("PublicAPI.Shipped.txt").Select(line => line.Split(" (forwarded, ")[0]);

        Assert.AreEqual("", string.Join('\n', File.ReadLines(FirstRelease.PathOf($"public-api/{project}.txt")).Except(today)));
        Assert.DoesNotContain(line => line.StartsWith("*REMOVED*", StringComparison.Ordinal), LinesOf("PublicAPI.Unshipped.txt"));
    }
}
