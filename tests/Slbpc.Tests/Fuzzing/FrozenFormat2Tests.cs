using System.Text;
using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Tests.Fuzzing;

/// <summary>
/// The files in format-2/ stand for those that users have, and are never regenerated: every later version must read the profiles,
/// open the tables and decide as the .decisions files say, and take up the saved state. The solver is free to build other tables.
/// </summary>
[TestClass]
public sealed class FrozenFormat2Tests
{
    private const int Slots = 300;

    /// <summary>Where any-link.state was saved: in the script's outage, between two attempts of a packet.</summary>
    private const int SavedBeforeSlot = 131;

    public static IEnumerable<string> Names => ["any-link", "bare-ack", "ack-signal", "log", "fsk"];

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void AFrozenTableDecidesAsItDid(string name) => Assert.AreEqual(File.ReadAllText(PathOf(name + ".decisions")), Decisions(name));

    [TestMethod]
    [DataRow("any-link", 6, 12, 125_000, 0, false)]
    [DataRow("bare-ack", 2, 10, 125_000, 0, false)]
    [DataRow("ack-signal", 2, 9, 125_000, 0, true)]
    [DataRow("log", 1, 7, 125_000, 0, false)]
    [DataRow("fsk", 2, 0, 0, 4800, false)]
    public void AFrozenTableHasItsProfilesRates(string name, int rates, int spreadingFactor, int hz, int bitRate, bool readsAckSignal)
    {
        PolicyTable table = Open(name);
        int strongest = table.LevelCount - 1;
        Assert.AreEqual((rates, readsAckSignal), (table.RateCount, table.ReadsAckSignal));
        Assert.AreEqual(
            (spreadingFactor, hz, bitRate), (table.SpreadingFactor(strongest), table.BandwidthHz(strongest), table.BitRate(strongest)));
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void AFrozenProfileStillBuildsATableOfItsShape(string name)
    {
        static object Shape(PolicyTable table) => (table.RateCount, table.PowerDbm(0), table.Deadline, table.ReadsAckSignal);
        Assert.AreEqual(Shape(Open(name)), Shape(TableBuilder.Build(Profile.Load(PathOf(name + ".toml"))).Open()));
    }

    [TestMethod]
    public void TheFrozenStateCarriesOnWhereItWasSaved()
    {
        PolicyTable table = Open("any-link");
        var woken = new PowerController(table);
        Assert.IsTrue(woken.Restore(File.ReadAllBytes(PathOf("any-link.state"))));

        string unbroken = File.ReadLines(PathOf("any-link.decisions")).First();
        Assert.EndsWith(Decide(table, woken, SavedBeforeSlot..Slots), unbroken);
        Assert.DoesNotEndWith(Decide(table, new PowerController(table), SavedBeforeSlot..Slots), unbroken);
    }

    [TestMethod]
    [DynamicData(nameof(Names))]
    public void EveryBitFlipAndTruncationIsRefused(string name) => FrozenFormatTests.RefusesEveryBitFlipAndTruncation(Bytes(name));

    private static string PathOf(string file) => Path.Combine(Repository.Root, "tests", "Slbpc.Tests", "Fuzzing", "format-2", file);

    internal static PolicyTable Open(string name) => PolicyTable.Load(Bytes(name));

    internal static byte[] Bytes(string name) => File.ReadAllBytes(PathOf(name + ".slbpc"));

    private static string Decisions(string name)
    {
        PolicyTable table = Open(name);
        return string.Concat(Enum.GetValues<Scheme>().Take(4)
            .Select(scheme => $"{scheme}:{Decide(table, new PowerController(table, scheme, seed: 7), 0..Slots)}\n"));
    }

    /// <summary>
    /// The level of each slot, with ! for a drop. The link weakens, is out for 50 slots and recovers; the last slots are under limits.
    /// Each slot's draws depend on its number alone, so that a run can start anywhere before the limits.
    /// </summary>
    private static string Decide(PolicyTable table, PowerController controller, Range slots)
    {
        var levels = new StringBuilder();
        for (int slot = slots.Start.Value; slot < slots.End.Value; slot++)
        {
            uint script = (uint)(slot * slot) * 2654435761;
            int Draw(int count) => (int)(((script = (script * 1664525) + 1013904223) >> 16) % (uint)count);
            if (slot == Slots - 40)
            {
                Assert.IsTrue(controller.LimitPower(11) && controller.LimitRate(table.RateCount / 2, table.RateCount - 1));
            }

            int level = controller.Choose(1 + Draw(25));
            levels.Append(level == PowerController.Wait ? " wait" : $" {level}");
            int marginDb = level == PowerController.Wait ? -1
                : table.PowerDbm(level) + (3 * table.RateOf(level)) + (Math.Abs(slot - 145) / 5) - 8 - Draw(6);
            if (marginDb < 0 || slot is >= 120 and < 170 || Draw(10) == 0)
            {
                levels.Append(controller.Lost() ? "!" : "");
            }
            else
            {
                Acknowledge(table, controller, level, marginDb, kind: Draw(4));
            }
        }

        return levels.ToString();
    }

    private static void Acknowledge(PolicyTable table, PowerController controller, int level, int marginDb, int kind)
    {
        bool isLoRa = table.SpreadingFactor(level) != 0;
        int overFirstRateDb = marginDb - (3 * table.RateOf(level)) + (table.ReadsAckSignal ? 10 - table.PowerDbm(level) : 0);
        int rssiDbm = (isLoRa ? -124 : -100) + overFirstRateDb;
        switch (kind)
        {
            case 0:
                controller.Delivered();
                break;
            case 1 when isLoRa:
                controller.AcknowledgedWithMargin(marginDb);
                break;
            case 2 when isLoRa:
                controller.Acknowledged(rssiDbm, Math.Min(10, overFirstRateDb - 7));
                break;
            default:
                controller.Acknowledged(rssiDbm);
                break;
        }
    }
}
