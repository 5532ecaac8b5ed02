using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static Slbpc.Tests.Emulating.Rigs;

namespace Slbpc.Tests.Emulating;

/// <summary>Traffic, feedback and faults, on links simple enough to work out by hand.</summary>
[TestClass]
public sealed class ReplayEngineTests
{
    private static readonly QueueSpec Queue = new(8, [4]);
    private static readonly Scenario AtIntervals = new(Queue) { AtIntervals = true, AckDbm = 14 };

    /// <summary>At 0 dBm a frame arrives at -115 dBm, 2 dB above the noise, and 9.5 dB above what SF7 needs.</summary>
    private static readonly Slot Steady = new(-9.5f, -115, -117);

    [TestMethod]
    public void AtIntervalsAnOutageTakesEveryPacketDueInIt()
    {
        // A tenth of the time is lost. A full queue spends four slots on each packet that it drops, and one on each that it delivers.
        Slot dark = Steady with { RequiredDbm = float.PositiveInfinity };
        var link = new ScriptedLink(Ladder.Radio, 4000, slot => slot % 400 < 40 ? dark : Steady);
        double Delivery(Scenario scenario) => Tally.Sum(new Replayer(link, Range.All, scenario, 1, passes: 1).PlayStrongest()).Delivery;
        Assert.AreEqual(0.9, Delivery(AtIntervals), 1e-12);
        Assert.AreEqual(360 / 370.0, Delivery(new Scenario(Queue)), 1e-12);
    }

    [TestMethod]
    [DataRow(0, 23, false)]
    [DataRow(2, 23, true)]
    [DataRow(2, 22, false)]
    [DataRow(5, 16, true)]
    [DataRow(5, 15, false)]
    public void ASlowerRateReaches2AndAHalfDbFurther(int rate, int power, bool arrives)
    {
        var link = new ScriptedLink(Ladder.Radio, 4, _ => Steady with { RequiredDbm = 19 });
        var sender = new FixedLevel(Queue, Ladder.LevelOf(rate, power));
        Tally all = Tally.Sum(new Replayer(link, Range.All, AtIntervals, 1, passes: 1).Play(sender));
        Assert.AreEqual(arrives ? 1 : 0, all.Delivery);
    }

    [TestMethod]
    public void ALostAckCostsAnAttempt()
    {
        var link = new ScriptedLink(Ladder.Radio, 100_000, _ => Steady);
        Tally all = Tally.Sum(new Replayer(link, Range.All, AtIntervals with { AckLoss = 0.5 }, 1, passes: 1).PlayStrongest());
        Assert.AreEqual(1 - (1 / 16.0), all.Delivery, 0.005);
        Assert.AreEqual(1.875, all.MeanDelaySlots, 0.02);
    }

    [TestMethod]
    public void AWarmUpIsRunThroughButNotScored()
    {
        var listener = new Listener(0);
        var link = new ScriptedLink(Ladder.Radio, 80, _ => Steady);
        Tally all = Tally.Sum(new Replayer(link, 40.., AtIntervals with { BiasDb = 8 }, 1, passes: 1, warmUp: ..40).Play(listener));
        Assert.AreEqual(10, all.Packets);
        int[] biasedOnceScored = [.. Enumerable.Repeat(-115, 10), .. Enumerable.Repeat(-107, 10)];
        CollectionAssert.AreEqual(biasedOnceScored, listener.Heard.ConvertAll(ack => ack.Reading));
    }

    [TestMethod]
    public void EachKindOfFeedbackTellsWhatItsRadioWould()
    {
        Assert.AreEqual(new Reply(ReplyKind.Rssi, -115, 0, -115), Hear(AtIntervals)[0]);
        Assert.AreEqual(new Reply(ReplyKind.RssiAndSnr, -115, 2, -115), Hear(AtIntervals with { Feedback = ReplyKind.RssiAndSnr })[0]);
        Assert.AreEqual(10, Hear(AtIntervals with { Feedback = ReplyKind.RssiAndSnr }, dbm: 14)[0].SnrDb);
        Assert.IsTrue(Hear(AtIntervals with { Feedback = ReplyKind.Bare }).TrueForAll(ack => ack == Reply.Bare));

        List<Reply> checks = Hear(AtIntervals with { Feedback = ReplyKind.LinkCheck }).FindAll(ack => ack != Reply.Bare);
        Assert.HasCount(1000 / ReplyMaker.LinkCheckEvery, checks);
        Assert.AreEqual(9, checks[0].Reading);

        List<Reply> own = Hear(AtIntervals with { Feedback = ReplyKind.AckSignal });
        Assert.AreEqual(14 - 115, own.Average(ack => ack.Reading), 0.25);
        Assert.AreEqual(2, Math.Sqrt(own.Average(ack => Math.Pow(ack.FrameDbm + 115, 2))), 0.2);
    }

    [TestMethod]
    public void ANoiseRiseShowsInTheSnrAndTheLossesButNotInTheRssi()
    {
        Scenario both = AtIntervals with { Feedback = ReplyKind.RssiAndSnr };
        Assert.AreEqual(new Reply(ReplyKind.RssiAndSnr, -115, -7, -115), Hear(both with { NoiseRiseDb = 9 })[0]);
        Assert.IsEmpty(Hear(both with { NoiseRiseDb = 10 }));
    }

    [TestMethod]
    public void AStuckReadingIgnoresThePowerAndAFadeLastsAQuarter()
    {
        Assert.AreEqual(Hear(AtIntervals with { ReadingStuck = true })[0], Hear(AtIntervals with { ReadingStuck = true }, dbm: 14)[0]);
        Assert.HasCount(750, Hear(AtIntervals with { FadeDb = 20 }));
        Assert.HasCount(250, Hear(AtIntervals with { FadeDb = 20 }, dbm: 14).FindAll(ack => ack.Reading == 14 - 115 - 20));
    }

    [TestMethod]
    public void SyntheticLinksHaveTheShapeAndTheDistanceThatTheyAreGiven()
    {
        var shape = new LinkShape("test", SlowDb: 4, Memory: 0.9, FastDb: 3, LossFloor: 0.1) { OutageShare = 0.2, OutageSlots = 10 };
        var link = new SyntheticSource(Ladder.Radio, shape, marginDb: 20, new(1, 0), slots: 200_000);
        Slot[] slots = [.. Enumerable.Range(0, link.Length).Select(slot => link.SlotAt(slot, 0.5))];
        Assert.AreEqual(20 - 14 - 137, slots.Average(slot => slot.GainDb), 0.2);
        Assert.AreEqual(5, Math.Sqrt(slots.Average(slot => Math.Pow(slot.GainDb + 131, 2))), 0.1);
        Assert.AreEqual(1 - (0.9 * 0.8), slots.Average(slot => float.IsFinite(slot.RequiredDbm) ? 0 : 1), 0.01);
    }

    /// <summary>The ACKs of 1,000 packets at SF7 on the steady link.</summary>
    private static List<Reply> Hear(Scenario scenario, int dbm = 0)
    {
        var listener = new Listener(dbm);
        new Replayer(new ScriptedLink(Ladder.Radio, 4000, _ => Steady), Range.All, scenario, seed: 1, passes: 1).Play(listener);
        return listener.Heard;
    }

    private sealed class Listener(int dbm) : CountingController(Queue)
    {
        public List<Reply> Heard { get; } = [];

        protected override int Level(int slot, int attemptsLeft, int noiseDbm) => Ladder.LevelOf(0, dbm + 9);

        protected override void OnAck(in Reply reply) => Heard.Add(reply);
    }
}
