using System.Net;
using System.Text.RegularExpressions;
using OxyPlot;
using static System.FormattableString;

namespace Slbpc.Emulator.Charts;

/// <summary>Charts as SVG that scales with its container, and serves both as a file and inside a page.</summary>
internal static partial class Svg
{
    /// <summary>Wide enough for a legend of seven controllers on one line.</summary>
    private const int GridCellWidth = 560;

    /// <param name="chart">The chart.</param>
    /// <param name="width">In pixels, at which its text has its natural size.</param>
    /// <param name="id">Keeps its clip paths apart from those of other charts in the same page.</param>
    public static string Of(Chart chart, int width = Chart.UsualWidth, string id = "chart") =>
        Wrap(chart.Model.Title, width, chart.Height, Drawing(chart, width, id));

    /// <summary>Charts of one height, two abreast.</summary>
    public static string Grid(string title, IReadOnlyList<Chart> charts)
    {
        int height = charts[0].Height;
        IEnumerable<string> cells = charts.Select((chart, index) =>
            Invariant($"<g transform=\"translate({index % 2 * GridCellWidth} {index / 2 * height})\">")
            + $"{Drawing(chart, GridCellWidth, Invariant($"chart{index}"))}</g>");
        return Wrap(title, 2 * GridCellWidth, (charts.Count + 1) / 2 * height, string.Concat(cells));
    }

    private static string Wrap(string title, int width, int height, string drawing) => Invariant(
        $"""
        <svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
        <title>{WebUtility.HtmlEncode(title)}</title><rect width="{width}" height="{height}" fill="white"/>{drawing}</svg>

        """).ReplaceLineEndings("\n");

    private static string Drawing(Chart chart, int width, string id)
    {
        string document = SvgExporter.ExportToString(chart.Model, width, chart.Height, isDocument: false, new ArialMeasurer());
        if (chart.Model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The chart \"{chart.Model.Title}\" could not be drawn: {fault.Message}", fault);
        }

        int start = document.IndexOf('>', document.IndexOf("<svg", StringComparison.Ordinal)) + 1;
        string drawing = document[start..document.LastIndexOf("</svg>", StringComparison.Ordinal)];
        drawing = Tag().Replace(drawing, tag => SpareDigits().Replace(tag.Value, "$1"));
        return ClipName().Replace(Indent().Replace(drawing, "\n"), $"{id}-clip");
    }

    [GeneratedRegex("<[^>]+>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"(\.\d\d)\d+")]
    private static partial Regex SpareDigits();

    [GeneratedRegex(@"\r?\n\s*")]
    private static partial Regex Indent();

    [GeneratedRegex("(?<=id=\"|url\\(#)clipPath")]
    private static partial Regex ClipName();

    /// <summary>OxyPlot knows Arial's widths by that name alone, gives them in points, and leaves no room between lines.</summary>
    private sealed class ArialMeasurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new((96.0 / 72 * base.MeasureText(text, "Arial", fontSize, fontWeight).Width) + 2, 1.15 * fontSize);
    }
}
