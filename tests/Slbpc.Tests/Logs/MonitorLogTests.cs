namespace Slbpc.Tests.Logs;

/// <summary>What sketches and loggers print. In each form, {0} is the counter, {1} the RSSI and {2} the time.</summary>
[TestClass]
public sealed class MonitorLogTests
{
    private const string RadioLib =
        "[SX1262] Received packet!\n[SX1262] Data:\t\tHello World! #{0}\n[SX1262] RSSI:\t\t{1}.00 dBm\n"
        + "[SX1262] SNR:\t\t9.75 dB\n[SX1262] Frequency error:\t-133.20 Hz";

    private static readonly MadeLink Link = new(firstCounter: 7);

    [TestMethod]
    [DataRow("[SX1262] Initializing ... success!\n", RadioLib)]
    [DataRow("[SX1262] SNR:\t\t9.75 dB\n[SX1262] Frequency error:\t-133.20 Hz\n", RadioLib, DisplayName = "begun within a record")]
    [DataRow("", "[SX1278] Waiting for incoming transmission ... success!\n[SX1278] Data:\t\t\t{0}\n[SX1278] RSSI:\t\t\t{1} dBm\ntimeout!")]
    [DataRow("Set Freq to: 915.00\n", "Received: \n48 65 6C 6C 6F\nGot: Hello World #{0}\nRSSI: {1}\nSent a reply")]
    [DataRow("", "RSSI: {1}\nPacket number: {0}\nTemperature: -21.5 C\n")]
    [DataRow("", "-----\nRSSI = {1} dBm\nMessage: 21.5;{0};55")]
    [DataRow("", "{2:HH:mm:ss.fff} > Received 'T=20.5,n={0}' with RSSI {1}")]
    [DataRow("", "#[{0}][2] 123 ABC   [RX_RSSI:{1}] - ACK sent.")]
    [DataRow("", "I ({2:HHmmss}) lora: rx len=12 cnt={0} rssi={1} snr=-3")]
    [DataRow("", "+RCV=50,9,ping {0},{1},40")]
    [DataRow("", "{2:yyyy-MM-dd HH:mm:ss},123 INFO payload={0},20,55 RSSI={1}")]
    [DataRow("", "{{'fcnt': {0}, 'rssi': {1}, 'time': '{2:s}'}}")]
    [DataRow("payload,rssi\n", "{0:X4},{1}")]
    [DataRow("time,message,rssi\n", "{2:s},\"3.9V|{0}|ok\",{1}")]
    [DataRow("time,from,sender name,sender lat,rx long,rx snr,distance,hop limit,payload,rx rssi\n",
        "{2:HH:mm:ss},3735928559,Base 1,-41.5,-71.25,6.25,{0}0.5,3,\"seq {0}\",{1}")]
    public void ACounterIsFoundAmongTheWords(string start, string record)
    {
        PacketLog log = LogText.Read(start + Write(record));
        Link.AssertIs(log);
        Assert.AreEqual(0, log.SkippedRows);
    }

    [TestMethod]
    public void AMonitorsStampsGiveTheIntervalAcrossMidnight()
    {
        PacketLog log = LogText.Read(Write("{2:HH:mm:ss.fff} -> " + RadioLib.Replace("\n", "\n{2:HH:mm:ss.fff} -> ")));
        Link.AssertIs(log);
        Assert.AreEqual((10, 2990, 9.75f), (log.IntervalS, log.Attempts[^1].TimeS, log.Attempts[0].SnrDb));
        Assert.IsFalse(log.Attempts.Any(attempt => attempt.StartsStretch));
    }

    [TestMethod]
    public void ANumberInAMessageIsAGuessThatCanBeReplaced()
    {
        string text = Write("msg=<probe:3:{0}> rssi={1}");
        PacketLog log = LogText.Read(text);
        Assert.Contains("it is a guess that number 2 in", log.Warnings.Single());
        ColumnChoice guess = log.Columns.Single(column => column.Role == ColumnRole.Sequence).Guess;
        PacketLog confirmed = LogText.Read(text, LogText.Choosing(ColumnRole.Sequence, guess.Name));
        Link.AssertIs(confirmed);
        Assert.IsEmpty(confirmed.Warnings);
    }

    private static string Write(string record) => Link.Lines(frame =>
        System.Runtime.CompilerServices.FormattableStringFactory.Create(record, frame.Counter, frame.Rssi, frame.Time));
}
