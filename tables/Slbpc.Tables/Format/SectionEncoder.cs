using Slbpc.Runtime;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Format;

/// <summary>The sections of a format 2 table, to and from their bytes. See docs/table-format.md.</summary>
internal static class SectionEncoder
{
    /// <summary>By their code in the table.</summary>
    private static readonly AckReading[] Readings = [AckReading.Frame, AckReading.AckSignal, AckReading.None];

    public static int Sixteenths(double db) => (int)Math.Round(db * 16);

    public static void Write(BinaryWriter writer, RadioSpec radio, LearningSpec learning)
    {
        WriteSection(writer, TableFormat.RatesSection, RatesOf(radio));
        WriteSection(writer, TableFormat.LearningSection, BytesOf(learning));
        writer.Write((byte)TableFormat.EndOfSections);
    }

    public static LearningSpec ReadLearning(ReadOnlySpan<byte> body) => new(
        Readings[body[TableFormat.ReadingsAt]],
        (sbyte)body[TableFormat.AckDbmAt],
        body[TableFormat.StartGainAt] - TableFormat.ReadingOffset,
        body[TableFormat.LeastGainAt] - TableFormat.ReadingOffset,
        body[TableFormat.StartSpreadAt] / 16.0,
        body[TableFormat.FirstProbeAt],
        Array.ConvertAll(body.Slice(TableFormat.SpreadEdgesAt, body[TableFormat.SpreadEdgeCountAt]).ToArray(), edge => edge / 16.0));

    private static void WriteSection(BinaryWriter writer, int kind, byte[] body)
    {
        writer.Write((byte)kind);
        writer.Write(checked((ushort)body.Length));
        writer.Write(body);
    }

    private static byte[] RatesOf(RadioSpec radio)
    {
        bool several = radio.Rates.Length > 1;
        List<byte> body = [(byte)radio.Rates.Length, (byte)(several ? radio.Dbm.Length : 0)];
        if (several)
        {
            body.AddRange(radio.Dbm.Select(dbm => (byte)dbm));
            body.AddRange(radio.Rungs.Select(rung => (byte)rung.Rate));
        }

        foreach (Rate rate in radio.Rates)
        {
            int width = rate.Modulation?.BandwidthHz ?? rate.BitsPerSecond;
            int sensitivity = Math.Clamp(Sixteenths(-rate.SensitivityDbm), 0, TableFormat.MaxSensitivity);
            int snr = Math.Clamp(Sixteenths(rate.RequiredSnrDb), -TableFormat.MaxSnr, TableFormat.MaxSnr);
            body.AddRange((byte)(rate.Modulation?.SpreadingFactor ?? 0), (byte)width, (byte)(width >> 8), checked((byte)(width >> 16)));
            body.AddRange((byte)sensitivity, (byte)(sensitivity >> 8), (byte)snr, (byte)(snr >> 8));
        }

        return [.. body];
    }

    private static byte[] BytesOf(LearningSpec learning) =>
    [
        (byte)Array.IndexOf(Readings, learning.Reading),
        (byte)learning.AckDbm,
        ToByte(learning.StartGainDb + TableFormat.ReadingOffset),
        ToByte(learning.LeastGainDb + TableFormat.ReadingOffset),
        ToByte(Sixteenths(learning.StartSpreadDb)),
        (byte)learning.FirstProbe,
        (byte)learning.SpreadEdgesDb.Length,
        .. learning.SpreadEdgesDb.Select(edge => ToByte(Sixteenths(edge))),
    ];

    private static byte ToByte(int value) => (byte)Math.Clamp(value, 0, byte.MaxValue);
}
