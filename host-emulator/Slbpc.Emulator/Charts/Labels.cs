using OxyPlot;

namespace Slbpc.Emulator.Charts;

/// <summary>The small text inside a chart.</summary>
internal static class Labels
{
    private const double TextSize = 12;

    public static OxySize MeasureLabel(this IRenderContext context, string text, string font) => context.MeasureText(text, font, TextSize);

    public static void DrawLabel(this IRenderContext context, ScreenPoint centre, string text, OxyColor colour, string font) =>
        context.DrawText(centre, text, colour, font, TextSize, FontWeights.Normal, 0, HorizontalAlignment.Center, VerticalAlignment.Middle);
}
