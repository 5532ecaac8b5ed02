using System.Globalization;
using System.Text;

namespace Slbpc.Tests.Logs;

/// <summary>One made-up link, saved in many forms: each must give back the attempts that it was written from.</summary>
[TestClass]
public sealed class SavedFormTests
{
    private static readonly Attempt[] Link = MakeLink();

    private static readonly Dictionary<string, Func<string, string>> Forms = new()
    {
        ["plain"] = text => text,
        ["semicolons"] = text => text.Replace(',', ';'),
        ["tabs"] = text => text.Replace(',', '\t'),
        ["bars"] = text => text.Replace(',', '|'),
        ["single spaces"] = text => text.Replace(',', ' '),
        ["aligned"] = text =>
            EachLine(text, line => string.Concat(line.Split(',').Select(cell => (cell.Length == 0 ? "-" : cell).PadLeft(10)))),
        ["padded"] = text => text.Replace(",", " , "),
        ["decimal commas"] = text => text.Replace(',', ';').Replace('.', ','),
        ["decimal commas and tabs"] = text => text.Replace(',', '\t').Replace('.', ','),
        ["decimal commas and spaces"] = text => text.Replace(',', ' ').Replace('.', ','),
        ["quoted decimal commas"] = text => EachLine(text, line => '"' + line.Replace(",", "\",\"").Replace('.', ',') + '"'),
        ["trailing separator"] = text => EachLine(text, line => line + ","),
        ["CRLF"] = text => text.Replace("\n", "\r\n"),
        ["CR"] = text => text.Replace('\n', '\r'),
        ["no final newline"] = text => text.TrimEnd('\n'),
        ["titles"] = text => "sep=,\nRSSI log, day 1\nPower,14\nSensitivity,-128\n\n" + text,
        ["comments and blanks"] = text => "# a walk, 3 km\n" + text.Replace("\n4", "\n\n// turned round\n,,,\n   \n4"),
        ["header as a comment"] = text => "# " + text,
        ["header repeated"] = text => text.Replace("\n5", "\n" + text[..text.IndexOf('\n')] + "\n5"),
        ["no header"] = text => text[(text.IndexOf('\n') + 1)..],
        ["no header, a title"] = text => "RSSI log, day 1\n" + text[(text.IndexOf('\n') + 1)..],
        ["other names"] = text =>
            text.Replace("seq", "Packet No.").Replace("rssi", "RSSI (dBm)").Replace("tx_dbm", "txPower").Replace("acked", "ACK/NACK"),
        ["columns reversed"] = text => EachLine(text, line => string.Join(',', line.Split(',').Reverse())),
        ["newest first"] = text => string.Join('\n', text.Split('\n').Take(1).Concat(text.Split('\n').Skip(1).Reverse())),
        ["units"] = text => text.Replace(".5,", ".5 dBm,").Replace(".25", ".25dB"),
        ["units and spaces"] = text => text.Replace(".5,", ".5 dBm,").Replace(',', ' '),
        ["minus signs"] = text => text.Replace('-', '\u2212'),
        ["serial monitor"] = text => EachLine("LoRa Receiver\n" + text, line => "12:00:01.123 -> " + line),
        ["colours"] = text => EachLine(text, line => $"\u001B[0;32m{line}\u001B[0m"),
        ["a text column"] = text => EachLine(text, line => (line[0] == 's' ? "note," : "\"a, \"\"b\"\"\",") + line),
    };

    public static IEnumerable<string> FormNames => Forms.Keys;

    [TestMethod]
    [DynamicData(nameof(FormNames))]
    public void ARowForEachAttemptReadsTheSame(string form) => AssertReads(Link, LogText.Read(Forms[form](EveryAttempt("1", "0"))));

    [TestMethod]
    [DynamicData(nameof(FormNames))]
    public void ReceptionsOnlyReadTheSame(string form) =>
        AssertReads(WithoutPowerOrSnr(), LogText.Read(Forms[form](Receptions("seq,rssi\n", "{0},{1}"))));

    [TestMethod]
    [DataRow("yes", "no")]
    [DataRow("ACK", "NACK")]
    [DataRow("True", "FALSE")]
    [DataRow("ok", "timeout")]
    [DataRow("1.0", "0.0")]
    [DataRow("1", "")]
    public void OutcomesMayBeSpelledInManyWays(string arrived, string lost) => AssertReads(Link, LogText.Read(EveryAttempt(arrived, lost)));

