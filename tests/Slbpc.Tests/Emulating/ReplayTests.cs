using Slbpc.Emulator;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tests.Emulating;

[TestClass]
public sealed class ReplayTests
{
    /// <summary>The aim for a table made from a log: within 3% of the best peer tuned in hindsight.</summary>
    private const double MostOverBestPeer = 0.03;

    [TestMethod]
    public void AtTheLoggedPowerAReplayIsTheLog()
    {
        // 3.3 V; 51.456 ms at 117 mA, then the wait for the ACK at 5.3 mA.
        var channel = (LoggedChannel)new SyntheticLink(1000, GainDb: -142) { Floor = 0.1 }.ToProfile().Channel;
        double attemptMj = 3.3 * ((51.456 * 117) + (channel.Radio.Rates[0].AckListenMs * 5.3)) / 1000;
        var queue = new QueueSpec(20, [4]);
        var replayer = new Replayer(Recording.Of(channel, 1000), Range.All, new Scenario(queue), seed: 1, passes: 1);
        Tally replay = Tally.Sum(replayer.PlayStrongest());
        Assert.AreEqual(channel.Log.Attempts.Count(attempt => attempt.Received), replay.Delivered);
        Assert.AreEqual(1000 * attemptMj, replay.Energy, 1e-6);
    }

    [TestMethod]
    [DataRow(20, false)]
    [DataRow(-9, true)]
    public void MorePowerUndoesALossOnlyIfTheLogShowsThatItHelps(int lowestDbm, bool helps)
    {
        var channel = (LoggedChannel)new SyntheticLink(2000, GainDb: -138) { LowestDbm = lowestDbm }.ToProfile().Channel;
        Recording recording = Recording.Of(channel, 2000);
        float[] required = [.. Enumerable.Range(0, 2000).Where(slot => !channel.Log.Attempts[slot].Received).Select(slot =>
        {
            Assert.IsGreaterThan(channel.Log.Attempts[slot].TxDbm, recording.SlotAt(slot, 0.01).RequiredDbm);
            return recording.SlotAt(slot, 0.5).RequiredDbm;
        })];
        Assert.IsNotEmpty(required);
        Assert.AreEqual(helps, required.Any(float.IsFinite));
    }

    [TestMethod]
    public void TheScoredHalfHasNoInfluenceOnTheTable()
    {
        string[] rows = new SyntheticLink(2000).Csv().Split('\n');
        string[] others = new SyntheticLink(2000, 0.3, 9, -115) { Seed = 2, Floor = 0.1 }.Csv().Split('\n');
        byte[] Table(IEnumerable<string> log, bool firstHalfOnly) =>
            TableBuilder.Build(SyntheticLink.ProfileOf(string.Join('\n', log), SyntheticLink.ProfileText()), firstHalfOnly).Bytes.ToArray();
        string[] spliced = [.. rows[..1001], .. others[1001..]];
        CollectionAssert.AreEqual(Table(rows, true), Table(spliced, true));
        CollectionAssert.AreNotEqual(Table(rows, false), Table(spliced, false));
    }

    [TestMethod]
    [DataRow(0.6)]
    [DataRow(0.9)]
    [DataRow(0.98)]
    public void OnSyntheticFadingTheTableKeepsUpWithTheBestPeer(double autocorrelation)
    {
        Comparison result = Emulation.Run(new SyntheticLink(16_000, autocorrelation).ToProfile());
        Assert.IsTrue(result["dp"].MeetsGoal, result.Verdict);
        Assert.IsLessThanOrEqualTo(MostOverBestPeer, result.Replay!.BestPeer!.ExtraEnergy.Value, result.Verdict);
    }

    [TestMethod]
    public void OnASteadyStrongLinkTheVerdictNamesAFixedLevel()
    {
        string verdict = Emulation.Run(new SyntheticLink(1000, DeviationDb: 1, GainDb: -90).ToProfile()).Verdict;
        Assert.Contains("A fixed level is as good on this link: send at -9 dBm", verdict);
    }

    [TestMethod]
    public void WhereListeningCostsAsMuchAsSendingTheVerdictSaysThatSensingLoses()
    {
        string profile = SyntheticLink.ProfileText(channel: "noise = \"n.txt\"\npath_loss_db = 85")
            .Replace("max_dbm = 20", "rx_ma = 20\nsense_ms = 50", StringComparison.Ordinal);
        string trace = string.Concat(Enumerable.Repeat("-100\n-101\n-99\n-100\n-70\n", 400));
        Assert.Contains("Sensing costs more than it saves", Emulation.Run(SyntheticLink.ProfileOf(trace, profile)).Verdict);
    }

    [TestMethod]
    public void OnTheBusyNoiseTraceDpSavesAtLeast15PercentOverFixedAndLbt()
    {
        // The aim of 15% was set for the receive current without boosted gain.
        Comparison result = Emulation.Run(Profile.Parse(
            $$"""
            radio = { chip = "sx1262", max_dbm = 20, rx_ma = 4.6 }
            channel = { noise = '{{Repository.Trace("meyer-heavy.txt")}}', path_loss_db = 85, feedback = "sensed" }
            queue = { backlog = 20, deadline = 8 }
            goal = { delivery = 0.99 }
            """,
            "meyer.toml"));
        Assert.IsTrue(result["dp"].MeetsGoal);
        Assert.IsLessThanOrEqualTo(0.85 * Math.Min(Energy(result["fixed"]), Energy(result["lbt"])), Energy(result["dp"]));
    }

    [TestMethod]
    [DataRow("lora-walking.csv")]
    [DataRow("lora-static.csv")]
    public void OnTheLoRaLogsDpDeliversAndSavesAQuarter(string log)
    {
        Comparison result = EmulateLoRaLog(log);

        // These logs are too short for a forecast, so the goal is judged by what was delivered.
        Assert.IsGreaterThanOrEqualTo(0.99, result["dp"].Delivery.Value);
        Assert.IsLessThanOrEqualTo(0.75 * Energy(result["max"]), Energy(result["dp"]));
    }

    /// <summary>On the static log it does not: a fixed level is cheaper there, as docs/results.md shows.</summary>
    [TestMethod]
    public void OnTheWalkingLoRaLogDpKeepsUpWithTheBestPeer() =>
        Assert.IsLessThanOrEqualTo(0.02, EmulateLoRaLog("lora-walking.csv").Replay!.BestPeer!.ExtraEnergy.Value);

    private static Comparison EmulateLoRaLog(string log)
    {
        string channel = $"log = '{Repository.Trace(log)}'\ntx_dbm = 20\ncolumns = {{ rssi = \"GW RSSI\", sequence = \"id\" }}";
        return Emulation.Run(Profile.Parse(SyntheticLink.ProfileText(channel: channel), "lora.toml"));
    }

    private static double Energy(PolicyScore score) => score.EnergyPerDelivered.Value;
}
