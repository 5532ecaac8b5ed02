using Slbpc.Runtime;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static Slbpc.Tests.Emulating.Rigs;

namespace Slbpc.Tests.Emulating;

/// <summary>What a replay asks of its controller, and each figure that it books, on scripts short enough to count by hand.</summary>
[TestClass]
public sealed class ReplayLedgerTests
{
    private const int SentLevel = 30;
    private const double Exactly = 1e-9;

    private static readonly QueueSpec Queue = new(3, [2]);
    private static readonly Scenario AtIntervals = new(Queue) { AtIntervals = true };
    private static readonly Costs Prices = new(Power: new(2), Backlog: new(10), Drop: 1000);
    private static readonly Tables.Radios.Rung Sent = Ladder.Settings[SentLevel];

    [TestMethod]
    public void AQueueDrainsIsRefilledAndPaysForEachSlotAndDrop()
    {
        var sender = new Recorder(Queue);
        Tally all = Play("+--+-++", new Scenario(Queue), sender, Prices);
        var rate = Ladder.Rates[Sent.Rate];

        Assert.AreEqual("0:3 1:2 2:2 3:1 4:3 5:3 6:2", sender.Calls);
        Assert.AreEqual((4, 1, 0, 7, 7), (all.Delivered, all.Dropped, all.Refused, all.Slots, all.QueuedSlots));
        Assert.AreEqual((3, 3 + 2 + 1, 9 + 4 + 1), (all.Gaps, all.GapSlots, all.GapSquares));
        Assert.AreEqual(5 / 3.0, all.Runs, Exactly);
        Assert.AreEqual(7 * Sent.EnergyMj, all.Energy, Exactly);
        Assert.AreEqual(7 * rate.AirTimeMs, all.SendMs, Exactly);
        Assert.AreEqual(7 * rate.AckListenMs, all.ListenMs, Exactly);
        Assert.AreEqual((2 * 7 * Sent.EnergyMj) + (10 * 16) + 1000, all.Cost, Exactly);
    }

    [TestMethod]
    public void AStreamStartsWithOnePacketAndTurnsAwayWhatDoesNotFit()
    {
        var queue = new QueueSpec(2, [3], Arrival: 1);
        var sender = new Recorder(queue);
        Tally all = Play("---+-+", new Scenario(queue), sender, Prices with { Power = new(0) });

        Assert.AreEqual("0:1 1:2 2:2 3:2 4:2 5:2", sender.Calls);
        Assert.AreEqual((2, 1, 2, 11), (all.Delivered, all.Dropped, all.Refused, all.QueuedSlots));
        Assert.AreEqual((10 * 11) + (1000 * 3), all.Cost, Exactly);
    }

    [TestMethod]
    public void AStreamSendsOnlyThePacketsThatArrive()
    {
        var queue = new QueueSpec(2, [3], Arrival: 0.25);
        Tally all = Play(new string('+', 10_000), new Scenario(queue), new Recorder(queue));

        Assert.AreEqual(2500, all.Delivered, 3 * Math.Sqrt(10_000 * 0.25 * 0.75));
        Assert.AreEqual((all.Delivered, 0), (all.Slots, all.Refused));
    }

    [TestMethod]
    public void APacketKeepsTheDeadlineOfTheBacklogAtWhichItReachedTheHead()
    {
        var queue = new QueueSpec(3, [3, 2, 1]);
        var sender = new Recorder(queue);

        Assert.AreEqual(3, Play("------", new Scenario(queue), sender).Dropped);
        Assert.AreEqual("0:3 1:2 2:2 3:1 4:1 5:1", sender.Calls);
    }

    [TestMethod]
    public void ASlotWaitedOutCostsOnlyItsSensingAndItsBacklog()
    {
        var sender = new Recorder(Queue) { Sensing = true, LevelAt = slot => slot == 0 ? PowerController.Wait : SentLevel };
        double[] byLevel = [.. Enumerable.Range(100, Ladder.Settings.Length).Select(cost => (double)cost)];
        Tally all = Play("++", new Scenario(Queue), sender, Prices with { Power = new(0, byLevel) });

        Assert.AreEqual((1, 0), (all.Delivered, all.Dropped));
        Assert.AreEqual((2 * Ladder.Radio.SenseMj) + Sent.EnergyMj, all.Energy, Exactly);
        Assert.AreEqual((2 * Ladder.Radio.SenseMs) + Ladder.Rates[Sent.Rate].AckListenMs, all.ListenMs, Exactly);
        Assert.AreEqual((2 * 10 * 3) + 100 + SentLevel, all.Cost, Exactly);
    }

    [TestMethod]
    public void AtIntervalsEachPassHasItsOwnPhaseAndOnlyWholePackets()
    {
        var sender = new Recorder(Queue);
        Tally all = Tally.Sum(new Replayer(Link("-++--+"), Range.All, AtIntervals, seed: 1, passes: 2).Play(sender));

        Assert.AreEqual("0:1 1:1 2:1 4:1 5:1 1:1 3:1 4:1", sender.Calls);
        Assert.AreEqual((4, 1, 8, 0), (all.Delivered, all.Dropped, all.QueuedSlots, all.Cost));
        Assert.AreEqual((2, 1 + 3), (all.Gaps, all.GapSlots));
        Assert.HasCount(2, sender.Seeds.Distinct());
    }

