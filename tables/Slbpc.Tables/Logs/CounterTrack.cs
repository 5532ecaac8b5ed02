using System.Runtime.InteropServices;

namespace Slbpc.Tables.Logs;

/// <summary>Follows a packet counter through gaps, wraps, restarts, repeats and garbled values.</summary>
internal static class CounterTrack
{
    /// <summary>A longer jump is a break in the recording, not a run of losses.</summary>
    public const int LongestGap = 1000;

    /// <summary>The longest step that is believed without later rows to bear it out, and the longest across a wrap.</summary>
    private const int NearStep = 64;

    /// <summary>A fall to 0 or 1 from further below the top than this is a restart, not a wrap with losses.</summary>
    private const int NearTop = 8;

    private const int LookAhead = 12;
    private const int RowsToConfirm = 4;
    private const long Far = long.MaxValue;

    /// <summary>Removes the rows whose counter the rows around them do not bear out, as in 331, 171621, 335.</summary>
    public static void RemoveWild(List<LogRow> list, SkippedRows skipped)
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

    /// <summary>The rows as slots. With <paramref name="fillsGaps"/>, each missing counter is a loss and a reception logged twice is one.</summary>
    public static List<Attempt> ToAttempts(ReadOnlySpan<LogRow> rows, bool fillsGaps, string path, List<string> warnings)
    {
        long modulus = Modulus(rows);
        var attempts = new List<Attempt>(rows.Length) { rows[0].Attempt };
        var restarts = new Tally("the counter restarts", "No loss is counted there.");
        var breaks = new Tally($"the counter jumps by more than {LongestGap}", "That is read as a break in the recording, not as losses.");
        var repeats = new Tally("a reception is logged again", "It counts once.");
        var holes = new Tally("the counter has a gap", "With an ACK column, only rows are attempts. To count gaps as losses, use --ack-column none (columns.ack = \"none\").");
        for (int at = 1; at < rows.Length; at++)
        {
            var (before, row) = (rows[at - 1], rows[at]);
            long step = row.Counter >= before.Counter ? row.Counter - before.Counter : StepAcrossWrap(before.Counter, row.Counter, modulus);
            if (step == 0 && fillsGaps && row.Attempt.Received && before.Attempt.Received)
            {
                repeats.Add(row.Line);
                continue;
            }

            if (step > LongestGap + 1)
            {
                (step == Far ? restarts : breaks).Add(row.Line);
            }
            else if (step > 1 && !fillsGaps)
            {
                holes.Add(row.Line);
            }
            else if (step > 1)
            {
                attempts.AddRange(Enumerable.Repeat(new Attempt(false, float.NaN, float.NaN), (int)step - 1));
            }

            attempts.Add(attempts.Count < Limits.LogSlots ? row.Attempt : throw LogRows.TooLong(path, row.Line));
        }

        foreach (var tally in fillsGaps ? [restarts, breaks, repeats] : new[] { holes })
        {
            tally.Report(path, warnings);
        }

        return attempts;
    }

    private static bool StartsRun(long counter, ReadOnlySpan<LogRow> later)
    {
        foreach (var row in later)
        {
            if (Distance(counter, row.Counter) <= NearStep)
            {
                return true;
            }
        }

        return later.IsEmpty;
    }

    private static bool Continues(long before, long counter, ReadOnlySpan<LogRow> later)
    {
        long step = Distance(before, counter);
        int followers = 0;
        for (int at = 0; step > 1 && at < later.Length && followers < RowsToConfirm; at++)
        {
            long resumed = Distance(before, later[at].Counter);
            if (resumed > 0 && resumed < step && resumed <= LongestGap)
            {
                return false;
            }

            followers += Distance(counter, later[at].Counter) <= LongestGap ? 1 : 0;
        }

        return step <= NearStep || followers > 0;
    }

    /// <summary>How far the counter must rise from one value to the other, perhaps across the top of a machine word.</summary>
    private static long Distance(long from, long to) =>
        to >= from ? to - from : to + WordModulus(from - Math.Min(to, 0)) - from is > 0 and <= NearStep and var step ? step : Far;

    private static long StepAcrossWrap(long from, long to, long modulus)
    {
        long step = to + modulus - from;
        return step > 0 && step <= Math.Min(to is 0 or 1 ? NearTop + to : NearStep, modulus / 2) ? step : Far;
    }

    private static long WordModulus(long span) => span < 1 << 8 ? 1 << 8 : span < 1 << 16 ? 1 << 16 : 1L << 32;

    /// <summary>8, 16 or 32 bits, unless the counter shows a range of its own by going round it twice.</summary>
    private static long Modulus(ReadOnlySpan<LogRow> rows)
    {
        long least = long.MaxValue;
        long most = long.MinValue;
        foreach (var row in rows)
        {
            least = Math.Min(least, row.Counter);
            most = Math.Max(most, row.Counter);
        }

        int rounds = 0;
        for (int at = 1; at < rows.Length; at++)
        {
            rounds += rows[at - 1].Counter == most && rows[at].Counter == least ? 1 : 0;
        }

        return rounds >= 2 && most > least ? most - least + 1 : WordModulus(most - Math.Min(least, 0));
    }

    /// <summary>Something that the user should hear of once, however often it happens.</summary>
    private sealed class Tally(string what, string consequence)
    {
        private int _count;
        private int _firstLine;

        public void Add(int line) => _firstLine = _count++ == 0 ? line : _firstLine;

        public void Report(string path, List<string> warnings)
        {
            if (_count > 0)
            {
                warnings.Add($"{path}({_firstLine}): {what}{(_count > 1 ? $" ({_count} times, first here)" : "")}. {consequence}");
            }
        }
    }
}
