using Slbpc.Logs.Columns;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Reading;

/// <summary>How often one sender sends, and so how long a silence must be to be a pause.</summary>
internal sealed class Pace
{
    private const double ShortestPauseS = 30;
    private const int PauseIntervals = 20;

    /// <summary>A sender may send in bursts, so a pause must also be this many times longer than nine in ten of its waits.</summary>
    private const int PauseLongWaits = 5;

    /// <summary>Stamps may be out of order by this much, without a midnight between them.</summary>
    private const double ClockSlackS = 60;

    private readonly bool _isTimeOfDay;
    private readonly double _pauseS = double.PositiveInfinity;

    /// <summary>Finds the pace of some rows.</summary>
    /// <param name="rows">In order, with one row for each attempt that was logged.</param>
    /// <param name="slotsBetween">The slots from one row to the next; 0 if that is not known.</param>
    /// <param name="isTimeOfDay">Whether the times start again at midnight.</param>
    public Pace(List<LogRow> rows, Func<LogRow, LogRow, long> slotsBetween, bool isTimeOfDay)
    {
        _isTimeOfDay = isTimeOfDay;
        IEnumerable<(double Seconds, long Slots)> waits = rows.Zip(rows.Skip(1))
            .Select(pair => (Seconds: Elapsed(pair.First.Time, pair.Second.Time), Slots: slotsBetween(pair.First, pair.Second)))
            .Where(wait => wait.Slots > 0 && double.IsFinite(wait.Seconds));
        float[] each = [.. waits.Where(wait => wait.Seconds > 0).Select(wait => (float)(wait.Seconds / wait.Slots))];
        if (each.Length == 0)
        {
            return;
        }

        Array.Sort(each);
        double median = each[each.Length / 2];
        _pauseS = Math.Max(ShortestPauseS, Math.Max(PauseIntervals * median, PauseLongWaits * each[(each.Length - 1) * 9 / 10]));

        // The mean, since stamps may be coarser than the interval.
        var (seconds, slots) = waits.Where(wait => wait.Seconds - (wait.Slots * median) <= _pauseS)
            .Aggregate((0.0, 0.0), (sum, wait) => (sum.Item1 + wait.Seconds, sum.Item2 + wait.Slots));
        IntervalS = seconds > 0 ? seconds / slots : null;
    }

    public double? IntervalS { get; }

    /// <summary>The seconds from one time to a later one: 0 if the clock was set back, and NaN if either is missing.</summary>
    public double Elapsed(double from, double to) => Math.Max(0, to - from + (_isTimeOfDay && to - from < -ClockSlackS ? Moment.Day : 0));

    /// <summary>Whether a wait is far too short for a long run of packets to have been sent in it.</summary>
    public bool IsTooSoon(double seconds, long slots) => slots > CounterColumn.UsualStep && 10 * seconds < slots * IntervalS;

    /// <summary>Whether a wait is much longer than the packets sent in it account for.</summary>
    public bool IsPause(double seconds, long slots) => seconds - (slots * IntervalS) > _pauseS;
}
