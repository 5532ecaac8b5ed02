using System.Runtime.InteropServices;
using static Slbpc.Logs.Columns.CounterColumn;

namespace Slbpc.Logs.Reading;

/// <summary>Follows one sender's packet counter through gaps, wraps, restarts and garbled values.</summary>
internal sealed class CounterTrack(ReadOnlySpan<LogRow> rows)
{
    /// <summary>The step to a counter that has started again.</summary>
    public const long Restart = long.MaxValue;

    /// <summary>A fall to 0 or 1 from further below the top than this is a restart, not a wrap with losses.</summary>
    private const int NearTop = 8;

    /// <summary>A counter that starts again is first heard at most this far on, and next heard at most this much further.</summary>
    private const int NearStart = 3;

    private const int LookAhead = 12;
    private const int RowsToConfirm = 4;

    private readonly long _modulus = Modulus(rows);

    /// <summary>Removes the rows whose counter the rows around them do not bear out, as in 331, 171621, 335.</summary>
    public static void RemoveWild(List<LogRow> list, Tally skipped)
    {
        var rows = CollectionsMarshal.AsSpan(list);
        int kept = 0;
        for (int at = 0; at < rows.Length; at++)
        {
            long counter = rows[at].Counter;
            var later = rows.Slice(at + 1, Math.Min(LookAhead, rows.Length - at - 1));
            if (kept == 0 ? StartsRun(counter, later) : Continues(rows[kept - 1].Counter, counter, later))
            {
                rows[kept++] = rows[at];
            }
            else
            {
                skipped.Add(rows[at].Line);
            }
        }

        list.RemoveRange(kept, list.Count - kept);
    }

    /// <summary>The packets sent from one counter to the next, or <see cref="Restart"/>.</summary>
    public long Step(long from, long to)
    {
        if (to >= from)
        {
            return to - from;
        }

        long step = to + _modulus - from;
        return step > 0 && step <= Math.Min(to is 0 or 1 ? NearTop + to : UsualStep, _modulus / 2) ? step : Restart;
    }

    private static bool StartsRun(long counter, ReadOnlySpan<LogRow> later)
    {
        foreach (var row in later)
        {
            if (Distance(counter, row.Counter) <= UsualStep)
            {
                return true;
            }
        }

        return later.IsEmpty || StartsAgain(counter, later);
    }

    private static bool Continues(long before, long counter, ReadOnlySpan<LogRow> later)
    {
        long step = Distance(before, counter);
        if (step <= 1 || (counter < before && IsStart(counter, later)))
        {
            return true;
        }

        // Rows after a restart say nothing of this one.
        int followers = 0;
        long last = counter;
        for (int at = 0; at < later.Length && followers < RowsToConfirm && !StartsAgain(last, later[at..]); at++)
        {
            last = later[at].Counter;
            long resumed = Distance(before, later[at].Counter);
            if (resumed > 0 && resumed < step && resumed <= LongestGap)
            {
                return false;
            }

            followers += Distance(counter, later[at].Counter) <= LongestGap ? 1 : 0;
        }

        return step <= UsualStep || followers > 0;
    }

    /// <summary>Whether a counter is near 0, and so is the one after it.</summary>
    private static bool IsStart(long counter, ReadOnlySpan<LogRow> later) =>
        counter is >= 0 and <= NearStart
        && (later.IsEmpty ? counter == 0 : later[0].Counter >= 0 && later[0].Counter <= counter + NearStart);

    /// <summary>Whether the next row falls to a start, from a counter that is not far beyond one.</summary>
    private static bool StartsAgain(long counter, ReadOnlySpan<LogRow> later) =>
        later[0].Counter < counter && counter <= UsualStep && IsStart(later[0].Counter, later[1..]);

    /// <summary>How far the counter must rise from one value to the other, perhaps across the top of a machine word.</summary>
    private static long Distance(long from, long to) =>
        to >= from ? to - from : to + WordModulus(from - Math.Min(to, 0)) - from is > 0 and <= UsualStep and var step ? step : Restart;

    private static long WordModulus(long span) => span < 1 << 8 ? 1 << 8 : span < 1 << 16 ? 1 << 16 : 1L << 32;

    /// <summary>8, 16 or 32 bits, unless the counter shows a range of its own by going round it.</summary>
    private static long Modulus(ReadOnlySpan<LogRow> rows)
    {
        var (least, most) = (long.MaxValue, long.MinValue);
        foreach (var row in rows)
        {
            (least, most) = (Math.Min(least, row.Counter), Math.Max(most, row.Counter));
        }

        var (rounds, falls, fallsFromTop, rises, risesByOne) = (0, 0, 0, 0, 0);
        for (int at = 1; at < rows.Length; at++)
        {
            var (from, to) = (rows[at - 1].Counter, rows[at].Counter);
            rounds += from == most && to == least ? 1 : 0;
            falls += to < from ? 1 : 0;
            fallsFromTop += to < from && from == most ? 1 : 0;
            rises += to > from ? 1 : 0;
            risesByOne += to == from + 1 ? 1 : 0;
        }

        // The top of a range is heard about as often as any other value. A sender that restarts at random seldom gets there.
        bool goesRound = rounds >= 2 && most > least && fallsFromTop >= 0.65 * falls * risesByOne / rises;
        return goesRound ? most - least + 1 : WordModulus(most - Math.Min(least, 0));
    }
}
