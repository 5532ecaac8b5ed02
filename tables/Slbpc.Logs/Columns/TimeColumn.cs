using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>The time of each record: a stamp, perhaps with its date in another column, or a number in some unit.</summary>
internal sealed class TimeColumn
{
    private const double EarliestEpochS = 1e9;
    private const double LatestEpochS = 4e9;

    private readonly LogColumn? _date;
    private readonly bool _monthFirst;

    /// <summary>The seconds in one unit of a number; 0 for a stamp.</summary>
    private readonly double _unitS;

    private TimeColumn(LogColumn column, LogColumn? date, bool monthFirst)
    {
        (Column, _monthFirst) = (column, monthFirst);
        _unitS = column.IsNumeric ? UnitOf(column) : 0;
        bool hasDate = _unitS == 0 && column.Mostly(cell => Moment.Of(cell).HasDate);
        _date = hasDate || _unitS > 0 ? null : date;
        IsDated = hasDate || _date is not null || EpochUnit(column) > 0;
        IsTimeOfDay = _unitS == 0 && !IsDated;
        Times = [.. column.Cells.Select((cell, row) => Seconds(cell, _date?.Cells[row]))];
    }

    public LogColumn Column { get; }

    /// <summary>Whether it gives the day too, so that rows can be put in order by it.</summary>
    public bool IsDated { get; }

    /// <summary>Whether it starts again at midnight.</summary>
    public bool IsTimeOfDay { get; }

    /// <summary>Each sampled row's time in seconds, or NaN.</summary>
    public double[] Times { get; }

    /// <summary>How far the times move in all.</summary>
    private double Travel => Steps(Times).Sum(Math.Abs);

    public static TimeColumn? Find(ColumnPool pool)
    {
        LogColumn? date = pool.Free.Find(column => column.Mostly(cell => Moment.Of(cell) is { HasDate: true, HasTime: false }));

        // Of the two ways to read 03/04/2025, the right one leaves no jumps of a month.
        TimeColumn Read(LogColumn column)
        {
            var (dayFirst, monthFirst) = (new TimeColumn(column, date, monthFirst: false), new TimeColumn(column, date, monthFirst: true));
            return monthFirst.Travel < dayFirst.Travel ? monthFirst : dayFirst;
        }

        LogColumn? found = pool.Assign(ColumnRole.Time, () => pool.Free.Prepend(pool.Stamp).Where(HoldsTimes).Take(8).Select(Read)
            .Where(time => time.Runs())
            .OrderByDescending(time => (time.Column.Filled >= 0.95 * time.Times.Length, time.IsDated, time._unitS == 0, -time.Column.Rank))
            .FirstOrDefault()?.Column);
        if (found is null)
        {
            return null;
        }

        TimeColumn clock = Read(found);
        return Array.Exists(clock.Times, double.IsFinite) ? clock : throw pool.Notes.Refusal(
            $"{found} holds no times, such as 2025-03-04 09:00:00, 09:00:00 or a number of seconds. {Notes.Settle(ColumnRole.Time)}");
    }

    public double In(Record record) => Seconds(Column.In(record), _date is null ? default : _date.In(record));

    private static bool HoldsTimes(LogColumn column) => column.IsNumeric
        ? column.Meaning == Meaning.Time || (column is { Meaning: Meaning.Unknown, Name: "" } && EpochUnit(column) > 0)
        : column.Meaning is Meaning.Time or Meaning.Unknown or Meaning.Ack && column.Mostly(cell => Moment.Of(cell).HasTime);

    private static double[] Steps(double[] values)
    {
        double[] known = Array.FindAll(values, double.IsFinite);
        return [.. known.Skip(1).Zip(known, (value, before) => value - before).Where(step => step != 0)];
    }

    /// <summary>The unit of a count since 1970, from its size; 0 if it is not one.</summary>
    private static double EpochUnit(LogColumn column) =>
        column.IsNumeric ? Array.Find([1, 1e-3, 1e-6, 1e-9], unit => column.Median * unit is > EarliestEpochS and < LatestEpochS) : 0;

    /// <summary>From the name, the size, or else the unit that makes the steps a likely time between packets.</summary>
    private static double UnitOf(LogColumn column)
    {
        double[] steps = [.. Steps(column.Numbers).Select(Math.Abs).Order()];
        double step = steps.Length > 0 ? steps[steps.Length / 2] : 0;
        bool isSpreadsheetDay = column.Median is > 36_000 and < 70_000 && step < 0.01;
        return column.NameHas("ms millis msec") ? 1e-3
            : column.NameHas("us micros usec tmst") ? 1e-6
            : column.NameHas("s sec secs seconds") ? 1
            : EpochUnit(column) is > 0 and var unit ? unit
            : isSpreadsheetDay ? Moment.Day
            : step < 100 ? 1
            : step < 1e6 ? 1e-3
            : 1e-6;
    }

    /// <summary>Whether it moves nearly always one way, unlike a time on air or a delay.</summary>
    private bool Runs()
    {
        double[] steps = Steps(Times);
        int rises = steps.Count(step => step > 0);
        return steps.Length > 0 && Math.Max(rises, steps.Length - rises) >= (IsDated || IsTimeOfDay ? 0 : 0.85 * steps.Length);
    }

    private double Seconds(ReadOnlySpan<char> cell, ReadOnlySpan<char> date)
    {
        if (_unitS > 0)
        {
            return Cell.Number(cell) * _unitS is > -1e12 and < 1e12 and var seconds ? seconds : double.NaN;
        }

        Moment moment = Moment.Of(cell, _monthFirst);
        Moment day = _date is null ? default : Moment.Of(date, _monthFirst);
        return moment.Exists && (moment.HasDate || day.HasDate) == IsDated ? moment.Seconds + day.Seconds : double.NaN;
    }
}
