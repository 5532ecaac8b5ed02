using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Wording;
using Slbpc.Runtime;
using Slbpc.Tables.Format;
using static System.FormattableString;

namespace Slbpc.Emulator.Reports;

/// <summary>A learning table's rung for each attempt against the path gain, on the most different kinds of link.</summary>
internal sealed class LearnedPolicyCharts(TableView view, LearningSpec learning)
{
    private const int MostTicks = 8;

    /// <summary>The two outer bands have no end, and are drawn this wide.</summary>
    private const int OuterBandDb = 5;

    private static readonly Look[] Looks =
    [
        new(Look.Blue),
        new(Look.Green, Dashes: LineStyle.LongDash),
        new(Look.Orange, Dashes: LineStyle.Dash),
        new(Look.Purple, Dashes: LineStyle.Dot),
    ];

    private readonly PolicyTable _table = view.Table;

    /// <summary>An axis of a real radio's levels, named by their power and rate.</summary>
    public static Scale RungScale(PolicyTable table, int mostTicks) =>
        Scale.Named("Power (dBm)", [.. Enumerable.Range(0, table.RungCount).Select(table.LevelName)], mostTicks) with { Grid = true };

    public Chart[] Charts() => Array.ConvertAll(TableWords.Sample(0, learning.SpreadEdgesDb.Length, 2), Draw);

    private Chart Draw(int spreadClass)
    {
        int[] edges = view.Edges;
        (int lowest, int highest) = (edges.FirstOrDefault(learning.StartGainDb), edges.LastOrDefault(learning.StartGainDb));
        int[] ends = [lowest - OuterBandDb, .. edges, highest + OuterBandDb];
        string steadiness = learning.SpreadEdgesDb.Length == 0 ? "A" : spreadClass == 0 ? "A steady" : "An unsteady";
        var chart = new Chart(
            $"{steadiness} link",
            new Scale("Path gain, as the device has learned it (dB)", ends[0], ends[^1]),
            RungScale(_table, MostTicks));
        chart.Model.Subtitle = learning.ClassName(spreadClass);
        foreach ((int attempt, Look look) in TableWords.Sample(1, view.DeadlineAt(1), Looks.Length).Zip(Looks))
        {
            int LevelAt(int band) => _table.LevelAt(1, view.DeadlineAt(1) - attempt + 1, view.StateOf(spreadClass, band));
            IEnumerable<(double, double)> steps =
                from band in Enumerable.Range(0, view.BandCount)
                from end in ends[band..(band + 2)]
                select ((double)end, LevelAt(band) == PowerController.Wait ? double.NaN : LevelAt(band));
            chart.Line(Invariant($"{(attempt == 1 ? "attempt " : "")}{attempt}"), look, steps);
        }

        return chart;
    }
}