    [TestMethod]
    public void AtIntervalsAPacketThatOutlastsItsIntervalIsDropped()
    {
        Tally all = Play("--+-", AtIntervals, new Recorder(new QueueSpec(3, [9])));

        Assert.AreEqual((1, 1, 3), (all.Delivered, all.Dropped, all.Slots));
    }

    [TestMethod]
    [DataRow(true, "-4:1 -3:1 -2:1 0:1")]
    [DataRow(false, "-4:3 -3:3 -2:2 -1:1 0:3 1:2")]
    public void TheWarmUpCountsUpToSlotZero(bool atIntervals, string calls)
    {
        var sender = new Recorder(Queue);
        var scenario = new Scenario(Queue) { AtIntervals = atIntervals };
        new Replayer(Link("-+++++"), 4.., scenario, seed: 1, passes: 1, warmUp: ..4).Play(sender);

        Assert.AreEqual(calls, sender.Calls);
    }

    [TestMethod]
    [DataRow(true, 2)]
    [DataRow(false, 1)]
    public void AStretchTooShortForOnePacketIsRepeatedOnlyAtIntervals(bool atIntervals, int slots) =>
        Assert.AreEqual(slots, Play("-", new Scenario(Queue) { AtIntervals = atIntervals }, new Recorder(Queue)).Slots);

    [TestMethod]
    [DataRow(true, 3, new[] { 1 })]
    [DataRow(true, 12, new[] { 2, 2, 2 })]
    [DataRow(false, 14, new[] { 4, 5, 5 })]
    public void BlocksAreConsecutiveAndAtLeastTwoDeadlinesLong(bool atIntervals, int slots, int[] delivered)
    {
        var scenario = new Scenario(Queue) { AtIntervals = atIntervals };
        Tally[] blocks = new Replayer(Link(new string('+', slots)), Range.All, scenario, seed: 1, passes: 1).PlayStrongest();

        CollectionAssert.AreEqual(delivered, Array.ConvertAll(blocks, block => (int)block.Delivered));
    }

    [TestMethod]
    [DataRow(true, 1000, 20)]
    [DataRow(true, 30_000, 2)]
    [DataRow(false, 30_000, 1)]
    public void AShortLinkIsPassedOverFor20000SlotsAndEveryLinkAtEachPhase(bool atIntervals, int slots, int passes)
    {
        var replayer = new Replayer(Link(new string('+', slots)), Range.All, new Scenario(Queue) { AtIntervals = atIntervals }, seed: 1);

        Assert.AreEqual((slots, passes, 20), (replayer.Length, replayer.Passes.Length, replayer.PlayStrongest().Length));
    }

    [TestMethod]
    public void AFadeTakesExactlyTheThirdQuarter()
    {
        Slot[] slots = SlotDraws.Scored(Link("++++++++"), Range.All, AtIntervals with { FadeDb = 6, NoiseRiseDb = 2 }, seed: 1, pass: 0);
        (Slot clear, Slot faded) = (new(-7, -115, -115), new(-1, -121, -115));

        CollectionAssert.AreEqual(new[] { clear, clear, clear, clear, faded, faded, clear, clear }, slots);
    }

    [TestMethod]
    public void PassesAndWarmUpsEachDrawTheirOwnLuck()
    {
        (ScriptedLink link, Scenario lossy) = (Link(new string('+', 64)), AtIntervals with { AckLoss = 0.5 });
        IEnumerable<Slot[]> draws = Enumerable.Range(0, 3).SelectMany(pass =>
            new[] { SlotDraws.Scored(link, Range.All, lossy, 1, pass), SlotDraws.WarmUp(link, Range.All, lossy, 1, pass) });

        Assert.HasCount(6, draws.Select(slots => string.Concat(slots.Select(slot => slot.AckLost))).Distinct());
    }

    /// <summary>A + is a slot in which any level arrives, and a - one in which none does.</summary>
    private static ScriptedLink Link(string script) =>
        new(Ladder.Radio, script.Length, slot => new Slot(script[slot] == '+' ? -9 : float.PositiveInfinity, -115, -117));

    private static Tally Play(string script, Scenario scenario, Recorder sender, Costs costs = null) =>
        Tally.Sum(new Replayer(Link(script), Range.All, scenario, seed: 1, passes: 1).Play(sender, costs));

    private sealed class Recorder(QueueSpec queue) : CountingController(queue)
    {
        private readonly List<string> _calls = [];

        /// <summary>The slot and the backlog of each choice.</summary>
        public string Calls => string.Join(' ', _calls);

        public List<uint> Seeds { get; } = [];

        public bool Sensing { get; init; }

        public Func<int, int> LevelAt { get; init; } = _ => SentLevel;

        public override bool Senses => Sensing;

        public override void Start(int run, uint seed)
        {
            base.Start(run, seed);
            Seeds.Add(seed);
        }

        protected override int Level(int slot, int attemptsLeft, int noiseDbm)
        {
            _calls.Add($"{slot}:{Backlog}");
            return LevelAt(slot);
        }
    }
}
