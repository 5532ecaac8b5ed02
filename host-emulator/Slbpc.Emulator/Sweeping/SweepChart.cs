using OxyPlot.Legends;
using Slbpc.Emulator.Charts;
using Slbpc.Emulator.Reports;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Sweeping;

/// <summary>A sweep as one SVG of four charts: three figures against the parameter, and the trade-off between two of them.</summary>
internal static class SweepChart
{
    /// <summary>Figures further apart than this get a logarithmic axis.</summary>
    private const double WideRange = 20;

    public static string Of(Profile profile, string parameter, IReadOnlyList<SweepPoint> points)
    {
        Chart Draw(string title, string across, Func<double, Outcome, double> x, string up, Func<Outcome, double> y)
        {
            (double X, double Y) Place(SweepPoint point, string name) => point.Comparison is { } comparison
                ? (x(point.Value, Outcome.Of(comparison[name])), y(Outcome.Of(comparison[name])))
                : (double.NaN, double.NaN);

            (string Name, (double X, double Y)[] Points)[] curves =
            [
                .. from name in Outcome.Rivals(profile.Channel).Reverse()
                   select (name, points.OrderBy(point => point.Value).Select(point => Place(point, name)).ToArray()),
            ];
            (double X, double Y)[] all = [.. curves.SelectMany(curve => curve.Points)];
            var chart = new Chart(title, ScaleFor(across, all.Select(at => at.X)), ScaleFor(up, all.Select(at => at.Y)));
            chart.Model.Legends[0].LegendItemOrder = LegendItemOrder.Reverse;
            return curves.Aggregate(chart, (drawn, curve) => drawn.DottedLine(curve.Name, Look.Of(curve.Name), curve.Points));
        }

        Chart Against(string title, string up, Func<Outcome, double> y) => Draw(title, parameter, (value, _) => value, up, y);
        string energy = Outcome.EnergyTitle(profile.Channel).Replace(" delivered", "");
        return Svg.Grid($"Sweep of {parameter}",
        [
            profile.Objective is Costs ? Against("Cost", "Cost of a run (cost units)", outcome => outcome.Cost)
                : profile.Node is not null ? Against("Battery", "Battery life (days)", outcome => outcome.BatteryDays)
                : Against("Delay", "Mean delay (slots)", outcome => outcome.DelaySlots),
            Against("Energy per delivered packet", energy, outcome => outcome.Energy),
            Against("Delivery", "Delivered (%)", outcome => 100 * outcome.Delivery),
            Draw("Energy against delivery", energy, (_, outcome) => outcome.Energy, "Delivered (%)", outcome => 100 * outcome.Delivery),
        ]);
    }

    private static Scale ScaleFor(string title, IEnumerable<double> values)
    {
        double[] drawn = [.. values.Where(double.IsFinite).DefaultIfEmpty()];
        bool isWide = drawn.Min() > 0 && drawn.Max() > WideRange * drawn.Min();
        return new Scale(title) { Logarithmic = isWide && !title.EndsWith("(%)", StringComparison.Ordinal) };
    }
}
