using System.Runtime.InteropServices;
using Slbpc.Logs.Columns;

namespace Slbpc.Logs.Reading;

/// <summary>Puts one sender's rows in the order in which they were sent.</summary>
internal static class RowOrder
{
    /// <summary>How many packets may overtake one on its way to the log.</summary>
    private const int MostOvertaken = 4;

    public static void Restore(List<LogRow> rows, PacketColumns columns)
    {
        Func<LogRow, double> position = columns.Counter is null ? row => row.Time : row => row.Counter;
        double usualStep = columns.Counter is null ? double.MaxValue : CounterColumn.UsualStep;

        // An export may have the newest row first.
        int falls = CountSteps(rows, position, step => step < 0 && step >= -usualStep);
        if (falls > Math.Max(2, CountSteps(rows, position, step => step > 0)))
        {
            rows.Reverse();
        }

        // Or it may have one gateway's rows after another's. A clock that was set back must not shuffle them, though.
        if (columns.Time is { IsDated: true } && CountSteps(rows, row => row.Time, step => step < 0) > 0
            && rows.TrueForAll(row => double.IsFinite(row.Time)) && (columns.Counter is not null || columns.Gateway is not null))
        {
            List<LogRow> sorted = [.. rows.OrderBy(row => row.Time)];
            if (CountSteps(sorted, position, step => step < 0) < CountSteps(rows, position, step => step < 0))
            {
                sorted.CopyTo(CollectionsMarshal.AsSpan(rows));
            }
        }

        if (columns.Counter is not null)
        {
            MoveLatecomersBack(CollectionsMarshal.AsSpan(rows));
        }
    }

    private static int CountSteps(List<LogRow> rows, Func<LogRow, double> position, Func<double, bool> wanted)
    {
        int count = 0;
        for (int at = 1; at < rows.Count; at++)
        {
            count += wanted(position(rows[at]) - position(rows[at - 1])) ? 1 : 0;
        }

        return count;
    }

    /// <summary>As in 10, 12, 11, 13: the row after a latecomer goes on from the row before it.</summary>
    private static void MoveLatecomersBack(Span<LogRow> rows)
    {
        for (int at = 1; at + 1 < rows.Length; at++)
        {
            long ahead = rows[at - 1].Counter;
            bool isLate = rows[at].Counter > MostOvertaken && ahead - rows[at].Counter is > 0 and <= MostOvertaken
                && rows[at + 1].Counter >= ahead;
            for (int to = at; isLate && to > Math.Max(0, at - (4 * MostOvertaken)) && rows[to - 1].Counter > rows[to].Counter; to--)
            {
                (rows[to - 1], rows[to]) = (rows[to], rows[to - 1]);
            }
        }
    }
}
