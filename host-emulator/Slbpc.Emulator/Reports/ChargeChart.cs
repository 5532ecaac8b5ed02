using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Comparing;
using Slbpc.Emulator.Wording;

namespace Slbpc.Emulator.Reports;

/// <summary>Where a node's charge goes under each of a few controllers, and how long the battery then lasts.</summary>
internal static class ChargeChart
{
    private const double RoomForLabels = 1.35;

    /// <summary>In the order in which they are stacked. Neighbours differ in lightness too.</summary>
    public static IReadOnlyList<(string Name, OxyColor Colour, Func<BatteryLife, double> MahPerDay)> Parts { get; } =
    [
        ("sending", Look.Blue, life => life.TransmitMah),
        ("listening", Look.Sky, life => life.ListenMah),
        ("processor", Look.Red, life => life.ProcessorMah),
        ("sleep", Look.Ink, life => life.SleepMah),
        ("self-discharge", Look.Grey, life => life.SelfDischargeMah),
    ];

    /// <param name="rows">From the top.</param>
    public static Chart Of(IEnumerable<(string Name, BatteryLife Life)> rows)
    {
        (string Name, BatteryLife Life)[] bars = [.. rows.Where(row => double.IsFinite(row.Life.TotalMah)).Reverse()];
        double longest = bars.Select(bar => bar.Life.TotalMah).Where(mah => mah > 0).DefaultIfEmpty(1).Max();
        var chart = new Chart(
            "Where the charge goes",
            new Scale("Charge used (mAh a day)", 0, RoomForLabels * longest) { Grid = false },
            Scale.Named("", [.. bars.Select(bar => bar.Name)], Math.Max(1, bars.Length)))
        {
            Height = 260,
        };
        foreach ((int row, (_, BatteryLife life)) in bars.Index())
        {
            double start = 0;
            foreach ((string name, OxyColor colour, Func<BatteryLife, double> part) in Parts.Where(part => part.MahPerDay(life) > 0))
            {
                double end = start + part(life);
                chart.BarPart(row == 0 ? name : null, row, start, end, colour);
                start = end;
            }

            chart.Bar(row, start, OxyColors.Transparent, $"{Numbers.Days(life.Days)} days");
        }

        return chart;
    }
}
