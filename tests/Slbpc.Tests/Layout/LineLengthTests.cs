namespace Slbpc.Tests.Layout;

[TestClass]
public sealed class LineLengthTests
{
    private const int Longest = 140;

    /// <summary>A longer line is usually doing several things: name its parts.</summary>
    [TestMethod]
    public void NoCSharpLineIsTooLong()
    {
        IEnumerable<string> tooLong =
            from path in Sources.Paths
            from line in File.ReadLines(Path.Combine(Repository.Root, path)).Index()
            where line.Item.Length > Longest
            select $"{path}({line.Index + 1})";

        Assert.Contains("tests/Slbpc.Tests/Layout/LineLengthTests.cs", Sources.Paths);
        Assert.AreEqual("", string.Join('\n', tooLong));
    }
}
