namespace Slbpc.Tests.Logs;

/// <summary>One frame of a made-up link.</summary>
internal readonly record struct MadeFrame(int Counter, DateTime Time, int Rssi, bool Arrives)
{
    public string Stamp => Time.ToString("s", System.Globalization.CultureInfo.InvariantCulture);
}

/// <summary>A made-up link with known losses, for a test to write out in some form and read back.</summary>
internal sealed class MadeLink
{
    public MadeLink(int seed = 1, int frames = 300, int firstCounter = 0, int meanRssi = -100, double intervalS = 10, double startS = 0)
    {
        var random = new Random(seed);
        var start = new DateTime(2025, 3, 12, 23, 40, 0).AddSeconds(startS);
        bool Arrives(int at) => at < 2 || at > frames - 3 || random.Next(6) > 0;
        Frames = [.. Enumerable.Range(0, frames).Select(at => new MadeFrame(
            firstCounter + at, start.AddSeconds(at * intervalS), meanRssi + random.Next(-5, 6), Arrives(at)))];
    }

    public MadeFrame[] Frames { get; }

    public IEnumerable<MadeFrame> Heard => Frames.Where(frame => frame.Arrives);

    public static string Lines(IEnumerable<MadeFrame> frames, Func<MadeFrame, FormattableString> write) =>
        string.Concat(frames.Select(frame => FormattableString.Invariant(write(frame)) + "\n"));

    public string Lines(Func<MadeFrame, FormattableString> write) => Lines(Heard, write);

    /// <summary>Checks that a log has each loss and each reading in its place.</summary>
    public void AssertIs(PacketLog log)
    {
        Assert.AreEqual(string.Concat(Frames.Select(frame => frame.Arrives ? 'R' : '.')), log.Pattern());
        CollectionAssert.AreEqual(
            Heard.Select(frame => (float)frame.Rssi).ToArray(),
            log.Attempts.Where(attempt => attempt.Received).Select(attempt => attempt.RssiDbm).ToArray());
    }
}
