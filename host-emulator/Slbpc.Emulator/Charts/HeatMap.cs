using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using Slbpc.Runtime;

namespace Slbpc.Emulator.Charts;

/// <summary>A policy as a grid of power levels. Its colours run from light to dark, so they read in grey too.</summary>
/// <param name="powers">Of the levels.</param>
/// <param name="unit">Names the colour bar.</param>
internal sealed class HeatMap(double[] powers, string unit)
{
    private const int PlotWidth = 300;
    private const int CharacterWidth = 7;

    private readonly OxyPalette _palette = OxyPalette.Interpolate(
        Math.Max(2, powers.Length),
        OxyColor.FromRgb(253, 240, 170),
        OxyColor.FromRgb(110, 196, 180),
        OxyColor.FromRgb(34, 120, 178),
        OxyColor.FromRgb(20, 34, 96));

    /// <param name="title">The chart's title.</param>
    /// <param name="across">The title and the names of the columns.</param>
    /// <param name="up">The same for the rows, from the bottom.</param>
    /// <param name="levelAt">By column and row: a level, or <see cref="PowerController.Wait"/>.</param>
    public Chart Draw(string title, (string Title, string[] Names) across, (string Title, string[] Names) up, Func<int, int, int> levelAt)
    {
        int columns = across.Names.Length;
        int ticks = PlotWidth / ((across.Names.Max(name => name.Length) + 2) * CharacterWidth);
        var chart = new Chart(title, Scale.Named(across.Title, across.Names, ticks), Scale.Named(up.Title, up.Names, up.Names.Length))
        {
            Height = Math.Max(250, 110 + (20 * up.Names.Length)),
        };
        chart.Model.Axes.Add(ColourBar());
        for (int row = 0; row < up.Names.Length; row++)
        {
            for (int start = 0, end = 1; start < columns; end++)
            {
                int level = levelAt(start, row);
                if (end == columns || levelAt(end, row) != level)
                {
                    bool waits = level == PowerController.Wait;
                    chart.Cells(row, start, end, waits ? Look.Pale : _palette.Colors[level], waits ? "wait" : Power(level));
                    start = end;
                }
            }
        }

        return chart;
    }

    private string Power(int level) => level >= 0 && level < powers.Length
        ? Scale.Tick(double.Parse(powers[level].ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
        : "";

    private LinearColorAxis ColourBar() => new()
    {
        Position = AxisPosition.Right,
        Title = unit,
        AxisTitleDistance = 8,
        Palette = new OxyPalette(_palette.Colors.Take(powers.Length)),
        Minimum = -0.5,
        Maximum = powers.Length - 0.5,
        MajorStep = Math.Ceiling(powers.Length / 8.0),
        MinorTickSize = 0,
        TicklineColor = Look.Grey,
        LabelFormatter = level => Power((int)Math.Round(level)),
    };
}
