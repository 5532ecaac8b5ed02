using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Slbpc.Emulator.Charts;

/// <summary>A chart in the project's style. A series with a name is in the legend. A point that is not finite is a gap.</summary>
internal sealed class Chart
{
    public const int UsualWidth = 460;

    private const double HalfBar = 0.34;

    private readonly Scale _x;
    private readonly Scale _y;

    public Chart(string title, Scale x, Scale y)
    {
        (_x, _y) = (x, y);
        Model = new PlotModel
        {
            Title = title,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial, Helvetica, sans-serif",
            DefaultFontSize = 13,
            TitleFontSize = 15,
            SubtitleFontSize = 12,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            TextColor = Look.Ink,
            PlotAreaBorderThickness = new OxyThickness(0),
            Padding = new OxyThickness(8, 10, 16, 8),
            Axes = { x.ToAxis(AxisPosition.Bottom), y.ToAxis(AxisPosition.Left) },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomCenter,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendItemSpacing = 12,
                    LegendSymbolLength = 22,
                    LegendLineSpacing = 4,
                    LegendMargin = 2,
                    LegendPadding = 4,
                },
            },
        };
    }

    public PlotModel Model { get; }

    public int Height { get; init; } = 360;

    public Chart Line(string? name, Look look, IEnumerable<(double X, double Y)> points, double thickness = 2) =>
        Add(new LineSeries { StrokeThickness = thickness }, name, look with { Marker = MarkerType.None }, points);

    public Chart Dots(string? name, Look look, IEnumerable<(double X, double Y)> points, double size = 3.5) =>
        Add(new LineSeries { MarkerSize = size, StrokeThickness = 0 }, name, look, points);

    public Chart DottedLine(string name, Look look, IEnumerable<(double X, double Y)> points) =>
        Add(new LineSeries { MarkerSize = 3.5 }, name, look, points);

    /// <summary>A line and dots from different data, with one entry in the legend.</summary>
    public Chart LineWithDots(string name, Look look, IEnumerable<(double X, double Y)> line, IEnumerable<(double X, double Y)> dots) =>
        Line(null, look, line).Dots(null, look, dots).DottedLine(name, look, []);

    /// <summary>The area between two curves.</summary>
    public Chart Band(string? name, OxyColor colour, IReadOnlyList<(double X, double Low, double High)> points)
    {
        var band = new AreaSeries { Title = name, Fill = colour, StrokeThickness = 0 };
        band.Color = band.Color2 = OxyColors.Transparent;
        band.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Low)));
        band.Points2.AddRange(points.Select(point => new DataPoint(point.X, point.High)));
        Model.Series.Add(band);
        return this;
    }

    public Chart Bar(int row, double length, OxyColor fill, string label) =>
        Add(new LabelledBox(label, isBar: true)
        {
            MinimumX = 0,
            MaximumX = length,
            MinimumY = row - HalfBar,
            MaximumY = row + HalfBar,
            Fill = fill,
        });

    /// <summary>One piece of a stacked bar.</summary>
    public Chart BarPart(string? name, int row, double start, double end, OxyColor fill) =>
        Band(name, fill, [(start, row - HalfBar, row + HalfBar), (end, row - HalfBar, row + HalfBar)]);

    /// <summary>The cells of one row, from the column <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    public Chart Cells(int row, int start, int end, OxyColor fill, string label) => Add(new LabelledBox(label, isBar: false)
    {
        MinimumX = start - 0.5,
        MaximumX = end - 0.5,
        MinimumY = row - 0.5,
        MaximumY = row + 0.5,
        Fill = fill,
        Stroke = OxyColors.White,
        StrokeThickness = 1,
    });

    private static bool Fits(Scale scale, double value) => double.IsFinite(value) && (value > 0 || !scale.Logarithmic);

    private Chart Add(LabelledBox box)
    {
        box.Layer = AnnotationLayer.BelowSeries;
        Model.Annotations.Add(box);
        return this;
    }

    private Chart Add(LineSeries series, string? name, Look look, IEnumerable<(double X, double Y)> points)
    {
        series.Title = name;
        series.Color = series.MarkerFill = series.MarkerStroke = look.Colour;
        series.Dashes = look.Dashes switch
        {
            LineStyle.Dot => [1, 1.5],
            LineStyle.Dash => [3, 2],
            LineStyle.LongDash => [6, 2],
            LineStyle.DashDot => [4, 1.5, 1, 1.5],
            _ => null,
        };
        series.MarkerType = look.Marker;
        series.MarkerStrokeThickness = look.Marker is MarkerType.Plus or MarkerType.Cross or MarkerType.Star ? 1.5 : 0;
        series.Points.AddRange(points.Select(point =>
            Fits(_x, point.X) && Fits(_y, point.Y) ? new DataPoint(point.X, point.Y) : DataPoint.Undefined));
        Model.Series.Add(series);
        return this;
    }
}
