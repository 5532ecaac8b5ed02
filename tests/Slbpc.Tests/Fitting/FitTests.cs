using Slbpc.Tables.Building;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using Slbpc.Tests.Profiles;
using Normal = MathNet.Numerics.Distributions.Normal;

namespace Slbpc.Tests.Fitting;

/// <summary>Fits against the parameters that made the data.</summary>
[TestClass]
public sealed class FitTests
{
    private const string OneRate = "chip = \"sx1262\"\nmax_dbm = 14\n";
    private const string SixRates = OneRate + "spreading_factor = [7, 8, 9, 10, 11, 12]\n";

    /// <summary>A power step is 1 dB, so a fit must be nearer than that.</summary>
    private const double StepDb = 1;

    [TestMethod]
    public void ALogAtSeveralPowersGivesItsOwnCurveAndFloor()
    {
        LogRecording fit = Fit(new SyntheticLink(20_000, 0.9, 4, -125) { LowestDbm = -9, MidDbm = -121, Floor = 0.08 });
        Assert.AreEqual(-121, fit.Curve.MidDbm, 0.7);

        // Three standard errors of a share of 8%, in the quarter of the frames that are strong enough to show it.
        Assert.AreEqual(0.08, fit.Curve.Floor, 3 * Math.Sqrt(0.08 * 0.92 / 5000));
    }

    [TestMethod]
    public void LossesToFadingAreCensoredReadingsAndNotTheFloor()
    {
        // A quarter of the frames fade out. Taking only those heard would put the mean 2.5 dB too high.
        LogRecording fit = Fit(new SyntheticLink(20_000, 0.6, 6, -144) { Floor = 0.01 });
        GainPredictor predictor = fit.Fit(Range.All, null).Predictor;
        Assert.AreEqual(-144, predictor.MeanGain, 0.8);
        Assert.AreEqual(6 * Math.Sqrt(1 - (0.6 * 0.6)), predictor.DeviationDb, 0.5);
        Assert.IsLessThan(0.25 / 3, fit.Curve.Floor, "Most losses must go to fading.");
    }

    [TestMethod]
    [DataRow(SixRates)]
    [DataRow(OneRate + "spreading_factor = [8, 11]")]
    public void ASweepOfPowersAndRatesReplaysEachRungAsTheLinkWouldHaveGone(string radio)
    {
        const double GainDb = -141, DeviationDb = 4, Floor = 0.05;
        var random = new Random(1);
        Attempt Try()
        {
            (int dbm, int sf, bool wide) = (2 + (6 * random.Next(3)), random.Next(7, 13), random.Next(4) == 0);
            double signal = dbm + Normal.Sample(random, GainDb, DeviationDb);
            double margin = signal + 124.5 + (2.5 * (sf - 7)) - (wide ? 3 : 0);
            bool heard = random.NextDouble() < (1 - Floor) / (1 + Math.Exp(-margin));
            return new Attempt(heard, dbm, heard ? (float)Math.Round(signal) : float.NaN)
            {
                SpreadingFactor = (byte)sf,
                BandwidthHz = wide ? 250_000 : 125_000,
            };
        }

        Recording recording = Recording.Whole(Channel(radio, 8000, _ => Try()));
        foreach (Rung rung in recording.Radio.Rungs.Where(rung => rung.Dbm >= 8))
        {
            double Truth(double shiftDb) => (1 - Floor) * Normal.CDF(0, double.Hypot(DeviationDb, 1.8), rung.ReachDb + GainDb + shiftDb);
            double replayed = Enumerable.Range(0, recording.Length)
                .Average(slot => recording.SlotAt(slot, random.NextDouble()).Acknowledges(rung.EquivalentDbm) ? 1 : 0);
            Assert.IsInRange(Truth(-StepDb) - 0.02, Truth(StepDb) + 0.02, replayed, rung.ToString());
        }
    }

    [TestMethod]
    [DataRow("[9, 7, 12]", 0)]
    [DataRow("[7, 9, 12]", 9)]
    public void ALogAtOneSettingReplaysAsLoggedAndVouchesForNoStrongerOne(string factors, int logged)
    {
        LoggedChannel channel = Channel(OneRate + $"spreading_factor = {factors}", 200, slot =>
            new Attempt(slot % 5 > 0, 14, slot % 5 > 0 ? -128 : float.NaN) { SpreadingFactor = (byte)logged });
        Recording recording = Recording.Whole(channel);
        Rung[] tops = [.. recording.Radio.Settings.Where(rung => rung.Dbm == 14)];
        int Delivered(Rung rung) =>
            Enumerable.Range(0, 200).Count(slot => recording.SlotAt(slot, (slot + 0.5) / 200).Acknowledges(rung.EquivalentDbm));
        Assert.AreEqual((160, 160), (Delivered(tops[1]), Delivered(tops[2])));
        Assert.IsLessThan(160 / 2, Delivered(tops[0]), "SF7 needs 3.5 dB more than these frames had.");
        Assert.Contains("cannot vouch for 14 dBm at SF12, which reaches 7.5 dB further", Warnings(channel).Single());
    }

