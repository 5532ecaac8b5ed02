using System.Text;
using Slbpc.Tables;
using Slbpc.Tables.Logs;

namespace Slbpc.Tests.Logs;

/// <summary>Reads logs that a test spells out.</summary>
internal static class LogText
{
    public static PacketLog Read(string text, LogOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static PacketLog Read(byte[] bytes, LogOptions options = null) => PacketLogReader.Read(new MemoryStream(bytes), "link.csv", options ?? new());

    public static NoiseTrace ReadNoise(string text) => NoiseTraceReader.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), "noise.txt", new());

    public static string Refusal(string text, LogOptions options = null) => Assert.ThrowsExactly<InputException>(() => Read(text, options)).Message;

    /// <summary>The log as a string: R for each reception and a dot for each loss.</summary>
    public static string Pattern(this PacketLog log) => string.Concat(log.Attempts.Select(attempt => attempt.Received ? 'R' : '.'));

    public static ColumnChoice Named(string name) => new(name, 0);
}
