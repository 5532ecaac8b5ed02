using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>Finds the columns that tell senders and gateways apart: by name, or by how a counter behaves within their values.</summary>
/// <param name="pool">The columns.</param>
/// <param name="rssi">The readings.</param>
/// <param name="times">Each row's time.</param>
/// <param name="mayRetry">Whether a repeated counter may be a retry.</param>
internal sealed class SenderFinder(ColumnPool pool, LogColumn rssi, double[] times, bool mayRetry)
{
    /// <summary>Receptions of one frame are stamped within this.</summary>
    public const double SameFrameS = 1;

    private const int MostCandidates = 24;
    private const int FewestOddSteps = 6;
    private const int RowsForEachSender = 4;

    private int[] Rows { get; } = [.. Enumerable.Range(0, rssi.Cells.Length).Where(row => !pool.Sample.RepeatsFrame(row))];

    public (LogColumn? Sender, LogColumn? Gateway) Find()
    {
        LogColumn? gateway = pool.Assign(ColumnRole.Gateway, () => pool.Named(Meaning.Gateway, IsLabel).FirstOrDefault());
        LogColumn? named = pool.Named(Meaning.Sender, IsLabel).FirstOrDefault();

        // A name that never changes may be the logger's own.
        bool isSettled = pool.IsChosen(ColumnRole.Sender) || (named is not null && Distinct(named) > 1);
        var (sender, heardBy) = isSettled ? (null, gateway) : Infer(gateway);
        return (sender ?? pool.Assign(ColumnRole.Sender, () => named), heardBy);
    }

    private (LogColumn? Sender, LogColumn? Gateway) Infer(LogColumn? gateway)
    {
        var columns = pool.Free.Concat(pool.Pieces()).ToList();
        var counters = (pool.Chosen(ColumnRole.Sequence) is { } chosen ? [chosen] : columns.Where(CounterFinder.MayHoldCounter))
            .Select(column => new CounterColumn(column, [Rows], times))
            .Where(counter => counter.Changes).Take(MostCandidates).ToList();
        var labels = columns.Where(MayNameSenders).Take(MostCandidates).ToList();
        if (Interleaved(counters, labels, repeatsAreUsual: mayRetry || gateway is not null) is var (label, counter))
        {
            return gateway is null && !pool.IsChosen(ColumnRole.Gateway) && RepeatsAtOnce(counter)
                ? (null, Guess(label, ColumnRole.Gateway, "the gateway"))
                : (Guess(label, ColumnRole.Sender, "the sender"), gateway);
        }

        var counting = counters.FindAll(each => each.Counts);
        LogColumn? found = counting.Count > 0 ? InTurn(counting, labels) : labels.Find(SplitsReadings);
        return (found is null ? null : Guess(found, ColumnRole.Sender, "the sender"), gateway);
    }

    private static int Distinct(LogColumn column) => column.Cells.Where(cell => cell.Length > 0).Distinct().Count();

    /// <summary>A name comes back again and again, unlike a measurement or a message's id.</summary>
    private static bool IsLabel(LogColumn column) =>
        2 * Distinct(column) <= column.Filled + RowsForEachSender
        && !column.Mostly(cell => Cell.Number(cell) is var number && double.IsFinite(number) && (number < 0 || !double.IsInteger(number)));

    private static bool MayNameSenders(LogColumn column) =>
        column.Meaning is Meaning.Unknown or Meaning.Number
        && Distinct(column) is > 1 and int distinct && RowsForEachSender * distinct <= column.Filled
        && 2 * column.Filled > column.Cells.Length && IsLabel(column)
        && !column.Mostly(
            cell => Moment.Of(cell).Exists || RateText.Word(cell) != default || (!Cell.IsNumber(cell) && Cell.Outcome(cell) is not null));

    private bool IsNameless(LogColumn column) => column.Name.Length == 0 || column.Piece is not null || !pool.Source.HasHeadings;

    private LogColumn? Guess(LogColumn column, ColumnRole role, string meaning) =>
        pool.Assign(role, () => pool.Guess(column, role, meaning));

