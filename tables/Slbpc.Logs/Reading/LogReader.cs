using Slbpc.Logs.Columns;
using Slbpc.Logs.Formats;
using Slbpc.Logs.Records;
using Slbpc.Logs.Sheets;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Reading;

/// <summary>Reads logs in any of the known formats. Whatever cannot be used throws an <see cref="InputException"/>.</summary>
public static class LogReader
{
    /// <summary>Reads a packet log: a row for each attempt, or receptions with a counter.</summary>
    public static PacketLog ReadPackets(string path, LogOptions options) =>
        TextFile.Read(path, LogLimits.Bytes, stream => ReadPackets(stream, path, options));

    /// <summary>Reads a packet log from a seekable stream, which is left open. The name stands for it in messages.</summary>
    public static PacketLog ReadPackets(Stream stream, string name, LogOptions options) =>
        Read(stream, name, options, (source, notes) => PacketLogBuilder.Build(new ColumnPool(source, notes, options)));

    /// <summary>Reads a noise trace: a reading in dBm on each line, alone or in a column.</summary>
    public static NoiseTrace ReadNoise(string path, LogOptions options) =>
        TextFile.Read(path, LogLimits.Bytes, stream => ReadNoise(stream, path, options));

    /// <summary>Reads a noise trace from a seekable stream, which is left open. The name stands for it in messages.</summary>
    public static NoiseTrace ReadNoise(Stream stream, string name, LogOptions options) =>
        Read(stream, name, options, (source, notes) => new NoiseCollector(new ColumnPool(source, notes, options)).Collect());

    /// <summary>Whether a file is plainly a noise trace: a bare list of readings, or a table with noise and no RSSI.</summary>
    public static bool IsNoiseTrace(string path, LogOptions options) =>
        TextFile.Read(path, LogLimits.Bytes, stream => Read(stream, path, options, (source, _) => HoldsOnlyNoise(source.Fields)));

    private static bool HoldsOnlyNoise(IReadOnlyList<Field> fields) =>
        (fields.Count == 1 || fields.Any(field => field.Meaning == Meaning.Noise))
        && !fields.Any(field => field.Meaning is Meaning.Rssi or Meaning.Signal or Meaning.Ack);

    private static T Read<T>(Stream stream, string name, LogOptions options, Func<IRecordSource, Notes, T> read)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(options);
        var notes = new Notes(name);
        using Stream? unpacked = Unpacker.Unpack(stream, notes, options.Sheet);
        if (unpacked is null && options.Sheet is not null)
        {
            notes.Warn("is not a workbook, so the sheet that is named has no effect.");
        }

        return read(FormatFinder.Open(unpacked ?? stream, notes, options), notes);
    }
}
