using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace Slbpc.Emulator.Charts;

/// <summary>An axis. Its title carries the unit. Ends that are not given follow the data.</summary>
internal sealed record Scale(string Title, double Min = double.NaN, double Max = double.NaN)
{
    public bool Logarithmic { get; init; }

    /// <summary>The distance between ticks, if it is not to be chosen.</summary>
    public double Step { get; init; } = double.NaN;

    public Func<double, string> Label { get; init; } = Tick;

    public bool Grid { get; init; } = true;

    /// <summary>Evenly spaced names at 0, 1, 2 and so on, of which at most <paramref name="mostTicks"/> are shown.</summary>
    public static Scale Named(string title, IReadOnlyList<string> names, int mostTicks) => new(title, -0.5, names.Count - 0.5)
    {
        Step = Math.Ceiling((double)names.Count / mostTicks),
        Label = at => names.ElementAtOrDefault((int)Math.Round(at)) ?? "",
        Grid = false,
    };

    public static string Tick(double value) =>
        (value + 0.0).ToString(Math.Abs(value) is >= 1e7 or (> 1e-12 and < 1e-4) ? "0.###e0" : "#,0.######", CultureInfo.InvariantCulture);

    public Axis ToAxis(AxisPosition position)
    {
        Axis axis = Logarithmic ? new RoundLogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = Title;
        axis.ClipTitle = false;
        (axis.Minimum, axis.Maximum, axis.MajorStep) = (Min, Max, Step);
        axis.MinimumPadding = axis.MaximumPadding = 0.05;
        axis.IntervalLength = position == AxisPosition.Bottom ? 60 : 34;
        axis.LabelFormatter = Label;
        axis.AxisTitleDistance = 8;
        axis.MinorTickSize = 0;
        axis.MajorTickSize = 4;
        axis.TicklineColor = axis.AxislineColor = Look.Grey;
        axis.AxislineStyle = LineStyle.Solid;
        axis.MajorGridlineStyle = Grid ? LineStyle.Solid : LineStyle.None;
        axis.MajorGridlineColor = Look.Pale;
        return axis;
    }

    /// <summary>Ticks at 1, 2 and 5 where the decades alone would be too few.</summary>
    private sealed class RoundLogarithmicAxis : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            (double low, double high) = (Math.Log10(ActualMinimum), Math.Log10(ActualMaximum));
            double[] leads = (high - low) switch { < 0.7 => [1, 1.5, 2, 3, 4, 5, 7], < 2.4 => [1, 2, 5], _ => [1] };
            int stride = (int)Math.Max(1, Math.Ceiling((high - low) / 6));
            majorLabelValues = majorTickValues = [..
                from decade in Enumerable.Range((int)Math.Floor(low), (int)(high - low) + 2)
                where decade % stride == 0
                from lead in leads
                let tick = lead * Math.Pow(10, decade)
                where tick >= ActualMinimum && tick <= ActualMaximum
                select tick];
            minorTickValues = [];
        }
    }
}
