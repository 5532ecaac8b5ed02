using OxyPlot;
using OxyPlot.Annotations;

namespace Slbpc.Emulator.Charts;

/// <summary>A bar or a cell, whose label finds its place at whatever width the chart is drawn.</summary>
/// <param name="label">A cell leaves it out where it does not fit.</param>
/// <param name="isBar">A bar has it after its end, or failing that just inside.</param>
internal sealed class LabelledBox(string label, bool isBar) : RectangleAnnotation
{
    private const double Gap = 6;

    public override void Render(IRenderContext rc)
    {
        base.Render(rc);
        var box = new OxyRect(Transform(new DataPoint(MinimumX, MinimumY)), Transform(new DataPoint(MaximumX, MaximumY)));
        double width = rc.MeasureLabel(label, ActualFont).Width;
        OxyColor onFill = (0.3 * Fill.R) + (0.6 * Fill.G) + (0.1 * Fill.B) < 135 ? OxyColors.White : Look.Ink;
        void Draw(double centre, OxyColor colour) => rc.DrawLabel(new ScreenPoint(centre, box.Center.Y), label, colour, ActualFont);

        if (isBar && box.Right + Gap + width <= PlotModel.PlotArea.Right)
        {
            Draw(box.Right + Gap + (width / 2), Look.Ink);
        }
        else if (isBar)
        {
            Draw(box.Right - Gap - (width / 2), onFill);
        }
        else if (width + 1 <= box.Width)
        {
            Draw(box.Center.X, onFill);
        }
    }
}
