namespace Slbpc.Tests.Logs;

[TestClass]
public sealed class ColumnTests
{
    private const string TwoReadings = "id,ED RSSI,GW RSSI\n1,-80,-90\n2,-81,-91\n4,-82,-92\n";

    [TestMethod]
    [DataRow(TwoReadings, "\"ED RSSI\" (column 2) and \"GW RSSI\" (column 3) could each be the RSSI. Choose with --rssi-column")]
    [DataRow("1,-80,-90\n2,-81,-91\n4,-82,-92\n", "column 2 and column 3")]
    [DataRow("seq,rssi\n1,97\n2,95\n3,99\n", "--negate-rssi")]
    [DataRow("1,97\n2,95\n3,99\n4,91\n5,98\n", "--rssi-offset")]
    [DataRow("seq,rssi,tx power,max power\n1,-97,2,20\n2,-95,3,20\n", "--power-column")]
    [DataRow("packet,frame,rssi\n1,1,-97\n2,3,-95\n4,4,-95\n5,7,-95\n6,8,-90\n", "--sequence-column")]
    [DataRow(
        "seq,rssi\n1,-97\n500,-95\n2,-95\n501,-90\n3,-90\n502,-90\n4,-90\n503,-90\n5,-90\n504,-90\n6,-90\n505,-90\n7,-90\n", "one sender")]
    [DataRow("seq,volts\n1,3.3\n2,3.2\n", "no column holds RSSI in dBm. Its columns are \"seq\", \"volts\"")]
    [DataRow("", "is empty")]
    [DataRow("# nothing yet\n\n", "is empty")]
    [DataRow("seq,rssi\n", "no rows of numbers")]
    [DataRow("seq,rssi\n1,-97\n", "too few usable rows: 1")]
    [DataRow("seq,rssi,ack\n1,,0\n2,,0\n3,,0\n", "all 3 attempts were lost")]
    [DataRow("seq,rssi\n1,-970\n2,-950\n3,-990\n", "link.csv(2): 3 rows are garbled")]
    [DataRow("PK\u0003\u0004 and so on", "save the sheet as CSV")]
    public void WhatCannotBeReadIsRefusedWithTheFix(string text, string expected) => Assert.Contains(expected, LogText.Refusal(text));

    [TestMethod]
    [DataRow("GW RSSI", 0)]
    [DataRow("gw_rssi", 0)]
    [DataRow("3", 0)]
    [DataRow(null, 3)]
    public void AColumnIsChosenByNameOrNumber(string name, int number) =>
        Assert.AreEqual(-90, LogText.Read(TwoReadings, LogText.Choosing(ColumnRole.Rssi, name, number)).Attempts[0].RssiDbm);

    [TestMethod]
    public void AColumnThatIsNotThereIsRefusedWithThoseThatAre() =>
        Assert.Contains(
            "no column \"level\". Its columns are \"id\", \"ED RSSI\", \"GW RSSI\"",
            LogText.Refusal(TwoReadings, LogText.Choosing(ColumnRole.Rssi, "level")));

    [TestMethod]
    public void ACounterCanBeLeftOutWithAWarning()
    {
        var log = LogText.Read(TwoReadings, LogText.Choosing(ColumnRole.Rssi, null, 3).And(ColumnRole.Sequence, "none"));
        Assert.AreEqual("RRR", log.Pattern());
        Assert.Contains("no loss can be seen", log.Warnings.Single());
    }

    [TestMethod]
    [DataRow(true, 0, -60f)]
    [DataRow(false, -157, -97f)]
    public void PositiveReadingsAreSettledByAnOption(bool negate, int offsetDb, float expected) => Assert.AreEqual(
        expected,
        LogText.Read("seq,rssi\n1,60\n2,61\n", new LogOptions { NegateRssi = negate, RssiOffsetDb = offsetDb }).Attempts[0].RssiDbm);

