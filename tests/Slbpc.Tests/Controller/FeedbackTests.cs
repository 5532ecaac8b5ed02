using Slbpc.Runtime;

namespace Slbpc.Tests.Controller;

/// <summary>
/// Every kind of feedback, and readings that lie in the ways that have been reported from the field. The energies are multiples
/// of what true readings of RSSI and SNR take: 1.1 where nothing is lost, 1.4 with a bias, and 1.8 with no usable reading.
/// </summary>
[TestClass]
public sealed class FeedbackTests
{
    private const int Packets = 4000;

    [TestMethod]
    [DataRow(Told.Rssi, 0, 1.1)]
    [DataRow(Told.PacketRssiAndSnr, 0, 1.1)]
    [DataRow(Told.PacketRssiAndSnr, 20, 1.1)]
    [DataRow(Told.AckSignal, 0, 1.1)]
    [DataRow(Told.LinkCheck, 0, 1.8)]
    [DataRow(Told.LinkCheck, 20, 1.8)]
    [DataRow(Told.Nothing, 0, 1.8)]
    [DataRow(Told.Nothing, 20, 1.8)]
    public void EachKindOfFeedbackMeetsTheGoal(Told told, double furtherDb, double energy) =>
        Holds(ClosedLoop.Settled(told, loop => loop.PathLossDb += furtherDb), 0.99, energy, furtherDb, distrusted: false);

    [TestMethod]
    [DataRow(Told.RssiAndSnr, 0.99, 1.1)]
    [DataRow(Told.PacketRssiAndSnr, 0.99, 1.1)]
    [DataRow(Told.Rssi, 0.98, 1.4)]
    public void TheGoalHoldsWhereTheReceiversNoiseIsFarAboveTheDataSheets(Told told, double delivery, double energy) =>
        Holds(ClosedLoop.Settled(told, loop => loop.NoiseRiseDb = 12), delivery, energy, furtherDb: 12, distrusted: false);

    [TestMethod]
    [DataRow(Told.RssiAndSnr, 0.99, 1.1)]
    [DataRow(Told.Rssi, 0.98, 1.4)]
    public void TheGoalHoldsWhenTheNoiseRisesLater(Told told, double delivery, double energy)
    {
        ClosedLoop loop = ClosedLoop.Settled(told);
        loop.NoiseRiseDb = 12;

        Holds(loop, delivery, energy, furtherDb: 12, distrusted: false);
    }

    [TestMethod]
    public void ALearnedBiasIsForgottenWhenTheNoiseGoes()
    {
        ClosedLoop loop = ClosedLoop.Settled(Told.Rssi, loop => loop.NoiseRiseDb = 12);
        loop.NoiseRiseDb = 0;
        loop.Send(200);

        Holds(loop, 0.99, 1.1, furtherDb: 0, distrusted: false);
    }

    [TestMethod]
    [DataRow(-80, 0)]
    [DataRow(-80, 20)]
    public void TheGoalHoldsOnAStuckReadingAndNotAtFullPower(int stuckDbm, double furtherDb) => Holds(
        ClosedLoop.Settled(Told.Rssi, loop => (loop.PathLossDb, loop.Lie) = (loop.PathLossDb + furtherDb, _ => stuckDbm)),
        0.98, 1.8, furtherDb, distrusted: true);

    /// <summary>It holds the power steady, so nothing shows that it is stuck. That costs energy, and no packets.</summary>
    [TestMethod]
    public void AReadingStuckNearTheSensitivityStillDelivers() =>
        Assert.IsGreaterThanOrEqualTo(0.99, ClosedLoop.Settled(Told.Rssi, loop => loop.Lie = _ => -121).Send(Packets).Delivery);

    [TestMethod]
    public void AReadingThatJittersButIgnoresThePowerIsDistrustedToo()
    {
        var random = new Random(2);

        Holds(ClosedLoop.Settled(Told.Rssi, loop => loop.Lie = _ => random.Next(-82, -77)), 0.98, 1.8, furtherDb: 0, distrusted: true);
    }

