namespace Slbpc.Tables.Logs;

/// <summary>Reads a noise trace: a reading in dBm on each line, alone or in a column.</summary>
internal static class NoiseTraceReader
{
    public static NoiseTrace Read(Stream stream, string path, LogOptions options)
    {
        var warnings = new List<string>();
        var layout = LogLayout.Of(stream, path, options);
        var column = new ColumnFinder(layout, path, options, warnings).FindNoise();
        var readings = new List<float>();
        using var rows = new LogRows(stream, path, layout, options);
        while (rows.MoveNext())
        {
            float dbm = rows.Dbm(column);
            if (float.IsNaN(dbm))
            {
                rows.Skip();
            }
            else
            {
                rows.Accept();
                readings.Add(dbm);
            }
        }

        rows.Skipped.Report(path, readings.Count, warnings);
        return new NoiseTrace([.. readings], rows.Skipped.Count) { Warnings = warnings };
    }
}
