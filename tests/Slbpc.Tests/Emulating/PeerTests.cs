using Slbpc.Emulator.Peers;
using Slbpc.Runtime;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static Slbpc.Tests.Emulating.Rigs;

namespace Slbpc.Tests.Emulating;

/// <summary>Each peer against a sequence worked out from its published rule. A null RSSI is a loss.</summary>
[TestClass]
public sealed class PeerTests
{
    private const int Wait = PowerController.Wait;

    private static readonly QueueSpec Queue = new(1, [3]);

    [TestMethod]
    public void AtcStepsTowardsItsTargetAndUpOnALoss()
    {
        Expect([29, 29, 28, 27, 27, 28, 29], Levels(new Atc(Queue, OneRate, 0, -100, 1, 1), -120, -90, -99, -100, -101, null));
        Expect([29, 27, 25, 28], Levels(new Atc(Queue, OneRate, 0, -100, ackStep: 2, lossStep: 3), -90, -90, null));
    }

    [TestMethod]
    public void AtcKeepsToItsRateOffTheLadder() =>
        Assert.AreEqual("14@9 11@9 8@9", Settings(Levels(new Atc(Queue, Ladder, rate: 2, -100, 3, 3), -60, -60)));

    [TestMethod]
    public void AdrLowersAtOnceBy2DbForEach3OfMargin() => Expect([29, 23, 23], Levels(Unconfirmed(OneRate), -107, -116));

    [TestMethod]
    public void AdrRaisesOnlyOnAFullHistory()
    {
        int[] levels = Levels(Unconfirmed(OneRate), [-100, .. Enumerable.Repeat<int?>(-125, 20)]);
        Expect([17, 17, 21], [levels[1], levels[20], levels[21]]);
    }

    [TestMethod]
    public void AdrGoesToFullPowerAfter96Unanswered() => Expect([17, 29], Levels(Unconfirmed(OneRate), [-100, .. new int?[96]])[^2..]);

    [TestMethod]
    public void AdrSpendsMarginOnTheRateFirstAndFallsBackOnThePowerFirst()
    {
        // At SF12, -106 dBm is 31 dB of margin: 7 steps, of which 5 go to the rate.
        int[] levels = Levels(new Adr(Queue, Ladder, 10, Adr.ConfirmedMisses), -106, null, null, null, null);
        Assert.AreEqual("14@12 10@7 10@7 14@7 14@7 14@8", Settings(levels));
    }

    [TestMethod]
    public void AparfIsSlowerToLowerAfterAFailedStepDown() => Expect(
        [29, 29, 28, 29, 29, 29, 29, 28, 28, 27, 28, 29, 29, 28],
        Levels(new Aparf(Queue, 30, 2, 4), -90, -90, null, -90, -90, -90, -90, -90, -90, null, null, -90, -90));

    [TestMethod]
    public void TheTrackerClearsItsAverageByAMarginAndAStepForEachRetry()
    {
        // A gain of -125 dB needs -3 dBm, so 2 dBm (level 11) with the margin. A drop costs 3 dB; then -120 dB halves the gap, to -124.
        var tracker = new Tracker(Queue, OneRate, marginDb: 5, retryStepDb: 2, weight: 0.5, fallDb: 3);
        Expect([29, 11, 13, 15, 14, 10], Levels(tracker, -105, null, null, null, -115));
    }

    [TestMethod]
    public void PeersThatNeedReadingsStayAtTheirStrongestOnBareAcks()
    {
        IController[] peers = [new Atc(Queue, OneRate, 0, -100, 1, 1), Unconfirmed(OneRate), new Tracker(Queue, OneRate, 5, 2, 0.5, 3)];
        foreach (IController peer in peers)
        {
            peer.Start(0, 1);
            peer.Choose(0, 1, 0);
            peer.Acknowledged(Reply.Bare);
            Assert.AreEqual(29, peer.Choose(1, 1, 0));
        }
    }

    [TestMethod]
    public void ListenBeforeTalkWaitsOutNoiseExceptOnTheLastAttempt() =>
        Expect([Wait, Wait, 7, Wait], Levels(new ListenBeforeTalk(Queue, 7, -81), null, null, null));

    [TestMethod]
    public void ClairvoyantSendsInTheCheapestSlotAtTheLeastLevel()
    {
        float[] required = [10.2f, 2.5f, float.PositiveInfinity];
        var link = new ScriptedLink(OneRate.Radio, 3, slot => new Slot(required[slot], 0, 0));
        var replayer = new Replayer(link, Range.All, new Scenario(Queue), seed: 1, passes: 1);
        Expect([Wait, 12], Levels(new Clairvoyant(replayer, patient: true), [null]));
        Expect([20], Levels(new Clairvoyant(replayer, patient: false)));
    }

    private static Adr Unconfirmed(LevelSet levels) => new(Queue, levels, 10, Adr.UnconfirmedMisses);

    private static void Expect(int[] expected, int[] levels) => CollectionAssert.AreEqual(expected, levels, string.Join(' ', levels));

    /// <summary>Each as power@spreading factor.</summary>
    private static string Settings(int[] levels) =>
        string.Join(' ', levels.Select(level => $"{Ladder.Settings[level].Dbm}@{7 + Ladder.Settings[level].Rate}"));

    /// <summary>The first level, and the level after each outcome, under noise of -80 dBm.</summary>
    private static int[] Levels(CountingController peer, params int?[] outcomes)
    {
        peer.Start(0, 1);
        List<int> levels = [peer.Choose(0, 1, -80)];
        foreach (int? outcome in outcomes)
        {
            if (outcome is { } rssi)
            {
                peer.Acknowledged(rssi);
            }
            else
            {
                peer.Lost();
            }

            levels.Add(peer.Choose(levels.Count, 1, -80));
        }

        return [.. levels];
    }
}