    [TestMethod]
    public void AReadingThatComesUnstuckIsTrustedAgain()
    {
        ClosedLoop loop = ClosedLoop.Settled(Told.Rssi, loop => loop.Lie = _ => -80);
        loop.Lie = rssiDbm => rssiDbm;
        loop.Send(200);

        Holds(loop, 0.99, 1.1, furtherDb: 0, distrusted: false);
    }

    [TestMethod]
    [DataRow(8)]
    [DataRow(-4)]
    public void TheGoalHoldsWhenTheWayBackDiffersFromTheWayThere(int lopsidedDb) =>
        Holds(ClosedLoop.Settled(Told.AckSignal, loop => loop.Lie = dbm => dbm + lopsidedDb), 0.98, 1.4, furtherDb: 0, distrusted: false);

    [TestMethod]
    public void TheAcksOwnRssiTakenForTheFramesDoesNotLoseTheLink()
    {
        var loop = new ClosedLoop(AnyLink.Table(), Told.AckSignal);
        loop.Send(400);

        Assert.IsGreaterThanOrEqualTo(0.98, loop.Send(Packets).Delivery);
    }

    [TestMethod]
    [DataRow(Told.RssiAndSnr, 0.4, 1.4)]
    [DataRow(Told.Rssi, 0.4, 1.4)]
    [DataRow(Told.Nothing, 0.3, 1.8)]
    [DataRow(Told.Nothing, 0.45, 1.8)]
    public void CollisionsDoNotRunThePowerUp(Told told, double collisions, double energy)
    {
        ClosedLoop loop = ClosedLoop.Settled(told, loop => loop.Collisions = collisions);
        Spell spell = loop.Send(Packets);
        double best = 1 - Math.Pow(collisions, 4);
        double attempts = best / (1 - collisions);

        Assert.IsGreaterThanOrEqualTo(best - 0.02, spell.Delivery);
        Assert.IsLessThan(energy * attempts * TrueReadingsMj(0), spell.MjPerPacket);
        Assert.IsFalse(loop.Controller.ReadingsDistrusted);
    }

    [TestMethod]
    [DataRow(68)]
    [DataRow(0)]
    [DataRow(-171)]
    public void AnImpossibleRssiIsCountedAndLowersNothing(int rssiDbm)
    {
        PowerController controller = ClosedLoop.Settled(Told.Rssi).Controller;
        int level = controller.Choose(1);
        for (int packet = 0; packet < 50; packet++)
        {
            controller.Acknowledged(rssiDbm);
            Assert.AreEqual(level, controller.Choose(1));
        }

        Assert.AreEqual(50, controller.IgnoredReadings);
    }

    [TestMethod]
    public void AcksThatNeverHaveAUsableRssiEndTheFadeGuard()
    {
        ClosedLoop loop = ClosedLoop.Settled(Told.Rssi, loop => (loop.Lie, loop.Collisions) = (_ => 0, 1));
        loop.Collisions = 0;
        loop.Send(200);

        Holds(loop, 0.99, 1.8, furtherDb: 0, distrusted: true);
    }

    [TestMethod]
    public void AnImpossibleSnrOrMarginIsCountedAndTheRssiStillUsed()
    {
        (PowerController one, PowerController other) = (new(AnyLink.Table().Open()), new(AnyLink.Table().Open()));
        one.Choose(1);
        other.Choose(1);
        one.Acknowledged(-60, 65);
        other.Acknowledged(-60);

        Assert.AreEqual((0, 0, 1), (one.Choose(1), other.Choose(1), one.IgnoredReadings));
        one.AcknowledgedWithMargin(255);
        Assert.AreEqual((0, 2), (one.Choose(1), one.IgnoredReadings));
    }

    private static double TrueReadingsMj(double furtherDb) =>
        ClosedLoop.Settled(Told.RssiAndSnr, loop => loop.PathLossDb += furtherDb).Send(Packets).MjPerPacket;

    private static void Holds(ClosedLoop loop, double delivery, double energy, double furtherDb, bool distrusted)
    {
        Spell spell = loop.Send(Packets);

        Assert.IsGreaterThanOrEqualTo(delivery, spell.Delivery);
        Assert.IsLessThan(energy, spell.MjPerPacket / TrueReadingsMj(furtherDb));
        Assert.AreEqual(distrusted, loop.Controller.ReadingsDistrusted);
    }
}
