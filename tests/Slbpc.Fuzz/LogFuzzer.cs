using System.Globalization;
using System.Text;
using Slbpc.Tables.Logs;

namespace Slbpc.Fuzz;

/// <summary>Makes logs of random columns and forms, and spoils their cells and bytes. Some that are accepted also go through the builder.</summary>
internal sealed class LogFuzzer : InputFuzzer
{
    private static readonly string[] Words =
    [
        "", " ", "\"", ",", ";", "\t", "\r", "\n", "\0", "#", "-", ".", "=", "[", "->", "12:00:01.123 -> ", "\u001B[0m", "\u001B[", "\uFEFF", "\u2212", "dBm", "rssi",
        "NaN", "-Infinity", "1e308", "-1e-400", "1e2147483648", "0x", "0xFFFFFFFF", "0", "1", "-1", "-199.99999999", "-1e-15", "255", "65535", "171621", "1,000",
        "99999999999999", "-99999999999999", new string('9', 400), "ACK", "no", "timeout",
    ];

    private static readonly string[] Headings = ["seq", "rssi", "tx_dbm", "snr", "ack", "id", "time", "lost", "status", "noise", "#", "GW RSSI", "none", ""];

    protected override Outcome Try(Random random)
    {
        byte[] bytes = random.Pick(Encoding.UTF8, Encoding.UTF8, Encoding.UTF8, Encoding.Unicode, Encoding.Latin1).GetBytes(MakeLog(random));
        Input = random.OneIn(3) ? bytes : random.Mutate(bytes, Words);
        if (random.OneIn(500))
        {
            return BuildAndEmulate(Samples.Read(random.Pick(Samples.LogProfile, Samples.LogProfile, Samples.NoiseProfile), Input));
        }

        ColumnChoice Column() => random.OneIn(12) ? random.Pick(new ColumnChoice(random.Pick(Headings), 0), new ColumnChoice(null, random.Next(1, 7))) : null;
        var options = new LogOptions { Rssi = Column(), Sequence = Column(), Ack = Column(), Power = Column(), Snr = Column(), NegateRssi = random.OneIn(30) };
        LogSummary summary = random.OneIn(5) ? CheckNoise(options) : CheckLog(options);
        Expect(summary.RssiMin >= LogRows.WeakestDbm && summary.RssiMax <= 0, "every reading is possible");
        Expect(double.IsFinite(summary.RssiMean + summary.RssiDeviation + summary.Autocorrelation), "the summary is finite");
        int lines = 1 + Input.Count(value => value is (byte)'\n' or (byte)'\r');
        Expect(summary.Attempts - summary.Lost + summary.SkippedRows <= lines, "no reception is invented");
        Expect(summary.Lost <= lines * CounterTrack.LongestGap, "no counter is read as a flood of losses");
        return Outcome.Accepted;
    }

    private static string MakeLog(Random random)
    {
        int[] columns = [.. Enumerable.Range(0, 5).Where(column => column == 1 || !random.OneIn(3))];
        random.Shuffle(columns);
        string[] names = Array.ConvertAll(columns, column => random.OneIn(10) ? random.Pick(Headings) : Headings[column]);
        string separator = random.Pick(",", ",", ";", "\t", " ", ", ");
        bool isLabelled = random.OneIn(6);
        var text = new StringBuilder(isLabelled || random.OneIn(4) ? "" : string.Join(separator, names) + "\n");
        long counter = random.Pick(0, 240, 65_520, -20, uint.MaxValue - 9L);
        int modulus = random.Pick(10, 256, 65_536, int.MaxValue);
        (double loss, double spread, int level) = (random.Pick(0, 0.1, 0.1, 0.6, 1), random.Pick(0, 3, 10, 60), random.Pick(-100, -100, -125, -195, -5));
        int powers = random.Pick(1, 1, 20);
        for (int rows = random.Pick(1, 3, 10, 40, 120); rows > 0; rows--)
        {
            bool lost = random.NextDouble() < loss;
            string Heard(double value) => lost ? "" : Math.Round(value + (spread * random.NextDouble()), 1).ToString(CultureInfo.InvariantCulture);
            counter = (counter + random.Pick(1, 1, 1, 1, 1, 1, 0, 3)) % modulus;
            string[] cells = [FormattableString.Invariant($"{counter}"), Heard(level), $"{random.Next(powers)}", Heard(-5), lost ? "0" : "1"];
            text.AppendJoin(separator, columns.Select((column, at) => (isLabelled ? names[at] + "=" : "") + (random.OneIn(60) ? random.Pick(Words) : cells[column]))).Append('\n');
        }

        return text.ToString();
    }

    private LogSummary CheckNoise(LogOptions options)
    {
        NoiseTrace trace = NoiseTraceReader.Read(new MemoryStream(Input), "fuzz.txt", options);
        ExpectReadable(trace.Warnings);
        Expect(Array.TrueForAll(trace.Dbm, float.IsFinite), "every noise reading is finite");
        return LogSummary.Of(trace);
    }

    private LogSummary CheckLog(LogOptions options)
    {
        PacketLog log = PacketLogReader.Read(new MemoryStream(Input), "fuzz.csv", options);
        ExpectReadable(log.Warnings);
        Expect(Array.TrueForAll(log.Attempts, attempt => float.IsFinite(attempt.TxDbm) && (attempt.Received || float.IsNaN(attempt.RssiDbm))), "every attempt has a power, and no loss an RSSI");
        return LogSummary.Of(log);
    }
}