    [TestMethod]
    [DataRow(",id,rssi\n0,7,-90\n1,8,-91\n2,10,-92\n3,11,-92\n", "RR.RR", DisplayName = "a row number beside the counter")]
    [DataRow("time,id,count,rssi\n1,5,7,-90\n3,5,8,-91\n4,5,10,-92\n5,5,11,-92\n", "RR.RR", DisplayName = "a clock and a node's id")]
    [DataRow("seq,status,rssi\n1,0,-90\n2,0,-91\n4,0,-92\n", "RR.R", DisplayName = "a status of 0 for success")]
    [DataRow("seq,received,lost,rssi\n1,1,0,-90\n2,2,0,-91\n4,3,1,-92\n5,4,1,-92\n", "RR.RR", DisplayName = "running totals")]
    [DataRow("seq,rssi,noise rssi\n1,-90,-120\n3,-91,-121\n", "R.R", DisplayName = "a noise column")]
    [DataRow("12:00:01,-43.372421,1,-90\n12:00:09,-43.372429,2,-91\n12:00:25,-43.372433,4,-91\n", "RR.R", DisplayName = "a longitude")]
    [DataRow("time,rssi\n10,-90\n20,\n30,0\n40,timeout\n50,-91\n", "R...R", DisplayName = "empty readings")]
    [DataRow("seq,rssi\n1,-90\n2,-128\n3,-128\n4,-91\n", "R..R", DisplayName = "the lowest RSSI for a loss")]
    [DataRow("seq,rssi\n1,-90\n2,-128\n3,-126\n4,-91\n", "RRRR", DisplayName = "a weak reception")]
    [DataRow("1: -90\n2: -92\n4: -91\n", "RR.R", DisplayName = "a counter with a colon")]
    [DataRow("RX 1 RSSI -90\nRX 2 RSSI -92\nRX 4 RSSI -91\n", "RR.R", DisplayName = "a counter called RX")]
    [DataRow("1,-90,1\n2,-128,0\n3,-91,1\n", "R.R", DisplayName = "an unnamed outcome")]
    [DataRow("-90,1\n-128,0\n-91,1\n", "R.R", DisplayName = "an outcome that looks like decimals")]
    [DataRow("seq=1 rssi=-90 ack=yes\nseq=2 ack=no\nseq=3 rssi=-91 ack=yes\n", "R.R", DisplayName = "labelled outcomes")]
    [DataRow(
        "Sending packet 1\nGot packet 1 RSSI -90\nSending packet 2\nSending packet 3\nGot packet 3 RSSI -91\n", "R.R",
        DisplayName = "other lines between")]
    public void ColumnsAreToldApart(string text, string pattern) => Assert.AreEqual(pattern, LogText.Read(text).Pattern());

    [TestMethod]
    [DataRow("3,14,55,1")]
    [DataRow("3,14,-1e9,1")]
    [DataRow("3,14,-Infinity,1")]
    [DataRow("3,NaN,-90,1")]
    [DataRow("3,1400,-90,1")]
    [DataRow("3,14,-90,maybe")]
    [DataRow("3,14,-9")]
    [DataRow("3,14,\"-90,1")]
    [DataRow("rebooting")]
    public void AnImpossibleRowIsSkippedAndNamed(string row)
    {
        var log = LogText.Read($"seq,power,rssi,ack\n1,14,-90,1\n2,14,,0\n{row}\n3,14,-91,1\n4,14,-92,1\n");
        Assert.AreEqual("R.RR", log.Pattern());
        Assert.AreEqual(1, log.SkippedRows);
        Assert.StartsWith("link.csv(4): 1 row is garbled", log.Warnings.Single());
    }

    [TestMethod]
    public void AGarbledPowerAmongZerosIsTheRowThatIsSkipped() =>
        Assert.AreEqual((0f, 0f), LogText.Read("power,rssi\n0,-90\n171,-91\n0,-92\n0,-93\n").PowerRange());

    [TestMethod]
    public void AnOverlongLineIsRefused() =>
        Assert.Contains("link.csv(3): the line is longer", LogText.Refusal("seq,rssi\n1,-90\n" + new string('7', 65_537)));

    [TestMethod]
    [DataRow("-97\n-98.5 \n\n-96.3\n")]
    [DataRow("Noise, channel 26\n-97 dBm\n-98,5 dBm\n-96,3 dBm\n")]
    [DataRow("-97,0\n-98,5\n-96,3\n")]
    [DataRow("time;noise\n1;-97\n2;-98,5\n3;-96,3\n")]
    [DataRow("12:00:01.123 -> -97\n12:00:01.124 -> -98.5\n12:00:01.125 -> -96.3\n")]
    public void ANoiseTraceReadsTheSameInAnyForm(string text) =>
        CollectionAssert.AreEqual((float[])[-97, -98.5f, -96.3f], LogText.ReadNoise(text).Dbm);
}
