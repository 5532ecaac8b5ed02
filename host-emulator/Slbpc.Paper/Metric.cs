using Slbpc.Emulator.Reports;
using Slbpc.Tables.Evaluation;

namespace Slbpc.Paper;

/// <summary>A figure that the paper plots, both exactly and as sampled.</summary>
internal sealed record Metric(string Column, string Title, string Unit, Func<Totals, double> OfTotals, Func<Tally, double> OfTally)
{
    public static Metric Cost { get; } = new("cost", "Total cost of a run (cost units)", "cost units", totals => totals.Cost, tally => tally.Cost / tally.Runs);

    public static Metric Drops { get; } = new("dropPercent", "Packets dropped (%)", "percentage points", totals => 100 * (1 - totals.Delivery), tally => 100 * (1 - tally.Delivery));

    public static Metric Power { get; } = new("powerPerPacket", "Power per packet (power × slots)", "power × slots", totals => totals.Energy / totals.Packets, tally => tally.Energy / tally.Packets);

    public static Metric Time { get; } = new("slots", "Time to empty the queue (slots)", "slots", totals => totals.Slots, tally => tally.Slots / tally.Runs);

    public static string ToCsv(string parameter, IEnumerable<Trial> trials, params Metric[] metrics) => Csv.Of(
        ["policy", parameter, "runs", .. metrics.SelectMany(metric => new[] { metric.Column, metric.Column + "Ci95", metric.Column + "Exact" })],
        trials.Select(trial => (object?[])[trial.Policy, trial.Parameter, Tally.Sum(trial.Batches).Runs, .. metrics.SelectMany(metric => metric.Cells(trial))]));

    public double Exact(Trial trial) => OfTotals(trial.Exact);

    /// <summary>NaN for a trial that was not sampled.</summary>
    public double Sampled(Trial trial) => OfTally(Tally.Sum(trial.Batches));

    private object?[] Cells(Trial trial) => [Sampled(trial), Estimate.Of(trial.Batches, OfTally).Ci95, Exact(trial)];
}
