namespace Slbpc.Tests.Logs;

[TestClass]
public sealed class CounterTests
{
    [TestMethod]
    [DataRow("1 2 5 6", "RR..RR", 0, DisplayName = "gap")]
    [DataRow("253 254 255 0 1", "RRRRR", 0, DisplayName = "8-bit wrap")]
    [DataRow("252 253 254 1 2", "RRR..RR", 0, DisplayName = "losses across a wrap")]
    [DataRow("65533 65534 2 3", "RR...RR", 0, DisplayName = "16-bit wrap")]
    [DataRow("32766 32767 -32767 -32766", "RR.RR", 0, DisplayName = "signed wrap")]
    [DataRow("4294967294 4294967295 1 2", "RR.RR", 0, DisplayName = "32-bit wrap")]
    [DataRow("7 8 9 0 1 2 3 4 5 6 7 8 9 0 1 2 3 4 5 6 7 8 1 2", "RRRRRRRRRRRRRRRRRRRRRR..RR", 0, DisplayName = "a range of its own")]
    [DataRow("198 199 200 0 1 3", "RRRRR.R", 0, DisplayName = "restart")]
    [DataRow("700 701 702 2 3 4", "RRRRRR", 0, DisplayName = "restart heard late")]
    [DataRow("0 1 2 3 0 1 3 0 1 2 0 2 3 4 0 1 2 3 4 5 0 1", "RRRRRR.RRRRR.RRRRRRRRRRR", 0, DisplayName = "frequent restarts")]
    [DataRow("10 11 13 12 14 16", "RRRRR.R", 0, DisplayName = "out of order")]
    [DataRow("4 5 0 7 8", "RR.RR", 1, DisplayName = "a wild zero")]
    [DataRow("1 2 2 2 3 5", "RRR.R", 0, DisplayName = "repeats")]
    [DataRow("330 331 171621 335 336", "RR...RR", 1, DisplayName = "wild")]
    [DataRow("330 331 3 333 334", "RR.RR", 1, DisplayName = "wild and low")]
    [DataRow("330 331 382 333 334", "RR.RR", 1, DisplayName = "wild and near")]
    [DataRow("328 329 330 331 3320 3330 334 335 336", "RRRR..RRR", 2, DisplayName = "two wild")]
    [DataRow("171621 331 332 333", "RRR", 1, DisplayName = "wild first")]
    [DataRow("31 332 333 334", "RRR", 1, DisplayName = "wild first and low")]
    [DataRow("331 332 333 934", "RRR", 1, DisplayName = "wild last")]
    [DataRow("253 254 99999 1 2", "RR..RR", 1, DisplayName = "wild at a wrap")]
    [DataRow("1 2 3 100000 100001 100002", "RRRRRR", 0, DisplayName = "break")]
    [DataRow("1 2 3 \u0001\u00024 5", "RRR.R", 1, DisplayName = "control bytes")]
    [DataRow("1 2 3 4x% 5", "RRR.R", 1, DisplayName = "letters")]
    public void LossesComeFromGapsAlone(string counters, string pattern, int skipped)
    {
        var log = Read(counters.Split(' '));
        Assert.AreEqual(pattern, log.Pattern());
        Assert.AreEqual(skipped, log.SkippedRows);
    }

    [TestMethod]
    public void ALongOutageIsLosses() =>
        Assert.AreEqual("RRR" + new string('.', 300) + "RRR", Read(["1", "2", "3", "304", "305", "306"]).Pattern());

    [TestMethod]
    public void ThousandsMayBeGrouped() => Assert.AreEqual("RRR.RR", Read(["998", "999", "\"1,000\"", "\"1,002\"", "\"1,003\""]).Pattern());

    [TestMethod]
    [DataRow(8)]
    [DataRow(16)]
    public void RandomLossesSurviveWrapsRepeatsAndGarbling(int bits)
    {
        var random = new Random(bits);
        var counters = new List<string>();
        char[] pattern = [.. Enumerable.Range(0, 20_000).Select(slot => slot is < 3 or > 19_996 || random.Next(10) < 7 ? 'R' : '.')];
        int garbled = 0;
        for (int slot = 0; slot < pattern.Length; slot++)
        {
            if (pattern[slot] == 'R')
            {
                counters.AddRange(Enumerable.Repeat($"{(slot + 60_000) % (1 << bits)}", random.Next(50) == 0 ? 2 : 1));
            }
            else if (random.Next(20) == 0)
            {
                garbled++;
                counters.Add($"{random.Next(100_000, 100_000_000)}");
            }
        }

        var log = Read(counters);
        Assert.AreEqual(new string(pattern), log.Pattern());
        Assert.AreEqual(garbled, log.SkippedRows);
    }

    [TestMethod]
    public void ALossFromAGapTakesThePowerBeforeIt() => CollectionAssert.AreEqual(
        (float[])[5, 8, 8, 8, 11],
        LogText.Read("seq,power,rssi\n1,5,-90\n2,8,-91\n5,11,-92\n").Attempts.Select(attempt => attempt.TxDbm).ToArray());

    [TestMethod]
    public void WithAnAckColumnRetriesAreAttemptsAndGapsAreNot()
    {
        var log = LogText.Read("seq,ack,rssi\n1,1,-90\n2,0,\n2,0,-128\n2,1,-95\n3,1,-91\n6,1,-92\n");
        Assert.AreEqual("R..RRR", log.Pattern());
        Assert.Contains("link.csv(7): the counter has a gap", log.Warnings.Single());
    }

    [TestMethod]
    public void ACountOfRetriesIsNotAPacketCounter()
    {
        int[] tries = [3, 4, 2, 4, 3, 4, 4, 3, 4, 4];
        var rows = tries.SelectMany(last => Enumerable.Range(1, last).Select(n => n == last ? $"{n},1,-90\n" : $"{n},0,\n"));
        var log = LogText.Read("n,ack,rssi\n" + string.Concat(rows));
        Assert.AreEqual(string.Concat(tries.Select(last => "R".PadLeft(last, '.'))), log.Pattern());
    }

    [TestMethod]
    public void AnAckColumnWithoutALossLeavesTheGapsAsLosses() =>
        Assert.AreEqual("RR.R", LogText.Read("seq,received,rssi\n1,1,-90\n2,1,-91\n4,1,-92\n").Pattern());

    private static PacketLog Read(IEnumerable<string> counters) =>
        LogText.Read("seq,rssi\n" + string.Concat(counters.Select(counter => counter + ",-97\n")));
}
