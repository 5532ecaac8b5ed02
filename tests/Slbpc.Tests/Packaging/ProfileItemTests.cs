using Slbpc.Tables;

namespace Slbpc.Tests.Packaging;

[TestClass]
public sealed class ProfileItemTests
{
    private static readonly Profile Model = Profile.Load(Path.Combine(Repository.Root, "tables", "profiles", "paper.toml"));

    [TestMethod]
    [DataRow("ClassName", "", "Slbpc.Generated.Paper.Bytes")]
    [DataRow("ClassName", "Uplink", "Slbpc.Generated.Uplink.Bytes")]
    [DataRow("Namespace", "My.Radio", "My.Radio.Paper.Bytes")]
    public void MetadataNamesTheMember(string key, string value, string member)
    {
        ProfileItem item = Build(key, value);

        Assert.AreEqual(member, item.MemberName);
        Assert.Contains($"class {member.Split('.')[^2]}", item.Source);
        CollectionAssert.AreEqual(TableBuilder.Build(Model).Bytes.ToArray(), item.Table.Bytes.ToArray());
    }

    [TestMethod]
    [DataRow("ClassName", "2x", "is not a C# name")]
    [DataRow("MemberName", "Paper", "both to be Paper")]
    [DataRow("IntervalS", "soon", "is not a number")]
    [DataRow("ForLink", "true", "needs a real radio")]
    public void BadMetadataIsRefusedByName(string key, string value, string problem)
    {
        var error = Assert.ThrowsExactly<InputException>(() => Build(key, value));

        Assert.Contains(problem, error.Problem);
        Assert.AreEqual(Model.Path, error.File);
    }

    private static ProfileItem Build(string key, string value) =>
        ProfileItem.Build(Model, new Dictionary<string, string> { [key] = value });
}