    /// <summary>A label within whose values a counter runs smoothly, though it jumps about in the log as a whole.</summary>
    private (LogColumn Label, CounterColumn Counter)? Interleaved(
        List<CounterColumn> counters, List<LogColumn> labels, bool repeatsAreUsual)
    {
        var mixed = counters.ConvertAll(counter => (Counter: counter, Odd: OddSteps(counter, [Rows], repeatsAreUsual)));
        bool IsSound(CounterColumn counter, int odd) =>
            counter.Counts && 10 * odd < Rows.Length && counter.Column.Filled >= 0.95 * rssi.Filled
            && (counter.Gaps > 0 || counter.Column.Meaning == Meaning.Sequence);
        var sound = mixed.FindAll(each => IsSound(each.Counter, each.Odd));
        (LogColumn Label, CounterColumn Counter)? best = null;
        double bestShare = 1 / 3.0;
        foreach (LogColumn label in labels)
        {
            int[][] series = [.. Rows.GroupBy(row => label.Cells[row]).Select(rows => rows.ToArray())];
            foreach (var (counter, odd) in (sound.Count > 0 ? sound : mixed).Where(each => each.Odd >= FewestOddSteps))
            {
                double share = (OddSteps(counter, series, repeatsAreUsual) + series.Length - 1.0) / odd;
                if (share < bestShare && counter.Column != label && new CounterColumn(counter.Column, series, times).Counts)
                {
                    (best, bestShare) = ((label, counter), share);
                }
            }
        }

        return best;
    }

    /// <summary>The steps that one sender's counter would seldom take, in whichever direction the log runs.</summary>
    private static int OddSteps(CounterColumn counter, int[][] series, bool repeatsAreUsual)
    {
        var (steps, up, down) = (0, 0, 0);
        foreach (int[] rows in series)
        {
            for (int at = 1; at < rows.Length; at++)
            {
                double step = counter.Values[rows[at]] - counter.Values[rows[at - 1]];
                steps += double.IsNaN(step) || (step == 0 && repeatsAreUsual) ? 0 : 1;
                up += step is > 0 and <= CounterColumn.UsualStep ? 1 : 0;
                down += step is < 0 and >= -CounterColumn.UsualStep ? 1 : 0;
            }
        }

        return steps - Math.Max(up, down);
    }

    /// <summary>Whether a counter's only fault is that it repeats at the same moment, as when several gateways hear a frame.</summary>
    private bool RepeatsAtOnce(CounterColumn counter)
    {
        int atOnce = Rows.Skip(1).Zip(Rows).Count(pair =>
            counter.Values[pair.First] == counter.Values[pair.Second] && Math.Abs(times[pair.First] - times[pair.Second]) <= SameFrameS);
        return atOnce >= 0.9 * OddSteps(counter, [Rows], repeatsAreUsual: false);
    }

    /// <summary>A label that changes seldom, and only where a counter is broken off.</summary>
    private LogColumn? InTurn(List<CounterColumn> counters, List<LogColumn> labels)
    {
        foreach (LogColumn label in labels)
        {
            int[] changes = Array.FindAll(Rows, row => row > 0 && label.Cells[row] != label.Cells[row - 1]);
            bool IsBrokenAt(CounterColumn counter, int row) =>
                counter.Values[row] - counter.Values[row - 1] is var step
                && (pool.Sample.Follows(row) ? Math.Abs(step) > CounterColumn.UsualStep || step < -RowsForEachSender : step < 0);
            if (changes.Length == 0 || !counters.Exists(counter => Array.TrueForAll(changes, row => IsBrokenAt(counter, row))))
            {
                continue;
            }

            // Anything else may as well be a place, a distance or a setting, changed between two runs of one sender.
            bool mayBeName = !label.IsNumeric && (IsNameless(label) || label.NameHas("name sensor tag beacon unit station client"));
            if (mayBeName || label.Meaning == Meaning.Number)
            {
                return label;
            }

            pool.Notes.Warn($"{label} changes where the counter is broken off. Is it the sender? {Notes.Settle(ColumnRole.Sender)}");
        }

        return null;
    }

    /// <summary>
    /// With no counter to go by: whether a nameless word changes from row to row and accounts for most of the RSSI's spread.
    /// </summary>
    private bool SplitsReadings(LogColumn label)
    {
        int[] heard = Array.FindAll(Rows, row => double.IsFinite(rssi.Numbers[row]) && !Cell.IsAbsent(rssi.Cells[row]));
        double Spread(IEnumerable<int> rows)
        {
            double mean = rows.Average(row => rssi.Numbers[row]);
            return rows.Sum(row => Math.Pow(rssi.Numbers[row] - mean, 2));
        }

        int changes = heard.Skip(1).Zip(heard).Count(pair => label.Cells[pair.First] != label.Cells[pair.Second]);
        return !label.IsNumeric && IsNameless(label) && changes > FewestOddSteps + (heard.Length / 4)
            && heard.GroupBy(row => label.Cells[row]).Sum(Spread) < 0.4 * Spread(heard);
    }
}
