using Slbpc.Logs.Reading;
using Slbpc.Tables.Logs;

namespace Slbpc.Tests.Logs;

[TestClass]
public sealed class LogSummaryTests
{
    [TestMethod]
    [DataRow("lora-walking.csv", "GW RSSI", 520, 9, -105.30)]
    [DataRow("lora-static.csv", "GW RSSI", 513, 12, -96.48)]
    [DataRow("sigfox-random-power.csv", "rssi", 5000, 818, -118.75)]
    public void MeasuredLogsGiveTheirKnownCounts(string name, string column, int attempts, int lost, double mean)
    {
        var options = LogText.Choosing(ColumnRole.Rssi, column);
        var summary = LogSummary.Of(LogText.Read(File.ReadAllBytes(Repository.Trace(name)), options));
        Assert.AreEqual((attempts, lost, 0), (summary.Attempts, summary.Lost, summary.SkippedRows));
        Assert.AreEqual(mean, summary.RssiMean, 0.005);
    }

    [TestMethod]
    [DataRow("links/campus_car.csv", 642, 145, 1, 8)]
    [DataRow("links/campus_hidden.csv", 560, 52, 1, 8)]
    [DataRow("links/eynard_room_weak.csv", 6000, 2661, 1, 600)]
    [DataRow("sweeps/lyon_400m.csv", 6000, 2580, 6, 0)]
    public void ConvertedLinksGiveTheirCountsRatesAndPace(string name, int attempts, int lost, int factors, double intervalS)
    {
        PacketLog log = LogReader.ReadPackets(Repository.Trace(name), new());
        Assert.AreEqual((attempts, lost, 0), (log.Attempts.Length, log.Pattern().Count('.'), log.SkippedRows));
        Assert.HasCount(factors, log.Attempts.DistinctBy(attempt => attempt.SpreadingFactor));
        Assert.IsTrue(intervalS == 0 || Math.Abs((log.IntervalS.Value / intervalS) - 1) < 0.1, $"{log.IntervalS} s");
    }

    [TestMethod]
    [DataRow("meyer-heavy.txt", 196_608, -87.40)]
    [DataRow("casino-lab.txt", 196_610, -97.64)]
    public void MeasuredNoiseGivesItsKnownCounts(string name, int readings, double mean)
    {
        var summary = LogSummary.Of(LogReader.ReadNoise(Repository.Trace(name), new()));
        Assert.AreEqual((readings, 0), (summary.Attempts, summary.SkippedRows));
        Assert.AreEqual(mean, summary.RssiMean, 0.005);
    }

    [TestMethod]
    public void TheCorrelationIsThatOfThePathGainWhateverThePower()
    {
        var random = new Random(1);
        double gain = 0;
        var attempts = new Attempt[50_000];
        for (int slot = 0; slot < attempts.Length; slot++)
        {
            gain = (0.8 * gain) + random.NextDouble() - 0.5;
            int power = random.Next(20);
            attempts[slot] = random.Next(10) == 0
                ? new Attempt(false, power, float.NaN)
                : new Attempt(true, power, (float)(power - 110 + gain));
        }

        Assert.AreEqual(0.8, LogSummary.Of(new PacketLog(attempts)).Autocorrelation, 0.01);
    }

    [TestMethod]
    public void AConstantLogHasFiniteFigures() =>
        Assert.AreEqual(new LogSummary(4, 1, 0, -97, 0, -97, -97, 1), LogSummary.Of(LogText.Read("seq,rssi\n1,-97\n2,-97\n4,-97\n")));
}
