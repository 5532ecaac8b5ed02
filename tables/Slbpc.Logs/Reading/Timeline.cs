using System.Runtime.InteropServices;
using Slbpc.Logs.Columns;
using static System.FormattableString;

namespace Slbpc.Logs.Reading;

/// <summary>Lays out each sender's rows as slots: one for each frame, with the losses filled in and the pauses marked.</summary>
internal sealed class Timeline(PacketColumns columns, Notes notes)
{
    private const int MostPausesNamed = 5;

    /// <summary>So many losses in a row may as well be a receiver that was switched off.</summary>
    private const int LongOutage = 100;

    /// <summary>The least step that is a break.</summary>
    private const long Leap = CounterColumn.LongestGap + 2;

    private readonly Tally _restarts = new();
    private readonly Tally _breaks = new();
    private readonly Tally _repeats = new();
    private readonly Tally _holes = new();
    private readonly Tally _outages = new();
    private readonly Tally _laterPauses = new();
    private int _pauses;
    private int _slots;

    /// <summary>The attempts of one sender, whose rows are in order, and the usual time between them.</summary>
    /// <param name="rows">Receptions of one frame are merged in place.</param>
    /// <param name="fillsGaps">Whether each missing counter is a loss. If not, the rows are the attempts.</param>
    public (Attempt[] Attempts, double? IntervalS) Of(List<LogRow> rows, bool fillsGaps)
    {
        MergeFrames(rows, fillsGaps);
        var track = new CounterTrack(CollectionsMarshal.AsSpan(rows));
        long Counted(LogRow before, LogRow row) => columns.Counter is null ? 1 : Math.Max(1, track.Step(before.Counter, row.Counter));
        var pace = new Pace(rows, (before, row) => Slots(Counted(before, row)), columns.Time is { IsTimeOfDay: true });

        // A counter may leap ahead, as when it is restored from flash, with no time for the packets between.
        long Step(LogRow before, LogRow row) =>
            Counted(before, row) is var step && pace.IsTooSoon(pace.Elapsed(before.Time, row.Time), Slots(step)) ? Leap : step;
        int Lost(long step) => fillsGaps ? (int)Math.Max(0, Slots(step) - 1) : 0;

        var attempts = new Attempt[CountSlots(rows, (before, row) => Lost(Step(before, row)))];
        var (clock, stamp) = (pace.IntervalS is null ? double.NaN : 0, rows[0].Time);
        attempts[0] = rows[0].Attempt with { TimeS = clock };
        for (int at = 1, slot = 1, unstamped = 0; at < rows.Count; at++)
        {
            var (before, row) = (rows[at - 1], rows[at]);
            long step = Step(before, row);
            int lost = Lost(step);
            double elapsed = pace.Elapsed(stamp, row.Time);
            long sent = unstamped + Math.Max(1, Slots(step));
            bool isPause = pace.IsPause(elapsed, sent);
            bool isBreak = Judge(step, fillsGaps, row.Line);
            if (isPause)
            {
                NamePause(row.Line, elapsed);
            }

            double interval = pace.IntervalS ?? double.NaN;
            double wait = double.IsNaN(elapsed) ? (lost + 1) * interval : Math.Max(0, elapsed - (unstamped * interval));
            double spacing = isPause ? interval : wait / (lost + 1);
            for (int gap = 1; gap <= lost; gap++)
            {
                attempts[slot++] = new Attempt(false, float.NaN, float.NaN) { TimeS = clock + (gap * spacing) };
            }

            clock += wait;
            attempts[slot++] = row.Attempt with { TimeS = clock, StartsStretch = isPause || isBreak };
            (stamp, unstamped) = double.IsNaN(row.Time) ? (stamp, unstamped + lost + 1) : (row.Time, 0);
        }

        return (attempts, pace.IntervalS);
    }

    /// <summary>Warns of what was met in all the senders' rows.</summary>
    public void Report()
    {
        notes.Warn(_laterPauses, "the log has more pauses", "Nothing is fitted across them.");
        notes.Warn(_restarts, "the counter restarts", "No loss is counted there.");
        notes.Warn(
            _breaks,
            $"the counter jumps by more than {CounterColumn.LongestGap}, or by far more than the time allows",
            "That is read as a break in the recording, not as losses.");
        notes.Warn(
            _outages, $"{LongOutage} or more packets in a row are lost", "If the receiver was off, use the log before or after that.");
        notes.Warn(_repeats, "a reception is logged again", "It counts once, at its best.");
        notes.Warn(
            _holes,
            "the counter has a gap",
            "With an ACK column that is a break. To count gaps as losses, use --ack-column none (columns.ack = \"none\").");
    }

    /// <summary>The slots that a step of the counter stands for; 0 if that is not known.</summary>
    private static long Slots(long step) => step < Leap ? step : 0;

    private static string Duration(double seconds) =>
        seconds >= 48 * 3600 ? Invariant($"{seconds / (24 * 3600):0.#} days")
        : seconds >= 2 * 3600 ? Invariant($"{seconds / 3600:0.#} hours")
        : seconds >= 120 ? Invariant($"{seconds / 60:0} minutes")
        : Invariant($"{seconds:0} seconds");

    private int CountSlots(List<LogRow> rows, Func<LogRow, LogRow, int> lost)
    {
        int first = _slots++;
        for (int at = 1; at < rows.Count; at++)
        {
            _slots += 1 + lost(rows[at - 1], rows[at]);
            if (_slots > LogLimits.Slots)
            {
                throw LogLimits.TooLong(notes.Path, rows[at].Line);
            }
        }

        return _slots - first;
    }

    /// <summary>Takes note of an unusual step of the counter, and says whether it is a break in the recording.</summary>
    private bool Judge(long step, bool fillsGaps, int line)
    {
        Tally? tally = step switch
        {
            CounterTrack.Restart => fillsGaps ? _restarts : null,
            >= Leap => _breaks,
            > 1 when !fillsGaps => _holes,
            > LongOutage => _outages,
            _ => null,
        };
        tally?.Add(line);
        return tally == _breaks || tally == _holes;
    }

    private void NamePause(int line, double seconds)
    {
        if (++_pauses <= MostPausesNamed)
        {
            notes.Warn(line, $"the log pauses for {Duration(seconds)} before this line. Nothing is fitted across the pause.");
        }
        else
        {
            _laterPauses.Add(line);
        }
    }

    /// <summary>Keeps the best of the rows that are one frame, heard by several gateways or logged twice.</summary>
    private void MergeFrames(List<LogRow> rows, bool fillsGaps)
    {
        int kept = 1;
        LogRow previous = rows[0];
        for (int at = 1; at < rows.Count; at++)
        {
            LogRow row = rows[at];
            double apart = Math.Abs(row.Time - rows[kept - 1].Time);
            bool isOtherGateway = row.Gateway != previous.Gateway;
            bool isRepeat = fillsGaps && row.Attempt.Received && rows[kept - 1].Attempt.Received;
            bool restartsAgain = row.Counter == 0 && apart > SenderFinder.SameFrameS;
            bool isSameFrame = columns.Counter is null
                ? isOtherGateway && row.Gateway != rows[kept - 1].Gateway && apart <= SenderFinder.SameFrameS
                : row.Counter == previous.Counter && (isOtherGateway || isRepeat) && !restartsAgain;
            if (isSameFrame && !isOtherGateway)
            {
                _repeats.Add(row.Line);
            }

            kept -= isSameFrame ? 1 : 0;
            rows[kept] = isSameFrame ? rows[kept].Best(row) : row;
            kept++;
            previous = row;
        }

        rows.RemoveRange(kept, rows.Count - kept);
    }
}
