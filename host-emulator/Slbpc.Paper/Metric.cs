using Slbpc.Emulator.Reports;
using Slbpc.Tables.Evaluation;

namespace Slbpc.Paper;

/// <summary>A figure that the paper plots, both exactly and as sampled.</summary>
internal sealed record Metric(string Column, string Title, string Unit, Func<Totals, double> OfTotals, Func<Tally, double> OfTally)
{
    public static Metric Cost { get; } = new(
        Column: "cost",
        Title: "Total cost of a run (cost units)",
        Unit: "cost units",
        totals => totals.Cost,
        tally => tally.Cost / tally.Runs);

    public static Metric Drops { get; } = new(
        Column: "dropPercent",
        Title: "Packets dropped (%)",
        Unit: "percentage points",
        totals => 100 * (1 - totals.Delivery),
        tally => 100 * (1 - tally.Delivery));

    public static Metric Power { get; } = new(
        Column: "powerPerPacket",
        Title: "Power per packet (power × slots)",
        Unit: "power × slots",
        totals => totals.Energy / totals.Packets,
        tally => tally.Energy / tally.Packets);

    public static Metric Time { get; } = new(
        Column: "slots",
        Title: "Time to empty the queue (slots)",
        Unit: "slots",
        totals => totals.Slots,
        tally => tally.Slots / tally.Runs);

    private string[] Headings => [Column, Column + "Ci95", Column + "Exact"];

    public static string ToCsv(string parameter, IEnumerable<Trial> trials, params Metric[] metrics)
    {
        object?[] Row(Trial trial) =>
            [trial.Policy, trial.Parameter, Tally.Sum(trial.Batches).Runs, .. metrics.SelectMany(metric => metric.Cells(trial))];

        return Csv.Of(["policy", parameter, "runs", .. metrics.SelectMany(metric => metric.Headings)], trials.Select(Row));
    }

    public double Exact(Trial trial) => OfTotals(trial.Exact);

    /// <summary>NaN for a trial that was not sampled.</summary>
    public double Sampled(Trial trial) => OfTally(Tally.Sum(trial.Batches));

    private object?[] Cells(Trial trial) => [Sampled(trial), Estimate.Of(trial.Batches, OfTally).Ci95, Exact(trial)];
}
