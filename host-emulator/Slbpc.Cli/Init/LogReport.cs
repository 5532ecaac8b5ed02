using Slbpc.Tables.Logs;
using static System.FormattableString;

namespace Slbpc.Cli.Init;

/// <summary>What `init` read, in words.</summary>
internal static class LogReport
{
    private const int MostSendersListed = 16;

    public static string[] Of(PacketLog log, string name)
    {
        LogSummary summary = LogSummary.Of(log);
        (float least, float most) = log.PowerRange();
        string columns =
            string.Join(", ", log.Columns.Select(column => $"{column.Role.ToString().ToLowerInvariant()} = {column.Description}"));
        string sender = log.Sender is null ? "" : $", sender {UserText.Quote(log.Sender)}";
        return
        [
            $"{name}{sender}: {Counts(summary)}, {Skipped(summary)}.",
            .. log.Senders.Take(MostSendersListed).Select(OfSender),
            $"Columns: {columns}.",
            $"RSSI: {Spread(summary)}" + (log.HasPower ? Invariant($" Power: {least:0.##} to {most:0.##}.") : ""),
            .. log.Senders.Count == 0 ? [Pace("link", summary)] : Array.Empty<string>(),
        ];
    }

    public static string[] Of(NoiseTrace trace, string name)
    {
        LogSummary summary = LogSummary.Of(trace);
        return [$"{name}: {summary.Attempts} noise readings, {Skipped(summary)}.", $"Noise: {Spread(summary)}", Pace("noise", summary)];
    }

    private static string OfSender(PacketLog log) => $"Sender {UserText.Quote(log.Sender ?? "")}: {Counts(LogSummary.Of(log))}.";

    private static string Counts(LogSummary summary) =>
        Invariant($"{summary.Attempts} attempts, {summary.Lost} lost ({100.0 * summary.Lost / summary.Attempts:0.0}%)");

    private static string Skipped(LogSummary summary) => summary.SkippedRows == 1 ? "1 row skipped" : $"{summary.SkippedRows} rows skipped";

    private static string Spread(LogSummary summary) =>
        Invariant($"mean {summary.RssiMean:0.0} dBm, deviation {summary.RssiDeviation:0.0} dB, ")
        + Invariant($"from {summary.RssiMin:0.#} to {summary.RssiMax:0.#} dBm.");

    private static string Pace(string subject, LogSummary summary)
    {
        string pace = summary.Autocorrelation switch
        {
            >= 0.8 => "slowly",
            >= 0.4 => "at a moderate pace",
            _ => "quickly, so one slot says little about the next",
        };
        return summary.RssiDeviation == 0
            ? $"The {subject} never changes."
            : Invariant($"The {subject} changes {pace}: autocorrelation {summary.Autocorrelation:0.00} from slot to slot.");
    }
}
