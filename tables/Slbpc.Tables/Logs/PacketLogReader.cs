using System.Globalization;

namespace Slbpc.Tables.Logs;

/// <summary>Reads a comma-separated packet log with a header.</summary>
internal static class PacketLogReader
{
    public static PacketLog Read(Stream stream, string path, LogOptions options)
    {
        using var reader = TextFile.Decode(stream, path);
        string[] header = (reader.ReadLine() ?? "").Split(',');
        int Find(ColumnChoice? choice, params string[] names) =>
            choice is { Name: null } ? choice.Number - 1 : Array.FindIndex(header, name => choice is null ? names.Contains(name) : name == choice.Name);
        int rssi = Find(options.Rssi, "rssi");
        int sequence = Find(options.Sequence, "seq", "id");
        int ack = Find(options.Ack, "ack", "acked", "received");
        int power = Find(options.Power, "tx_power", "tx_dbm");
        int snr = Find(options.Snr, "snr");
        if (rssi < 0)
        {
            throw new InputException(path, 1, "no column is called rssi. Name it with channel.columns.rssi.");
        }

        var attempts = new List<Attempt>();
        float previous = float.NaN;
        while (reader.ReadLine()?.Split(',') is { } cells)
        {
            float Cell(int column) => column >= 0 && column < cells.Length && float.TryParse(cells[column], CultureInfo.InvariantCulture, out float value) ? value : float.NaN;
            float txDbm = power < 0 ? 0 : Cell(power);
            for (float missing = previous + 1; ack < 0 && missing < Cell(sequence); missing++)
            {
                attempts.Add(new Attempt(false, txDbm, float.NaN));
            }

            previous = Cell(sequence);
            attempts.Add(ack < 0 || Cell(ack) == 1 ? new Attempt(true, txDbm, Cell(rssi), Cell(snr)) : new Attempt(false, txDbm, float.NaN));
        }

        return new PacketLog([.. attempts]) { HasPower = power >= 0 };
    }
}
