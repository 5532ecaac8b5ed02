using Slbpc.Runtime;

namespace Slbpc.Tests.Controller;

/// <summary>One table with no log, on links of every kind. The goal is 99% of what the strongest rung delivers.</summary>
[TestClass]
public sealed class LearningTests
{
    private static readonly double StrongestMj = ClosedLoop.Millijoules(14, 12);

    public static IEnumerable<Told> EveryFeedback => Enum.GetValues<Told>();

    [TestMethod]
    public void TheTableFitsInAKilobyte() => Assert.IsLessThanOrEqualTo(1024, AnyLink.Table().Bytes.Length);

    /// <summary>The yardstick is a rung chosen in hindsight, with 5 dB to spare, that never needs a retry.</summary>
    [TestMethod]
    [DataRow(-14, -9, 7)]
    [DataRow(0, 5, 7)]
    [DataRow(9, 14, 7)]
    [DataRow(14, 14, 9)]
    [DataRow(19, 14, 11)]
    public void AtAnyDistanceItMeetsItsGoalNearTheEnergyOfTheRightRung(double beyondEdgeDb, int dbm, int spreadingFactor)
    {
        Spell spell = ClosedLoop.Settled(Told.RssiAndSnr, loop => loop.PathLossDb = ClosedLoop.EdgeDb + beyondEdgeDb).Send(3000);

        Assert.IsGreaterThanOrEqualTo(0.99, spell.Delivery);
        Assert.IsLessThan(1.1 * ClosedLoop.Millijoules(dbm, spreadingFactor), spell.MjPerPacket);
    }

    [TestMethod]
    public void ItLeavesMoreMarginOnAnUnsteadyLink()
    {
        double MeanDbm(double fadingDb)
        {
            ClosedLoop loop = ClosedLoop.Settled(Told.Rssi, loop => loop.FadingDb = fadingDb);
            Spell spell = loop.Send(3000);
            Assert.IsGreaterThanOrEqualTo(0.99, spell.Delivery);
            return spell.Levels.Average(loop.Table.PowerDbm);
        }

        Assert.IsGreaterThan(MeanDbm(0.5) + 1, MeanDbm(6));
    }

    [TestMethod]
    [DynamicData(nameof(EveryFeedback))]
    public void TheFirstTenPacketsOnANearLinkCostLessThanOneAtTheStrongestRung(Told told)
    {
        Spell spell = new ClosedLoop(AnyLink.Table(told == Told.AckSignal ? "ack-signal" : "ack"), told).Send(10);

        Assert.AreEqual(10, spell.Delivered);
        Assert.IsLessThan(StrongestMj, spell.Mj);
    }

    [TestMethod]
    public void TheFirstPacketArrivesEvenIfOnlyTheStrongestRungReaches()
    {
        var loop = new ClosedLoop(AnyLink.Table(), Told.RssiAndSnr) { PathLossDb = ClosedLoop.EdgeDb + 24, FadingDb = 0 };

        Assert.AreEqual(1, loop.Send(1).Delivered);
    }

    [TestMethod]
    [DynamicData(nameof(EveryFeedback))]
    public void AfterAFadeOf30DbTheThirdPacketArrivesAndSoDoTheRest(Told told)
    {
        ClosedLoop loop = ClosedLoop.Settled(told, loop => (loop.PathLossDb, loop.FadingDb) = (ClosedLoop.EdgeDb - 9, 0.5));
        loop.PathLossDb += 30;
        loop.Send(2);

        Assert.AreEqual(20, loop.Send(20).Delivered);
    }

    [TestMethod]
    [DynamicData(nameof(EveryFeedback))]
    public void WhenAFadeLiftsThePowerComesDownAgain(Told told)
    {
        double usualMj = ClosedLoop.Settled(told).Send(500).MjPerPacket;
        ClosedLoop loop = ClosedLoop.Settled(told, loop => loop.PathLossDb += 25);
        loop.PathLossDb -= 25;
        loop.Send(200);

        Assert.IsLessThan(1.2 * usualMj, loop.Send(500).MjPerPacket);
    }

    [TestMethod]
    [DataRow(Told.RssiAndSnr, 0)]
    [DataRow(Told.RssiAndSnr, 27)]
    [DataRow(Told.Nothing, 27)]
    public void ALongOutageCostsLittleAndTheLinkIsFoundWithin16PacketsWhereverItReturns(Told told, double furtherDb)
    {
        ClosedLoop loop = ClosedLoop.Settled(told);
        loop.Collisions = 1;
        Spell outage = loop.Send(1000);
        (loop.Collisions, loop.FadingDb) = (0, 0);
        loop.PathLossDb += furtherDb;

        // After eight drops a packet gets one attempt, and one packet in 16 the strongest rung.
        int[] resting = [.. outage.Levels.Skip(8 * loop.Table.Deadline).Where(level => level != PowerController.Wait)];
        Assert.HasCount(1000 - 8, resting);
        Assert.AreEqual(resting.Length / 16, resting.Count(level => level == loop.Table.RungCount - 1));
        Assert.IsLessThan(StrongestMj / 4, outage.MjPerPacket);
        Assert.IsGreaterThan(0, loop.Send(16).Delivered);
    }

