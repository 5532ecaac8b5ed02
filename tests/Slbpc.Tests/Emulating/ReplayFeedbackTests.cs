using Slbpc.Runtime;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using Slbpc.Tests.Fuzzing;
using Slbpc.Tests.Profiles;
using static Slbpc.Tests.Emulating.Rigs;

namespace Slbpc.Tests.Emulating;

/// <summary>Which feedback a profile is replayed with, what each kind says, and that it reaches the runtime as it should.</summary>
[TestClass]
public sealed class ReplayFeedbackTests
{
    private const string SnrLog = "seq,rssi,snr\n1,-90,9\n2,-95,8\n4,-100,6\n";
    private const string ScanningNode = "\n[node]\nreceiver = \"node\"\n";

    private static readonly Scenario Plain = new(new QueueSpec(1, [4])) { AckDbm = 10 };

    [TestMethod]
    [DataRow("sx1262", "", "RssiAndSnr", 13)]
    [DataRow("rfm69", "", "Rssi", 13)]
    [DataRow("sx1262", "feedback = \"bare-ack\"", "Bare", 13)]
    [DataRow("sx1262", "feedback = \"ack-signal\"\nack_dbm = 5", "AckSignal", 5)]
    public void WithNoLogTheRadioAndTheProfileSayWhatAnAckTells(string chip, string channel, string kind, int ackDbm)
    {
        var scenario = Scenario.Of(ProfileText.Read(ProfileText.AnyLink($"chip = \"{chip}\"\nmax_dbm = 13", channel)));

        Assert.AreEqual((kind, ackDbm), (scenario.Feedback.ToString(), scenario.AckDbm));
        Assert.AreEqual((true, 0.01), (scenario.AtIntervals, scenario.AckLoss));
    }

    [TestMethod]
    [DataRow(ProfileText.Log, "ack", "", "Rssi")]
    [DataRow(SnrLog, "ack", "", "RssiAndSnr")]
    [DataRow(ProfileText.Log, "ack", ScanningNode, "RssiAndSnr")]
    [DataRow(ProfileText.Log, "bare-ack", ScanningNode, "Bare")]
    public void ALogIsReplayedWithAnSnrIfItHasOneOrOurOwnNodeAnswers(string log, string feedback, string node, string kind)
    {
        string profile = ProfileText.RealLink.With("tx_dbm = 14", $"tx_dbm = 14\nfeedback = \"{feedback}\"") + node;

        Assert.AreEqual(kind, Scenario.Of(ProfileText.Read(profile, log)).Feedback.ToString());
    }

    [TestMethod]
    public void ANoiseTraceAndAStreamAreNotReplayedAtIntervals()
    {
        var noise = Scenario.Of(ProfileText.Read(ProfileText.Noise, string.Join('\n', Enumerable.Repeat("-110", 100))));
        var stream = Scenario.Of(ProfileText.Read(ProfileText.RealLink.With("deadline = 4", "deadline = 4\narrival = 0.1")));

        Assert.AreEqual((false, 0, ReplyKind.Rssi), (noise.AtIntervals, noise.AckLoss, noise.Feedback));
        Assert.IsFalse(stream.AtIntervals);
    }

    /// <summary>At SF9 a frame needs an SNR of -12.5 dB, which is -129.5 dBm. It is sent at 2 dBm.</summary>
    [TestMethod]
    [DataRow(-120, 11)]
    [DataRow(-100, 22)]
    [DataRow(-133, 0)]
    public void ALinkChecksMarginIsWholeDecibelsFromZeroUpToTheSnrsCeiling(int gainDb, int marginDb)
    {
        Reply reply = Answer(ReplyKind.LinkCheck, new Slot(0, (short)gainDb, -117));

        Assert.AreEqual((ReplyKind.LinkCheck, marginDb, 0), (reply.Kind, reply.Reading, reply.SnrDb));
        Assert.AreEqual(-129.5 + marginDb, reply.FrameDbm, 0.5);
    }

    [TestMethod]
    public void AnAcksOwnSignalFollowsTheAcksPowerUnlessItIsStuck()
    {
        var slot = new Slot(0, -120, -117) { ReadingErrorDb = 3 };

        Assert.AreEqual(new Reply(ReplyKind.AckSignal, -107, 0, -115), Answer(ReplyKind.AckSignal, slot));
        Assert.AreEqual(new Reply(ReplyKind.AckSignal, -80, 0, -88), Answer(ReplyKind.AckSignal, slot with { ReadingStuck = true }));
        Assert.AreEqual(Reply.OfRssi(-80), Answer(ReplyKind.RssiAndSnr, slot with { ReadingStuck = true }));
    }

    [TestMethod]
    public void TwiceTheBandwidthLetsIn3DbMoreNoise()
    {
        var levels = new LevelSet(ProfileText.RadioOf("chip = \"sx1262\"\nspreading_factor = 7\nbandwidth_khz = [125, 250]"));
        var replies = new ReplyMaker(levels, Plain with { Feedback = ReplyKind.RssiAndSnr });
        int SnrAt(int rate) => replies.Of(new Slot(0, -105, -114), levels.Settings[levels.LevelOf(rate, power: 9)], 0).SnrDb;
        int SnrOfWeaker(int rate) => replies.Of(new Slot(0, -115, -114), levels.Settings[levels.LevelOf(rate, power: 9)], 0).SnrDb;

        Assert.AreEqual((9, 10), (SnrAt(0), SnrAt(1)));
        Assert.AreEqual((-1, 2), (SnrOfWeaker(0), SnrOfWeaker(1)));
    }

    [TestMethod]
    [DataRow("any-link")]
    [DataRow("ack-signal")]
    public void TheRuntimeDecidesInAReplayAsItDoesWhenCalledByHand(string name)
    {
        PolicyTable table = FrozenFormat2Tests.Open(name);
        var replayed = new TableController(table, Scheme.Dp);
        var byHand = new PowerController(table);
        var random = new Random(1);
        for (int slot = 0; slot < 600; slot++)
        {
            if (slot % 100 == 0)
            {
                replayed.Start(run: 0, seed: 1);
                byHand.Reset();
            }

            Assert.AreEqual(byHand.Choose(1), replayed.Choose(slot, 1, 0));
            (int rssi, int snr, int margin) = (random.Next(-128, -115), random.Next(-10, 5), random.Next(12));
            int impliedRssi = table.ReadsAckSignal ? rssi : rssi - 7;
            (Reply reply, Action report) = random.Next(4) switch
            {
                0 => (new Reply(ReplyKind.RssiAndSnr, rssi, snr, rssi), () => byHand.Acknowledged(rssi, snr)),
                1 => (new Reply(ReplyKind.LinkCheck, margin, 0, rssi), () => byHand.AcknowledgedWithMargin(margin)),
                2 => (new Reply(ReplyKind.AckSignal, rssi, 0, rssi - 7), () => byHand.Acknowledged(impliedRssi)),
                _ => (Reply.Bare, (Action)byHand.Delivered),
            };
            if (random.Next(3) == 0)
            {
                Assert.AreEqual(byHand.Lost(), replayed.Lost());
            }
            else
            {
                replayed.Acknowledged(reply);
                report();
            }
        }
    }

    private static Reply Answer(ReplyKind kind, Slot slot) =>
        new ReplyMaker(Ladder, Plain with { Feedback = kind }).Of(slot, Ladder.Settings[Ladder.LevelOf(rate: 2, power: 11)], 0);
}
