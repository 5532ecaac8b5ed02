using System.Globalization;
using static System.FormattableString;

namespace Slbpc.Fuzz;

/// <summary>A random log with some spoilt cells, which can be written in each of the text formats.</summary>
internal sealed class RandomLog
{
    public static readonly string[] Words =
    [
        "", " ", "\"", ",", ";", "\t", "\r", "\n", "\0", "#", "-", ".", "=", "[", "]", "{", "}", ":", "<", "'", "\\", "\\ud800", "->",
        "12:00:01.123 -> ", "\u001B[0m", "\u001B[", "\uFEFF", "\u2212", "dBm", "mW", "rssi", "NaN", "null", "-Infinity", "1e308", "-1e-400",
        "1e2147483648", "0x", "0xFFFFFFFF", "0", "1", "-1", "-199.99999999", "-1e-15", "255", "65535", "171621", "1,000", "99999999999999",
        "-99999999999999", new string('9', 400), "ACK", "no", "timeout", "SF7BW125", "DR9", "2999-12-31T23:59:60+99:99", "31/02/2025",
        "23:59:59 PM", "\"rxInfo\":[{", "\"uplink_message\":", new string('[', 70), "\"phyPayload\":\"QAEAAAAAAQABAAAA\",",
    ];

    /// <summary>The first ten are what the columns hold.</summary>
    public static readonly string[] Headings =
    [
        "seq", "rssi", "tx_dbm", "snr", "ack", "time", "device", "gateway", "datr", "payload",
        "id", "lost", "status", "noise", "#", "GW RSSI", "none", "", "date", "dr", "bw", "tx_mw", "total", "x",
    ];

    private const int Kinds = 10;

    private readonly Random _random;

    public RandomLog(Random random)
    {
        _random = random;
        int[] columns = [.. Enumerable.Range(0, Kinds).Where(column => column == 1 || random.Next(6) < (column < 6 ? 4 : 2))];
        random.Shuffle(columns);
        Names = Array.ConvertAll(columns, column => random.OneIn(10) ? random.Pick(Headings) : Headings[column]);
        Rows = [.. MakeRows().Select(cells => Array.ConvertAll(columns, column => random.OneIn(80) ? random.Pick(Words) : cells[column]))];
        if (random.OneIn(10))
        {
            Array.Reverse(Rows);
        }
    }

    public string[] Names { get; }

    public string[][] Rows { get; }

    public string AsTable()
    {
        string separator = _random.Pick(",", ",", ";", "\t", " ", ", ");
        return Lines((_random.OneIn(4) ? Rows : Rows.Prepend(Names)).Select(row => string.Join(separator, row)));
    }

    public string AsLabelledText()
    {
        string stamp = _random.Pick("", "09:00:01.123 -> ", "[SX1262] ");
        (string mark, string between) = _random.Pick(("=", " "), (": ", ", "), (":\t", "\n" + stamp), (" ", " "));
        string title = _random.Pick("", "\n", "Received packet!\n");
        return Lines(Rows.Select(row => title + stamp + string.Join(between, Names.Zip(row, (name, cell) => name + mark + cell))));
    }

    public string AsJson()
    {
        static string Value(string cell) =>
            cell.Length == 0 ? "null" : decimal.TryParse(cell, CultureInfo.InvariantCulture, out _) ? cell : $"\"{cell}\"";
        string Members(string[] row, bool ofGateway) => string.Concat(Names.Zip(row)
            .Where(member => member.First is "rssi" or "snr" or "gateway" == ofGateway)
            .Select(member => $"\"{member.First.Replace("seq", "fCnt")}\":{Value(member.Second)},"));
        string template = _random.Pick(
            "{OWN HEARD \"v\":1}",
            "{OWN \"rxInfo\":[{HEARD \"v\":1},{\"rssi\":-110}]}",
            "{\"uplink_message\":{OWN \"rx_metadata\":[{HEARD \"v\":1}]}}",
            "{\"hops\":[{HEARD \"v\":[[1],{}]}], OWN \"v\":1}");
        var records =
            Rows.Select(row => template.Replace("OWN", Members(row, ofGateway: false)).Replace("HEARD", Members(row, ofGateway: true)));
        return _random.Next(5) switch
        {
            0 => Lines(records),
            1 => Lines(records.Select(record => "app/1/up " + record)),
            2 => $"[{string.Join(",\n", records)}]",
            3 => $"{{\"device\":\"a\",\"packets\":[{string.Join(',', records)}]}}",
            _ => string.Concat(records).Replace(",", ",\n  "),
        };
    }

    private static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    private IEnumerable<string[]> MakeRows()
    {
        long counter = _random.Pick(0, 240, 65_520, -20, uint.MaxValue - 9L);
        int modulus = _random.Pick(10, 256, 65_536, int.MaxValue);
        (double loss, double spread) = (_random.Pick(0, 0.1, 0.1, 0.6, 1), _random.Pick(0, 3, 10, 60));
        (int level, int powers, int senders) = (_random.Pick(-100, -100, -125, -195, -5), _random.Pick(1, 1, 20), _random.Pick(1, 1, 1, 3));
        string timeFormat = _random.Pick("s", "HH:mm:ss.fff", "dd/MM/yyyy HH:mm", "ss");
        var time = new DateTime(2025, 3, 4, 23, 58, 0);
        for (int rows = _random.Pick(1, 3, 10, 40, 120); rows > 0; rows--)
        {
            bool lost = _random.NextDouble() < loss;
            string Heard(double value) => lost ? "" : Invariant($"{Math.Round(value + (spread * _random.NextDouble()), 1)}");
            counter = _random.OneIn(40) ? 0 : (counter + _random.Pick(1, 1, 1, 1, 1, 1, 0, 3)) % modulus;
            time = time.AddSeconds(_random.OneIn(40) ? _random.Pick(-4000, 70_000) : 5);
            yield return
            [
                Invariant($"{counter}"), Heard(level), $"{_random.Next(powers)}", Heard(-5), lost ? "0" : "1",
                time.ToString(timeFormat, CultureInfo.InvariantCulture), $"node-{_random.Next(senders)}", $"gw-{_random.Next(2)}",
                $"SF{_random.Next(7, 13)}BW125", Invariant($"probe:{counter}:3.9V"),
            ];
        }
    }
}
