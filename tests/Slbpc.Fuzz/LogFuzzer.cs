using System.Text;
using Slbpc.Logs.Reading;
using Slbpc.Tables.Logs;

namespace Slbpc.Fuzz;

/// <summary>Makes logs of random columns and formats, and spoils their cells and bytes. Some also go through the builder.</summary>
internal sealed class LogFuzzer : InputFuzzer
{
    private const int LongestGap = 1000;

    protected override Outcome Try(Random random)
    {
        var made = new RandomLog(random);
        Input = random.Next(8) switch
        {
            0 => RandomWorkbook.Of(made, random),
            1 or 2 => Spoil(made.AsJson(), random),
            3 => Spoil(made.AsLabelledText(), random),
            _ => Spoil(made.AsTable(), random),
        };
        if (random.OneIn(500))
        {
            return BuildAndEmulate(Samples.Read(random.Pick(Samples.LogProfile, Samples.LogProfile, Samples.NoiseProfile), Input));
        }

        LogOptions options = MakeOptions(random);
        LogSummary summary = random.OneIn(8) ? CheckNoise(options) : CheckLog(options);
        Expect(summary.RssiMin >= -200 && summary.RssiMax <= 0, "every reading is possible");
        Expect(double.IsFinite(summary.RssiMean + summary.RssiDeviation + summary.Autocorrelation), "the summary is finite");

        // A workbook may repeat its rows without spelling them out.
        int records = 1 + Input.Count(value => value is (byte)'\n' or (byte)'\r' or (byte)'{');
        bool isPacked = Input is [0x50, 0x4B, ..] or [0x1F, 0x8B, ..];
        Expect(isPacked || summary.Attempts - summary.Lost <= records, "no reception is invented");
        Expect(isPacked || summary.Lost <= records * LongestGap, "no counter is read as a flood of losses");
        return Outcome.Accepted;
    }

    private static byte[] Spoil(string text, Random random)
    {
        byte[] bytes = random.Pick(Encoding.UTF8, Encoding.UTF8, Encoding.UTF8, Encoding.Unicode, Encoding.Latin1).GetBytes(text);
        return random.OneIn(3) ? bytes : random.Mutate(bytes, RandomLog.Words);
    }

    private static LogOptions MakeOptions(Random random)
    {
        ColumnChoice Column() => random.Pick(
            new ColumnChoice(random.Pick(RandomLog.Headings), 0), new(null, random.Next(1, 9)), new($"payload#{random.Next(3)}", 0));
        return new LogOptions
        {
            Columns = Enum.GetValues<ColumnRole>().Where(_ => random.OneIn(30)).ToDictionary(role => role, _ => Column()),
            Senders = random.OneIn(2) ? [] : [random.Pick("all", "all", "all", "node-0")],
            Gateway = random.OneIn(20) ? "gw-1" : null,
            Region = random.Pick(null, "eu868", "us915"),
            NegateRssi = random.OneIn(30),
            RssiOffsetDb = random.OneIn(30) ? -95 : 0,
        };
    }

    private LogSummary CheckNoise(LogOptions options)
    {
        NoiseTrace trace = LogReader.ReadNoise(new MemoryStream(Input), "fuzz.txt", options);
        ExpectReadable(trace.Warnings);
        Expect(Array.TrueForAll(trace.Dbm, float.IsFinite), "every noise reading is finite");
        return LogSummary.Of(trace);
    }

    private LogSummary CheckLog(LogOptions options)
    {
        PacketLog log = LogReader.ReadPackets(new MemoryStream(Input), "fuzz.csv", options);
        ExpectReadable(log.Warnings);
        Expect(Array.TrueForAll(log.Attempts, attempt => float.IsFinite(attempt.TxDbm)), "every attempt has a power");
        Expect(Array.TrueForAll(log.Attempts, attempt => attempt.Received || float.IsNaN(attempt.RssiDbm)), "no loss has an RSSI");
        foreach (PacketLog sender in log.Senders.DefaultIfEmpty(log))
        {
            Expect(sender.IntervalS is null or (> 0 and < double.PositiveInfinity), "the interval is a time");
            bool runsOn = sender.Attempts.Zip(sender.Attempts.Skip(1)).All(pair => pair.First.TimeS <= pair.Second.TimeS);
            Expect(sender.IntervalS is null || runsOn, "time runs forward");
        }

        return LogSummary.Of(log);
    }
}
