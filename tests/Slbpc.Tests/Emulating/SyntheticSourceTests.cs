using MathNet.Numerics.Statistics;
using Slbpc.Tables.Replay;
using Slbpc.Tests.Profiles;
using static Slbpc.Tests.Emulating.Rigs;

namespace Slbpc.Tests.Emulating;

/// <summary>The invented links against their closed forms. Every table without a log is priced on them.</summary>
[TestClass]
public sealed class SyntheticSourceTests
{
    private static readonly LinkShape Still = new("still", SlowDb: 0, Memory: 0, FastDb: 0, LossFloor: 0);

    /// <summary>The strongest rung is 14 dBm at SF12, which reaches as far as 26.5 dBm would at SF7.</summary>
    [TestMethod]
    [DataRow(0.5, 0)]
    [DataRow(0.880797, 2)]
    [DataRow(0.047426, -3)]
    public void AFramesChanceIsLogisticInItsMargin(double draw, double extraDb)
    {
        Slot slot = new SyntheticSource(Ladder.Radio, Still, marginDb: 20, new(1, 0), slots: 1).SlotAt(0, draw);

        Assert.AreEqual(26.5 - 20 + extraDb, slot.RequiredDbm, 1e-3);
        Assert.AreEqual((-131, -117), (slot.GainDb, slot.NoiseDbm));
    }

    [TestMethod]
    public void TheSlowPartHasItsMemoryAndOutagesTheirLength()
    {
        LinkShape shape = Still with { SlowDb = 10, Memory = 0.8, OutageShare = 0.2, OutageSlots = 5 };
        var link = new SyntheticSource(Ladder.Radio, shape, marginDb: 20, new(1, 0), slots: 50_000);
        Slot[] slots = [.. Enumerable.Range(0, link.Length).Select(index => link.SlotAt(index, 0.5))];
        double[] gains = Array.ConvertAll(slots, slot => (double)slot.GainDb);
        bool[] dark = Array.ConvertAll(slots, slot => float.IsInfinity(slot.RequiredDbm));
        int outages = dark.Zip(dark.Skip(1)).Count(pair => pair is (false, true));

        Assert.AreEqual(0.8, Correlation.Pearson(gains[1..], gains[..^1]), 0.01);
        Assert.AreEqual(5, (double)dark.Count(isDark => isDark) / outages, 0.3);
    }

    /// <summary>Far is 12 dB within the strongest rung's reach. Near is 3 dB within the weakest's, and at least 8 dB nearer.</summary>
    [TestMethod]
    [DataRow(SixRates, 35.5 + 3)]
    [DataRow("min_dbm = 10\nmax_dbm = 14", 12 + 8)]
    public void TheBuiltInDistancesAreSetAgainstTheLadder(string radioKeys, double nearMarginDb)
    {
        var radio = ProfileText.RadioOf($"chip = \"sx1262\"\n{radioKeys}");
        SyntheticSource[][] seeds = [.. Enumerable.Range(0, 200).Select(seed => SyntheticSource.BuiltIn(radio, (ulong)seed, slots: 5))];
        double Margin(string name) => seeds.Select(links => links.Single(link => link.Name == name))
            .Average(link => Enumerable.Range(0, link.Length).Average(index => link.SlotAt(index, 0.5).GainDb)) + radio.Rungs[^1].ReachDb;

        Assert.HasCount(3 * LinkShape.BuiltIn.Count, seeds[0]);
        Assert.AreEqual(nearMarginDb, Margin("steady, near"), 0.3);
        Assert.AreEqual((nearMarginDb + 12) / 2, Margin("steady, middle"), 0.3);
        Assert.AreEqual(12, Margin("steady, far"), 0.3);
    }
}
