using System.Globalization;

namespace Slbpc.Tests.Logs;

/// <summary>In each form, {0} is the counter, {1} the RSSI, {2} the time and {3} the sender or the gateway.</summary>
[TestClass]
public sealed class SenderTests
{
    private static readonly MadeLink Near = new(1, meanRssi: -80);

    [TestMethod]
    [DataRow("seq,rssi,time,Node ID\n", "{0},{1},{2:s},{3}", "1", "2", 0)]
    [DataRow("id,seq,rssi\n", "{3},{0},{1}", "1", "2", 500)]
    [DataRow("who,n,rssi\n", "{3},{0},{1}", "ash", "elm", 0)]
    [DataRow("device,payload,rssi\n", "pi,{3}:{0},{1}", "ash", "elm", 0)]
    [DataRow("", "{3},{0},{1}", "1", "2", 0)]
    [DataRow("", "{2:HH:mm:ss} {3} {0} {1}", "11", "12", 3)]
    [DataRow("", "{0};{3};{1}", "A4:C1", "B7:0F", 9000)]
    [DataRow("", "{3},{1}", "ash", "elm", 0)]
    [DataRow("", "from {3}: hello {0}, RSSI {1}", "ash", "elm", 40)]
    [DataRow("", "[{3}] seq={0} rssi={1}", "ash", "elm", 40)]
    [DataRow("", "Received packet '{3},{0},20.5' with RSSI {1}", "node1", "node2", 0)]
    [DataRow("", "Got a frame\nData: {3} #{0}\nRSSI: {1} dBm", "ash", "elm", 70)]
    public void InterleavedSendersAreRefusedAndEachCanBeChosen(string header, string form, string near, string far, int farCounter)
    {
        var other = new MadeLink(2, firstCounter: farCounter, meanRssi: -110, startS: 4);
        string text = header + Write(form, Named(Near, near).Concat(Named(other, far)).OrderBy(row => row.Frame.Time));
        string refusal = LogText.Refusal(text);
        Assert.Contains($"\"{near}\" ({Near.Heard.Count()} rows)", refusal);
        Assert.Contains($"\"{far}\" ({other.Heard.Count()} rows)", refusal);
        Assert.Contains("--sender", refusal);
        if (form.Contains("{0}"))
        {
            other.AssertIs(LogText.Read(text, new LogOptions { Senders = [far] }));
        }
    }

    [TestMethod]
    [DataRow("device,seq,rssi\n")]
    [DataRow("sensor,seq,rssi\n")]
    [DataRow("")]
    public void ASecondSenderIsFoundHoweverLateItComes(string header)
    {
        var rows = Named(new MadeLink(frames: 9000), "ash").Concat(Named(new MadeLink(2, frames: 2000), "elm"));
        Assert.Contains("\"elm\"", LogText.Refusal(header + Write("{3},{0},{1}", rows)));
    }

    [TestMethod]
    public void SeveralChosenSendersKeepTheirOwnLogs()
    {
        var other = new MadeLink(2, frames: 100, startS: 4);
        string text =
            "device,seq,rssi\n" + Write("{3},{0},{1}", Named(Near, "ash").Concat(Named(other, "elm")).OrderBy(row => row.Frame.Time));
        PacketLog log = LogText.Read(text, new LogOptions { Senders = ["all"] }).WithPower(14, 0);
        Near.AssertIs(log.Senders[0]);
        other.AssertIs(log.Senders[1]);
        Assert.AreEqual(("elm", 14f, 400), (log.Senders[1].Sender, log.Senders[1].Attempts[0].TxDbm, log.Attempts.Length));
        Assert.AreEqual(300, Array.FindIndex(log.Attempts, attempt => attempt.StartsStretch));
        Assert.Contains("has no sender \"oak\". It has \"ash\"", LogText.Refusal(text, new LogOptions { Senders = ["oak"] }));
    }

    [TestMethod]
    public void AGarbledNameIsNoSecondSender()
    {
        PacketLog log = LogText.Read("node,seq,rssi\n" + Write("{3},{0},{1}", Named(Near, "7")) + "71,5,-90\n");
        Near.AssertIs(log);
        Assert.Contains("It is left out", log.Warnings.Single());
    }

    [TestMethod]
    [DataRow("{0},{1},{3}")]
    [DataRow("{2:s},{3},{0},{1}")]
    public void AChannelThatChangesIsNoSender(string form) =>
        Near.AssertIs(LogText.Read(Write(form, Near.Heard.Select(frame => (frame, $"{100 + (frame.Counter % 3)}")))));

    [TestMethod]
    [DataRow("seq,rssi,time,gateway\n", "{0},{1},{2:s},{3}", true)]
    [DataRow("seq,rssi,time,gateway\n", "{0},{1},{2:s},{3}", false)]
    [DataRow("", "{0},{1},{2:s},{3}", true)]
    public void TheBestGatewayCounts(string header, string form, bool isInTimeOrder)
    {
        var weaker =
            Near.Heard.Where(frame => frame.Counter % 3 > 0).Select(frame => (Frame: frame with { Rssi = frame.Rssi - 9 }, "shed"));
        var rows = weaker.Concat(Named(Near, "roof"));
        Near.AssertIs(LogText.Read(header + Write(form, isInTimeOrder ? rows.OrderBy(row => row.Item1.Time) : rows)));
    }

    [TestMethod]
    public void WithNoCounterReceptionsAtOneTimeAreOneFrame()
    {
        var rows = Near.Heard.SelectMany(frame => new[] { (frame with { Rssi = -120 }, "shed"), (frame, "roof") });
        PacketLog log = LogText.Read("time,gw,rssi\n" + Write("{2:s},{3},{1}", rows));
        CollectionAssert.AreEqual(
            Near.Heard.Select(frame => (float)frame.Rssi).ToArray(), log.Attempts.Select(each => each.RssiDbm).ToArray());
    }

    private static IEnumerable<(MadeFrame Frame, string Name)> Named(MadeLink link, string name) =>
        link.Heard.Select(frame => (frame, name));

    private static string Write(string form, IEnumerable<(MadeFrame Frame, string Name)> rows) => string.Concat(rows.Select(row =>
        string.Format(CultureInfo.InvariantCulture, form + "\n", row.Frame.Counter, row.Frame.Rssi, row.Frame.Time, row.Name)));
}
