using Slbpc.Emulator.Peers;
using Slbpc.Runtime;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tests.Emulating;

/// <summary>Each peer against a sequence worked out from its published rule. A null RSSI is a loss.</summary>
[TestClass]
public sealed class PeerTests
{
    private static readonly QueueSpec Queue = new(1, [3]);

    /// <summary>-9 to 20 dBm, so level 29 is the highest; sensitivity -128 dBm.</summary>
    private static readonly RadioSpec Radio = ((MeasuredChannel)new SyntheticLink(20).ToProfile().Channel).Radio;

    [TestMethod]
    public void AtcStepsTowardsItsTargetAndUpOnALoss() =>
        Expect([29, 29, 28, 27, 27, 28, 29], Levels(new Atc(Queue, 30, -100), -120, -90, -99, -100, -101, null));

    [TestMethod]
    public void AdrLowersAtOnceBy2DbForEach3OfMargin() =>
        Expect([29, 23, 23], Levels(new Adr(Queue, Radio, 10), -107, -116));

    [TestMethod]
    public void AdrRaisesOnlyOnAFullHistory()
    {
        int[] levels = Levels(new Adr(Queue, Radio, 10), [-100, .. Enumerable.Repeat<int?>(-125, 20)]);
        Expect([17, 17, 21], [levels[1], levels[20], levels[21]]);
    }

    [TestMethod]
    public void AdrGoesToFullPowerAfter96Unanswered()
    {
        int[] levels = Levels(new Adr(Queue, Radio, 10), [-100, .. new int?[96]]);
        Expect([17, 29], levels[^2..]);
    }

    [TestMethod]
    public void AparfIsSlowerToLowerAfterAFailedStepDown() => Expect(
        [29, 29, 28, 29, 29, 29, 29, 28, 28, 27, 28, 29, 29, 28],
        Levels(new Aparf(Queue, 30, 2, 4), -90, -90, null, -90, -90, -90, -90, -90, -90, null, null, -90, -90));

    [TestMethod]
    public void ListenBeforeTalkWaitsOutNoiseExceptOnTheLastAttempt() =>
        Expect([PowerController.Wait, PowerController.Wait, 7, PowerController.Wait], Levels(new ListenBeforeTalk(Queue, 7, -81), null, null, null));

    [TestMethod]
    public void ClairvoyantSendsInTheCheapestSlotAtTheLeastLevel()
    {
        Slot[][] slots = [[new(10.2f, 0, 0), new(2.5f, 0, 0), new(float.PositiveInfinity, 0, 0)]];
        Expect([PowerController.Wait, 12], Levels(new Clairvoyant(Queue, Radio, slots, hurried: false), [null]));
        Expect([20], Levels(new Clairvoyant(Queue, Radio, slots, hurried: true)));
    }

    private static void Expect(int[] expected, int[] levels) => CollectionAssert.AreEqual(expected, levels, string.Join(' ', levels));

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
