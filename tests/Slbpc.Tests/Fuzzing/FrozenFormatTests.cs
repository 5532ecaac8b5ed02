using System.Text;
using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Tests.Fuzzing;

/// <summary>
/// The files in format-1/ stand for those that users have, and are never regenerated: every later version must read the profiles,
/// and open the tables and decide as the .decisions files say. The log and the noise trace are synthetic.
/// </summary>
[TestClass]
public sealed class FrozenFormatTests
{
    private const int Slots = 150;

    public static IEnumerable<string> Names => ["model", "log", "noise"];

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void AFrozenTableDecidesAsItDid(string name)
    {
        var table = PolicyTable.Load(File.ReadAllBytes(PathOf(name + ".slbpc")));
        string decisions = string.Concat(Enum.GetValues<Scheme>().Take(4).Select(scheme => $"{scheme}:{Decide(table, scheme)}\n"));
        Assert.AreEqual(File.ReadAllText(PathOf(name + ".decisions")), decisions);
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void AFrozenProfileStillBuildsATableOfItsShape(string name)
    {
        static object Shape(PolicyTable table) => (table.LevelCount, table.PowerDbm(0), table.Deadline, table.IsSensed, table.HasDbm);
        var frozen = PolicyTable.Load(File.ReadAllBytes(PathOf(name + ".slbpc")));
        Assert.AreEqual(Shape(frozen), Shape(TableBuilder.Build(Profile.Load(PathOf(name + ".toml"))).Open()));
    }

    /// <summary>A fit may improve, but an abstract model has one optimum.</summary>
    [TestMethod]
    public void TheFrozenModelStillGivesItsBytes()
    {
        BuiltTable built = TableBuilder.Build(Profile.Load(PathOf("model.toml")));
        CollectionAssert.AreEqual(File.ReadAllBytes(PathOf("model.slbpc")), built.Bytes.ToArray());
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void EveryBitFlipAndTruncationIsRefused(string name) =>
        RefusesEveryBitFlipAndTruncation(File.ReadAllBytes(PathOf(name + ".slbpc")));

    internal static void RefusesEveryBitFlipAndTruncation(byte[] bytes)
    {
        for (int bit = 0; bit < 8 * bytes.Length; bit++)
        {
            byte[] flipped = [.. bytes];
            flipped[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.AreNotEqual(TableError.None, PolicyTable.TryLoad(flipped, out _), $"bit {bit}");
            Assert.AreNotEqual(TableError.None, PolicyTable.TryLoad(bytes[..(bit / 8)], out _), $"length {bit / 8}");
        }
    }

    private static string PathOf(string fileName) => Path.Combine(Repository.Root, "tests", "Slbpc.Tests", "Fuzzing", "format-1", fileName);

    /// <summary>The level of each slot, with ! for a drop, on a fixed script of backlogs, readings and losses.</summary>
    private static string Decide(PolicyTable table, Scheme scheme)
    {
        var controller = new PowerController(table, scheme, seed: 7);
        var levels = new StringBuilder();
        uint script = 1;
        int Draw(int count) => (int)(((script = (script * 1664525) + 1013904223) >> 16) % (uint)count);
        for (int slot = 0; slot < Slots; slot++)
        {
            int level = controller.Choose(1 + Draw(25), table.HasDbm ? -100 + Draw(35) : Draw(2));
            levels.Append(level == PowerController.Wait ? " wait" : $" {level}");
            if (Draw(5) < 2 || level == PowerController.Wait)
            {
                levels.Append(controller.Lost() ? "!" : "");
            }
            else
            {
                int pathLossDb = table.IsSensed ? 90 : 105 + (slot / 6);
                controller.Acknowledged(table.HasDbm ? table.PowerDbm(level) - pathLossDb - Draw(12) : Draw(2));
            }
        }

        return levels.ToString();
    }
}