    [TestMethod]
    [DataRow("0", "1")]
    [DataRow("no", "yes")]
    [DataRow("ok", "lost")]
    public void AColumnMayAskWhetherThePacketWasLost(string arrived, string lost) =>
        AssertReads(Link, LogText.Read(EveryAttempt(arrived, lost).Replace("acked", "lost")));

    [TestMethod]
    [DataRow("12:00:01.123 -> Received packet 'hello {0}' with RSSI {1}")]
    [DataRow("[12:00:01] seq={0} rssi={1}dBm")]
    [DataRow("Packet #{0}, RSSI: {1} dBm, 12 bytes")]
    [DataRow("{{\"time\":\"12:00:01\",\"fCnt\":{0},\"rssi\":{1}}}")]
    [DataRow("hello {0},{1}")]
    [DataRow("0x{0:X4},{1}")]
    [DataRow("{0:F3};{1:E4}")]
    public void ValuesMayStandAmongWords(string line) =>
        AssertReads(WithoutPowerOrSnr(), LogText.Read(Receptions("Starting LoRa\n", line)));

    [TestMethod]
    [DataRow("utf-8", true)]
    [DataRow("utf-16", true)]
    [DataRow("utf-16", false)]
    [DataRow("utf-16BE", true)]
    [DataRow("utf-16BE", false)]
    [DataRow("utf-32", true)]
    [DataRow("latin1", false)]
    public void EncodingsReadTheSame(string name, bool hasMark)
    {
        var encoding = Encoding.GetEncoding(name);
        string text = EveryAttempt("1", "0").Replace("rssi", "Stärke").Replace(".5,", ".5\u00A0dBm,");
        byte[] bytes = [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
        AssertReads(Link, LogText.Read(bytes, LogText.Choosing(ColumnRole.Rssi, "Stärke")));
    }

    [TestMethod]
    public void LinesThatStraddleTheBufferAreWhole()
    {
        var log = LogText.Read(
            "seq,rssi\r\n" + string.Concat(Enumerable.Range(0, 60_000).Select(slot => $"{slot},-{90 + (slot % 17)}\r\n")) + "oops");
        CollectionAssert.AreEqual(
            Enumerable.Range(0, 60_000).Select(slot => -90f - (slot % 17)).ToArray(),
            log.Attempts.Select(attempt => attempt.RssiDbm).ToArray());
        Assert.Contains("link.csv(60002)", log.Warnings.Single());
    }

    private static void AssertReads(Attempt[] expected, PacketLog log)
    {
        CollectionAssert.AreEqual(expected, log.Attempts);
        Assert.AreEqual(0, log.SkippedRows);
    }

    private static Attempt[] MakeLink()
    {
        var random = new Random(3);
        return [.. Enumerable.Range(0, 300).Select(slot => slot is 0 or 299 || random.Next(5) > 0
            ? new Attempt(true, random.Next(2, 21), random.Next(-125, -80) + 0.5f, random.Next(2, 10) + 0.25f)
            : new Attempt(false, random.Next(2, 21), float.NaN))];
    }

    private static Attempt[] WithoutPowerOrSnr() => Array.ConvertAll(Link, attempt => attempt with { TxDbm = 0, SnrDb = float.NaN });

    private static string EveryAttempt(string arrived, string lost) =>
        "seq,tx_dbm,rssi,snr,acked\n" + string.Concat(Link.Select((attempt, slot) => attempt.Received
        ? FormattableString.Invariant($"{slot},{attempt.TxDbm},{attempt.RssiDbm},{attempt.SnrDb},{arrived}\n")
        : FormattableString.Invariant($"{slot},{attempt.TxDbm},,,{lost}\n")));

    private static string Receptions(string header, string line) => header + string.Concat(Link.Select((attempt, slot) =>
        attempt.Received ? string.Format(CultureInfo.InvariantCulture, line, slot, attempt.RssiDbm) + "\n" : ""));

    private static string EachLine(string text, Func<string, string> change) =>
        string.Concat(text.TrimEnd('\n').Split('\n').Select(line => change(line) + "\n"));
}
