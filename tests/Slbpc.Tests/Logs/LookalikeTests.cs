namespace Slbpc.Tests.Logs;

/// <summary>Columns that look like a counter, an RSSI or an outcome, and are not.</summary>
[TestClass]
public sealed class LookalikeTests
{
    private static readonly MadeLink Link = new();

    [TestMethod]
    [DataRow("time,litres,rssi\n", "1 1 1 1 2 3")]
    [DataRow("time,count,rssi\n", "1 1 2 3")]
    [DataRow("time,Used (mAh),rssi\n", "1 1 1 1 1 2")]
    [DataRow("", "1 2 3")]
    [DataRow("", "0 0 1 1 2")]
    public void ATotalThatRisesWhileNoTimeIsMissingIsNoCounter(string header, string steps)
    {
        PacketLog log = LogText.Read(header + Totals(steps, (frame, total) => $"{frame.Stamp},{total},{frame.Rssi}"));
        Assert.AreEqual(new string('R', 300), log.Pattern());
        Assert.Contains("no loss can be seen", log.Warnings[^1]);
    }

    [TestMethod]
    [DataRow("0 0 1 1 2")]
    [DataRow("1 2 2 2 3")]
    public void WithNoTimeATotalShowsByItsSteps(string steps) =>
        Assert.AreEqual(new string('R', 300), LogText.Read(Totals(steps, (frame, total) => $"{total},{frame.Rssi}")).Pattern());

    [TestMethod]
    public void ACounterWinsOverATotalBesideIt()
    {
        var random = new Random(1);
        int total = 0;
        Link.AssertIs(LogText.Read(Link.Lines(frame => $"{frame.Stamp},{total += random.Next(1, 3)},{frame.Counter},{frame.Rssi}")));
    }

    [TestMethod]
    public void AColumnWithNoGapMayOnlyNumberTheRows()
    {
        int row = 0;
        Assert.Contains("no loss can be seen", LogText.Read("id,rssi\n" + Link.Lines(frame => $"{++row},{frame.Rssi}")).Warnings.Single());
    }

    [TestMethod]
    [DataRow("seq,temp\n", -70)]
    [DataRow("seq,freezer\n", -24)]
    [DataRow("seq,Außen (°C)\n", -40)]
    [DataRow("", -24)]
    public void ATemperatureIsNoRssi(string header, int mean) =>
        Assert.Contains(
            "no column holds RSSI", LogText.Refusal(header + Link.Lines(frame => $"{frame.Counter},{mean + (frame.Counter % 9 / 10.0)}")));

    [TestMethod]
    [DataRow("seq,rssi,ack\n", 1000)]
    [DataRow("seq,rssi,ack\n", 10)]
    [DataRow("", 1000)]
    [DataRow("", 2)]
    public void AFlagOnFramesThatArrivedIsNoOutcome(string header, int oneIn) =>
        Link.AssertIs(LogText.Read(
            header + Link.Lines(frame => $"{frame.Counter},{frame.Rssi},{(frame.Counter % oneIn == 1 && oneIn < 1000 ? 1 : 0)}")));

    [TestMethod]
    [DataRow(-95, "RRR")]
    [DataRow(-2, "R.R")]
    public void ZeroIsAReadingOnlyOfARegister(int offsetDb, string pattern) =>
        Assert.AreEqual(pattern, LogText.Read("seq,rssi\n1,-4\n2,0\n3,-5\n", new LogOptions { RssiOffsetDb = offsetDb }).Pattern());

    private static string Totals(string steps, Func<MadeFrame, int, FormattableString> write)
    {
        var random = new Random(1);
        int[] choices = Array.ConvertAll(steps.Split(' '), int.Parse);
        int total = 300;
        return MadeLink.Lines(Link.Frames, frame => write(frame, total += choices[random.Next(choices.Length)]));
    }
}
