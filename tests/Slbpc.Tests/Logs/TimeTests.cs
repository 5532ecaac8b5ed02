using System.Globalization;

namespace Slbpc.Tests.Logs;

[TestClass]
public sealed class TimeTests
{
    private const int PauseAt = 200;

    private static readonly MadeLink Link = new();

    private static readonly Dictionary<string, (string Names, Func<DateTime, string> Write)> Clocks = new()
    {
        ["ISO"] = ("time", time => Format(time, "yyyy-MM-dd'T'HH:mm:ss.fff'Z'")),
        ["time of day"] = ("time", time => Format(time, "H:mm:ss")),
        ["two columns"] = ("date;time", time => Format(time, "dd.MM.yyyy;HH:mm:ss")),
        ["day first"] = ("when", time => Format(time.AddDays(-9), "dd/MM/yyyy HH:mm:ss")),
        ["month first"] = ("when", time => Format(time.AddDays(-9), "M/d/yyyy h:mm:ss tt")),
        ["month's name"] = ("time", time => Format(time, "d MMM yyyy HH:mm:ss")),
        ["epoch"] = ("timestamp", time => $"{(long)(time - DateTime.UnixEpoch).TotalSeconds}"),
        ["epoch in ms"] = ("timestamp", time => $"{(long)(time - DateTime.UnixEpoch).TotalMilliseconds}"),
        ["millis"] = ("millis", time => $"{(long)(time - Link.Frames[0].Time).TotalMilliseconds}"),
    };

    public static IEnumerable<string> ClockNames => Clocks.Keys;

    [TestMethod]
    [DynamicData(nameof(ClockNames))]
    public void APauseIsNamedAndStartsAStretch(string clock)
    {
        var (names, write) = Clocks[clock];
        PacketLog log = LogText.Read($"{names};seq;rssi\n" + Link.Lines(frame =>
            $"{write(frame.Time.AddHours(frame.Counter >= PauseAt ? 3 : 0))};{frame.Counter};{frame.Rssi}"));
        Link.AssertIs(log);
        int line = 2 + Link.Heard.Count(frame => frame.Counter < PauseAt);
        Assert.StartsWith($"link.csv({line}): the log pauses for 3 hours", log.Warnings.Single());
        Assert.AreEqual(
            Link.Heard.First(frame => frame.Counter >= PauseAt).Counter,
            log.Attempts.Index().Single(slot => slot.Item.StartsStretch).Index);
        Assert.AreEqual(10, log.IntervalS.Value, 1e-3);
        Assert.AreEqual(1500, log.Attempts[150].TimeS, 1e-3);
    }

    [TestMethod]
    public void AnOutageThatTheCounterExplainsIsLossesAndNoPause()
    {
        var frames = Link.Frames.Where(frame => frame.Counter is < 100 or >= 250);
        PacketLog log = LogText.Read("time,seq,rssi\n" + MadeLink.Lines(frames, frame => $"{frame.Stamp},{frame.Counter},{frame.Rssi}"));
        Assert.AreEqual((150, false), (log.Pattern().Count('.'), log.Attempts.Any(attempt => attempt.StartsStretch)));
        Assert.StartsWith("link.csv(102): 100 or more packets in a row are lost", log.Warnings.Single());
    }

    [TestMethod]
    public void ALeapOfTheCounterThatTakesNoTimeIsABreak()
    {
        PacketLog log = LogText.Read("time,seq,rssi\n" + MadeLink.Lines(Link.Frames, frame =>
            $"{frame.Stamp},{frame.Counter + (frame.Counter < PauseAt ? 0 : 256)},{frame.Rssi}"));
        Assert.AreEqual((300, true), (log.Attempts.Length, log.Attempts[PauseAt].StartsStretch));
    }

    [TestMethod]
    public void ZeroAgainAfterAnIntervalIsAnotherRestart() => Assert.AreEqual("RRRRRR.R", LogText.Read(
        "time,seq,rssi\n" + MadeLink.Lines(Link.Frames[..7], frame => $"{frame.Stamp},{"0120013"[frame.Counter]},-90")).Pattern());

    [TestMethod]
    public void StampsCoarserThanThePacketsStillGiveTheInterval()
    {
        var link = new MadeLink(frames: 3000, intervalS: 0.25);
        PacketLog log = LogText.Read("time,seq,rssi\n" + link.Lines(frame => $"{frame.Stamp},{frame.Counter},{frame.Rssi}"));
        Assert.AreEqual(0.25, log.IntervalS.Value, 0.001);
        Assert.IsEmpty(log.Warnings);
    }

    [TestMethod]
    public void ADelayIsNoClock() =>
        Assert.IsNull(LogText.Read("seq,time_ms,rssi\n" + Link.Lines(frame => $"{frame.Counter},{-frame.Rssi},{frame.Rssi}")).IntervalS);

    private static string Format(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);
}
