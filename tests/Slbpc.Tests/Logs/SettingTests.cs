namespace Slbpc.Tests.Logs;

/// <summary>Each row's power and rate.</summary>
[TestClass]
public sealed class SettingTests
{
    [TestMethod]
    [DataRow("sf,bw", "9,125", "12,250", null)]
    [DataRow("Spreading Factor,Bandwidth (Hz)", "SF9,125000", "SF12,250000", null)]
    [DataRow("datr,x", "SF9BW125,", "SF12BW250,", null)]
    [DataRow("mode,x", "SF9/125,", "sf12/250,", null)]
    [DataRow("dr,bw", "3,125 kHz", "0,250 kHz", "eu868")]
    public void ARateIsReadRowByRowAndALossTakesTheOneBefore(string names, string first, string second, string region)
    {
        PacketLog log =
            LogText.Read($"seq,{names},rssi\n1,{first},-90\n2,{first},-91\n4,{second},-92\n", new LogOptions { Region = region });
        CollectionAssert.AreEqual(
            new[] { (9, 125_000), (9, 125_000), (9, 125_000), (12, 250_000) },
            log.Attempts.Select(attempt => ((int)attempt.SpreadingFactor, attempt.BandwidthHz)).ToArray());
        Assert.IsEmpty(log.Warnings);
    }

    [TestMethod]
    [DataRow(null, 11, 1)]
    [DataRow("us915", 9, 0)]
    public void ADataRatesNumberDependsOnTheRegion(string region, int factor, int guesses)
    {
        PacketLog log = LogText.Read("seq,datarate,rssi\n1,DR1,-90\n2,DR1,-91\n", new LogOptions { Region = region });
        Assert.AreEqual((factor, guesses), (log.Attempts[0].SpreadingFactor, log.Warnings.Count(warning => warning.Contains("--region"))));
    }

    [TestMethod]
    [DataRow("TPWR(mW)", "25", "100")]
    [DataRow("tx_mw", "25", "100")]
    [DataRow("power", "25mW", "100 mW")]
    public void MilliwattsBecomeDbm(string name, string low, string high) =>
        Assert.AreEqual((14f, 20f), LogText.Read($"seq,{name},rssi\n1,{low},-90\n2,{high},-91\n").PowerRange());
}
