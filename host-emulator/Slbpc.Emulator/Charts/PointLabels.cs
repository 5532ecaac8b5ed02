using OxyPlot;
using OxyPlot.Annotations;

namespace Slbpc.Emulator.Charts;

/// <summary>Names beside the points of a scatter plot, each in the nearest free place. Points that coincide share one.</summary>
/// <param name="points">The most important first.</param>
internal sealed class PointLabels(IReadOnlyList<(string Name, double X, double Y)> points) : Annotation
{
    private const double MarkerRadius = 6;
    private const double Coincident = 3;

    public override void Render(IRenderContext rc)
    {
        ScreenPoint[] places = [.. points.Select(point => Transform(new DataPoint(point.X, point.Y)))];
        List<OxyRect> taken = [.. places.Select(place => new OxyRect(place, place).Inflate(MarkerRadius, MarkerRadius))];
        bool IsFree(OxyRect candidate) => IsInside(candidate) && !taken.Any(other => Overlap(candidate, other));
        foreach (IGrouping<ScreenPoint, int> group in Enumerable.Range(0, places.Length).GroupBy(
            index => places.First(place => place.DistanceTo(places[index]) < Coincident)))
        {
            string text = string.Join(", ", group.Select(index => points[index].Name));
            OxyRect[] candidates = [.. Around(group.Key, rc.MeasureLabel(text, ActualFont))];
            OxyRect label = candidates.FirstOrDefault(IsFree, candidates[0]);
            taken.Add(label);
            var nearest = new ScreenPoint(
                Math.Clamp(group.Key.X, label.Left, label.Right), Math.Clamp(group.Key.Y, label.Top, label.Bottom));
            if (nearest.DistanceTo(group.Key) > 2 * MarkerRadius)
            {
                rc.DrawLine([group.Key, nearest], Look.Grey, 0.75, EdgeRenderingMode);
            }

            rc.DrawLabel(label.Center, text, Look.Ink, ActualFont);
        }
    }

    private static IEnumerable<OxyRect> Around(ScreenPoint place, OxySize size) =>
        from ring in Enumerable.Range(0, 10)
        from direction in new (int X, int Y)[] { (1, 0), (-1, 0), (0, 1), (0, -1), (1, -1), (1, 1), (-1, -1), (-1, 1) }
        let gap = MarkerRadius + 3 + (ring * 8)
        select new OxyRect(
            place.X + (direction.X * (gap + (size.Width / 2))) - (size.Width / 2),
            place.Y + (direction.Y * (gap + (size.Height / 2))) - (size.Height / 2),
            size.Width,
            size.Height);

    private static bool Overlap(OxyRect one, OxyRect other) =>
        one.Left < other.Right + 2 && other.Left < one.Right + 2 && one.Top < other.Bottom && other.Top < one.Bottom;

    private bool IsInside(OxyRect label) => PlotModel.PlotArea.Contains(label.TopLeft) && PlotModel.PlotArea.Contains(label.BottomRight);
}
