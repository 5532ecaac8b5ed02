using System.Net;
using System.Text;
using Slbpc.Emulator.Charts;

namespace Slbpc.Emulator.Reports;

/// <summary>One HTML page without scripts, which loads nothing. All text given to it stays text.</summary>
internal sealed class Page(string title)
{
    private const int WideChartWidth = 940;

    private const string Style = """
        :root { color-scheme: light; }
        body { margin: 0 auto; padding: 24px 16px 48px; max-width: 960px; background: #fff; color: #20262e; }
        body { font: 16px/1.5 system-ui, Arial, sans-serif; }
        h1 { margin: 0 0 12px; font-size: 1.6rem; line-height: 1.25; }
        h2 { margin: 40px 0 8px; padding-top: 16px; border-top: 1px solid #e4e7eb; font-size: 1.25rem; }
        h1, p { overflow-wrap: anywhere; }
        a { color: #0065a0; }
        .verdict, .warning { padding: 12px 16px; border-left: 5px solid #0072b2; background: #eaf4fb; }
        .verdict { font-size: 1.15rem; }
        .warning, .missed { border-color: #d55e00; background: #fdf2e8; }
        .note, figcaption, dt, li span { color: #525b66; font-size: 0.9rem; }
        dl { display: grid; grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)); gap: 12px; }
        dl div { padding: 10px 14px; border: 1px solid #e4e7eb; border-radius: 6px; }
        dd { margin: 0; font-size: 1.5rem; font-weight: 600; }
        .charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); gap: 20px; margin: 16px 0; }
        figure { margin: 0; }
        svg { display: block; width: 100%; height: auto; }
        .charts svg, .narrow { max-width: 540px; margin: 0 auto; }
        .narrow { display: none; }
        @media (max-width: 700px) { .wide { display: none; } .narrow { display: block; } }
        @media (max-width: 480px) { .charts svg, .narrow svg { width: calc(100% + 24px); margin: 0 -12px; } }
        .scroll { overflow-x: auto; }
        table { width: 100%; border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; }
        th, td { padding: 5px 7px; border-bottom: 1px solid #e4e7eb; text-align: right; white-space: nowrap; }
        tr > :first-child { position: sticky; left: 0; background: #fff; font-weight: 600; }
        tr > :first-child, .worded tr > :last-child { text-align: left; }
        .worded td:last-child { min-width: 10rem; white-space: normal; }
        ul { padding: 0; list-style: none; }
        li { display: grid; grid-template-columns: 5.2rem 1fr; gap: 0 12px; align-items: baseline; margin: 10px 0; }
        li b { border-radius: 4px; background: #0072b2; color: #fff; font-size: 0.85rem; text-align: center; }
        li b.no { background: #fdf2e8; color: #9c4400; outline: 1px solid #d55e00; }
        li span { grid-column: 2; }
        """;

    private readonly StringBuilder _body = new();
    private int _charts;

    public void Heading(string text) => Add($"<h2>{Encode(text)}</h2>");

    public void Paragraph(string text) => Add($"<p>{Encode(text)}</p>");

    public void Note(string text) => Add($"<p class=\"note\">{Encode(text)}</p>");

    public void Warning(string text) => Add($"<p class=\"warning\">{Encode(text)}</p>");

    public void Verdict(string text, bool missed = false) => Add($"<p class=\"verdict{(missed ? " missed" : "")}\">{Encode(text)}</p>");

    public void KeyFigures(params (string Name, string Value)[] figures) =>
        Add($"<dl>{string.Concat(figures.Select(figure => $"<div>{Element("dt", figure.Name)}{Element("dd", figure.Value)}</div>"))}</dl>");

    /// <summary>Side by side where there is room.</summary>
    public void Figures(IEnumerable<Figure> figures)
    {
        Add("<div class=\"charts\">");
        foreach (Figure figure in figures)
        {
            string? file = figure.Files is { } files ? Encode(files.Name) : null;
            string links = file is null ? "" : $" <a href=\"{file}.svg\">SVG</a>&nbsp;·&nbsp;<a href=\"{file}.csv\">CSV</a>";
            Add($"<figure>{Draw(figure.Chart, Chart.UsualWidth)}<figcaption>{Encode(figure.Caption)}{links}</figcaption></figure>");
        }

        Add("</div>");
    }

    /// <summary>Across the page. It is drawn twice, since a phone would shrink the wide drawing's text past reading.</summary>
    public void WideChart(Chart chart) =>
        Add($"<div class=\"wide\">{Draw(chart, WideChartWidth)}</div><div class=\"narrow\">{Draw(chart, Chart.UsualWidth)}</div>");

    /// <summary>The first column is words, and the rest are figures, but for the last if that is words too.</summary>
    public void Table(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows, bool lastIsWords = true)
    {
        static string Row(string tag, IEnumerable<string> cells) => $"<tr>{string.Concat(cells.Select(cell => Element(tag, cell)))}</tr>\n";
        string body = Row("th", header) + string.Concat(rows.Select(row => Row("td", row)));
        Add($"<div class=\"scroll\" tabindex=\"0\"><table{(lastIsWords ? " class=\"worded\"" : "")}>\n{body}</table></div>");
        Add("<p class=\"note narrow\">The table scrolls sideways.</p>");
    }

    public void Checks(IEnumerable<(bool Held, string Text, string Evidence)> checks)
    {
        static string Mark(bool held) => held ? "<b>held</b>" : "<b class=\"no\">not held</b>";
        var items = checks.Select(check => $"<li>{Mark(check.Held)}{Encode(check.Text)}{Element("span", check.Evidence)}</li>\n");
        Add($"<ul>\n{string.Concat(items)}</ul>");
    }

    public string ToHtml() => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Encode(title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Encode(title)}</h1>
        {_body}</body>
        </html>

        """.ReplaceLineEndings("\n");

    private static string Encode(string text) => WebUtility.HtmlEncode(UserText.Printable(text, int.MaxValue));

    private static string Element(string tag, string text) => $"<{tag}>{Encode(text)}</{tag}>";

    private string Draw(Chart chart, int width) => Svg.Of(chart, width, FormattableString.Invariant($"chart{++_charts}"));

    private void Add(string html) => _body.Append(html).Append('\n');
}