    [TestMethod]
    [DataRow(-117, -6, true)]
    [DataRow(-117, -6, false)]
    [DataRow(-95, -6, true)]
    [DataRow(-95, -6, false)]
    [DataRow(-95, 6, false)]
    [DataRow(-95, 13, false)]
    public void TheSnrSetsTheSensitivityWhicheverRssiIsLogged(int noiseDbm, int meanSnrDb, bool isPacketRssi)
    {
        var random = new Random(2);
        double[] snr = [.. Enumerable.Range(0, 600).Select(_ => Normal.Sample(random, meanSnrDb, 4))];
        LoggedChannel channel = Channel(OneRate + "spreading_factor = 12", snr.Length, slot =>
            new Attempt(true, 14, (float)Math.Round(noiseDbm + (isPacketRssi ? Math.Max(0, snr[slot]) : snr[slot])))
            {
                SnrDb = (float)Math.Min(10, snr[slot]),
            });
        Recording recording = Recording.Whole(channel);
        Assert.AreEqual(noiseDbm - 20, recording.Radio.SensitivityDbm, StepDb);
        double worstErrorDb = snr.Index().Max(at => Math.Abs(recording.SlotAt(at.Index, 0.5).GainDb + 14 - noiseDbm - at.Item));
        Assert.IsLessThanOrEqualTo(StepDb, worstErrorDb);
        Assert.IsEmpty(Warnings(channel));
    }

    [TestMethod]
    public void ASaturatedSnrAndALittleInterferenceLeaveTheSensitivityAlone()
    {
        LoggedChannel channel = Channel(OneRate, 600, slot => new Attempt(true, 14, -70 - (slot % 23), slot % 50 == 0 ? 1 : 7));
        Assert.AreEqual(-124.5, Recording.Whole(channel).Radio.SensitivityDbm);
    }

    [TestMethod]
    public void AStatedSensitivityStandsWithAWarning()
    {
        LoggedChannel channel =
            Channel(OneRate + "sensitivity_dbm = -124.5", 600, slot => new Attempt(true, 14, -95 + (slot % 9), slot % 9));
        Assert.AreEqual(-124.5, Recording.Whole(channel).Radio.SensitivityDbm);
        Assert.Contains("about 22 dB above", Warnings(channel).Single());
    }

    [TestMethod]
    public void AProfileTakesItsSensitivityFromTheFirstHalfAlone()
    {
        IEnumerable<string> rows = Enumerable.Range(0, 600).Select(slot => $"{slot},{(slot < 300 ? -95 : -80) + (slot % 4)},{slot % 4}\n");
        var channel = (LoggedChannel)ProfileText.Read(ProfileText.RealLink, "seq,rssi,snr\n" + string.Concat(rows)).Channel;
        Assert.AreEqual((-102.5, -102.5), (channel.Radio.SensitivityDbm, Recording.Of(channel, 300).Radio.SensitivityDbm));
    }

    [TestMethod]
    public void NothingIsFittedAcrossAPause()
    {
        double Deviation(bool marked) => new LogRecording(
            Channel(OneRate, 400, slot =>
                new Attempt(true, 14, slot / 20 % 2 == 0 ? -80 : -110) { StartsStretch = marked && slot % 20 == 0 }),
            400).Fit(Range.All, null).Predictor.DeviationDb;

        Assert.IsLessThan(StepDb, Deviation(marked: true));
        Assert.IsGreaterThan(5, Deviation(marked: false));
    }

    [TestMethod]
    public void OnANoiseTraceTheOutcomeAndTheNextStateGoTogether()
    {
        // Quiet follows quiet 3 times in 4. At -9 dBm a frame gets through the quiet and never the noise.
        string trace = string.Concat(Enumerable.Repeat("-110\n-110\n-110\n-110\n-60\n-60\n", 2000));
        string profile = SyntheticLink.ProfileText(channel: "noise = \"n.txt\"\npath_loss_db = 85");
        var channel = (MeasuredChannel)SyntheticLink.ProfileOf(trace, profile).Channel;
        LinkModel link = Recording.Whole(channel).Fit(Range.All, null).Model;
        Assert.AreEqual(2, link.States);
        Assert.AreEqual(0.75, link.Ack[0][0][0], 0.005);
        Assert.AreEqual(0, link.Ack[0][0][1], 1e-6);
        Assert.AreEqual(0.25, link.Loss[0][0][1], 0.005);
        Assert.AreEqual(channel.Radio.SenseMj, link.Energy[^1], 1e-12);
    }

    private static LogRecording Fit(SyntheticLink link) => new((LoggedChannel)link.ToProfile().Channel, link.Slots);

    private static LoggedChannel Channel(string radio, int slots, Func<int, Attempt> attempt) =>
        new(ProfileText.RadioOf(radio), null, new PacketLog([.. Enumerable.Range(0, slots).Select(attempt)]));

    private static string[] Warnings(LoggedChannel channel) => [.. LogWarnings.Of(channel, null, new QueueSpec(1, [4]))];
}
