using System.Globalization;

namespace Slbpc.Tables.Logs;

/// <summary>Reads a noise trace: a reading in dBm on each line.</summary>
internal static class NoiseTraceReader
{
    public static NoiseTrace Read(Stream stream, string path, LogOptions options)
    {
        using var reader = TextFile.Decode(stream, path);
        var readings = new List<float>();
        int skipped = 0;
        while (reader.ReadLine() is { } line)
        {
            if (float.TryParse(line, CultureInfo.InvariantCulture, out float dbm))
            {
                readings.Add((options.NegateRssi ? -dbm : dbm) + (float)options.RssiOffsetDb);
            }
            else if (!string.IsNullOrWhiteSpace(line))
            {
                skipped++;
            }
        }

        return new NoiseTrace([.. readings], skipped);
    }
}
