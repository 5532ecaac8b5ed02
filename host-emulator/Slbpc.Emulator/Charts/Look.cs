using OxyPlot;

namespace Slbpc.Emulator.Charts;

/// <summary>How a series is drawn. The colours are Okabe and Ito's, and no two series of a chart differ by colour alone.</summary>
internal sealed record Look(OxyColor Colour, MarkerType Marker = MarkerType.Circle, LineStyle Dashes = LineStyle.Solid)
{
    public static OxyColor Blue { get; } = OxyColor.FromRgb(0, 114, 178);

    public static OxyColor Sky { get; } = OxyColor.FromRgb(86, 180, 233);

    public static OxyColor Green { get; } = OxyColor.FromRgb(0, 158, 115);

    public static OxyColor Orange { get; } = OxyColor.FromRgb(230, 159, 0);

    public static OxyColor Red { get; } = OxyColor.FromRgb(213, 94, 0);

    public static OxyColor Purple { get; } = OxyColor.FromRgb(204, 121, 167);

    public static OxyColor Ink { get; } = OxyColor.FromRgb(32, 38, 46);

    public static OxyColor Grey { get; } = OxyColor.FromRgb(120, 128, 138);

    public static OxyColor Pale { get; } = OxyColor.FromRgb(228, 231, 235);

    /// <summary>The same controller looks the same in every line chart. Peers and SLBPC schemes never share one.</summary>
    public static Look Of(string controller) => controller switch
    {
        "dp" => new(Blue),
        "slbpc1" or "atc" => new(Orange, MarkerType.Square),
        "slbpc2" or "adr" => new(Green, MarkerType.Triangle, LineStyle.Dash),
        "slbpc2-reversed" or "aparf" => new(Purple, MarkerType.Diamond, LineStyle.DashDot),
        "min" or "fixed" => new(Grey, MarkerType.Plus, LineStyle.Dot),
        "max" => new(Ink, MarkerType.Cross, LineStyle.Dot),
        _ => new(Red, MarkerType.Star, LineStyle.LongDash),
    };
}
