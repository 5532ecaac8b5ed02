using System.Text;
using Slbpc.Logs.Reading;
using Slbpc.Tables;

namespace Slbpc.Tests.Logs;

/// <summary>Reads logs that a test spells out.</summary>
internal static class LogText
{
    public static PacketLog Read(string text, LogOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static PacketLog Read(byte[] bytes, LogOptions options = null) =>
        LogReader.ReadPackets(new MemoryStream(bytes), "link.csv", options ?? new());

    public static NoiseTrace ReadNoise(string text) =>
        LogReader.ReadNoise(new MemoryStream(Encoding.UTF8.GetBytes(text)), "noise.txt", new());

    public static string Refusal(string text, LogOptions options = null) => Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, LogOptions options = null) =>
        Assert.ThrowsExactly<InputException>(() => Read(bytes, options)).Message;

    /// <summary>The log as a string: R for each reception and a dot for each loss.</summary>
    public static string Pattern(this PacketLog log) => string.Concat(log.Attempts.Select(attempt => attempt.Received ? 'R' : '.'));

    public static LogOptions Choosing(ColumnRole role, string name, int number = 0) => new LogOptions().And(role, name, number);

    public static LogOptions And(this LogOptions options, ColumnRole role, string name, int number = 0) =>
        options with { Columns = new Dictionary<ColumnRole, ColumnChoice>(options.Columns) { [role] = new(name, number) } };
}