    [TestMethod]
    public void ALinkWithOutagesIsNotProbedAtEachOfThem()
    {
        ClosedLoop loop = ClosedLoop.Settled(Told.RssiAndSnr);
        int Probes(int goodPackets)
        {
            loop.Collisions = 0;
            loop.Send(goodPackets);
            loop.Collisions = 1;
            return loop.Send(4).Levels.Count(level => level == loop.Table.RungCount - 1);
        }

        Assert.AreEqual((1, 0, 0, 1), (Probes(0), Probes(20), Probes(20), Probes(130)));
    }

    [TestMethod]
    public void ATableWithOneRateNeverWaits()
    {
        var loop = new ClosedLoop(AnyLink.Of(AnyLink.Text(rates: "spreading_factor = 7")), Told.Rssi) { Collisions = 1 };

        Assert.DoesNotContain(PowerController.Wait, loop.Send(100).Levels);
    }

    [TestMethod]
    public void WithoutTheFadeGuardThereAreNoProbesYetAFadedLinkIsRegained()
    {
        string profile = AnyLink.Text().Replace("[channel]", "[channel]\nfade_guard = false", StringComparison.Ordinal);
        var loop = new ClosedLoop(AnyLink.Of(profile), Told.RssiAndSnr);
        loop.Send(100);
        loop.PathLossDb += 25;

        Assert.DoesNotContain(loop.Table.RungCount - 1, loop.Send(200).Levels.Take(16));
        Assert.IsGreaterThanOrEqualTo(0.99, loop.Send(300).Delivery);
    }

    [TestMethod]
    public void ALooseGoalPaysForNoProbesInShortOutages()
    {
        var loop = new ClosedLoop(AnyLink.Of(AnyLink.Text(goal: "delivery = 0.9")), Told.RssiAndSnr);
        loop.Send(200);
        loop.Collisions = 1;

        Assert.DoesNotContain(loop.Table.RungCount - 1, loop.Send(4).Levels);
    }

    [TestMethod]
    [DataRow("delivery = 0.99", 0.99, 0.0)]
    [DataRow("delivery = 0.9", 0.9, 0.0)]
    [DataRow("delivery = 0.95", 0.95, 0.2)]
    public void DeliveryDoesNotSinkInTheLongRun(string goal, double share, double collisions)
    {
        var loop = new ClosedLoop(AnyLink.Of(AnyLink.Text(goal: goal)), Told.Rssi) { Collisions = collisions, FadingDb = 3 };
        loop.Send(40_000);

        Assert.IsGreaterThanOrEqualTo(share * (1 - Math.Pow(collisions, 4)), loop.Send(5000).Delivery);
    }

    [TestMethod]
    [DataRow(Scheme.Slbpc1)]
    [DataRow(Scheme.Slbpc2)]
    public void ThePapersSchemesRunFromTheSameTable(Scheme scheme)
    {
        var loop = new ClosedLoop(AnyLink.Table(), Told.Rssi, scheme) { PathLossDb = ClosedLoop.EdgeDb + 12, Collisions = 0.2 };
        Spell spell = loop.Send(2000);

        Assert.IsGreaterThanOrEqualTo(0.99, spell.Delivery);
        int usual = spell.Levels.CountBy(level => level).MaxBy(count => count.Value).Key;
        Assert.AreEqual(scheme == Scheme.Slbpc2, spell.Levels.Exists(level => Math.Abs(level - usual) == 1));
    }

    [TestMethod]
    public void ASlotAllocatesNothingAndAControllerLessThanAKilobyte()
    {
        byte[] bytes = AnyLink.Table().Bytes.ToArray();
        byte[] state = new byte[PowerController.StateBytes];
        long before = GC.GetAllocatedBytesForCurrentThread();
        var controller = new PowerController(PolicyTable.Load(bytes));
        long made = GC.GetAllocatedBytesForCurrentThread();
        for (int slot = 0; slot < 1000; slot++)
        {
            controller.Choose(1);
            controller.Lost();
            controller.Choose(1);
            controller.Acknowledged(-110 - (slot % 9), slot % 7);
            controller.Save(state);
            controller.Restore(state);
        }

        Assert.AreEqual(made, GC.GetAllocatedBytesForCurrentThread());
        Assert.IsLessThanOrEqualTo(1024, made - before);
    }
}
