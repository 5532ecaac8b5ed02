using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>A column read as a packet counter, with the evidence for and against its being one.</summary>
internal sealed class CounterColumn
{
    /// <summary>A longer jump is a break in the recording, not a run of losses.</summary>
    public const int LongestGap = 1000;

    /// <summary>The longest step that is believed without more evidence.</summary>
    public const int UsualStep = 64;

    private readonly bool _hasDigitGroups;
    private readonly bool _isHex;
    private readonly List<Step> _changes = [];
    private readonly int _repeats;
    private readonly int _readable;

    /// <summary>Follows a column along the rows of each sender and gateway.</summary>
    /// <param name="column">The column.</param>
    /// <param name="series">The rows of the sample that belong together, in order.</param>
    /// <param name="times">Each row's time in seconds, or NaN.</param>
    public CounterColumn(LogColumn column, int[][] series, double[] times)
    {
        Column = column;

        // A separator before three digits groups thousands, unless every counter ends in ".000".
        _hasDigitGroups = column.Cells.Count(cell => cell is [.., '.' or ',', '0', '0', '0']) <= column.Cells.Length / 2;
        _isHex = column.Mostly(cell => double.IsFinite(Cell.Hex(cell)))
            && 10 * column.Cells.Count(cell => double.IsFinite(Cell.Hex(cell)) && !Cell.IsNumber(cell)) > column.Filled;
        Values = Array.ConvertAll(column.Cells, cell => Read(cell));
        foreach (int[] rows in series)
        {
            int[] known = Array.FindAll(rows, row => !double.IsNaN(Values[row]));
            _readable += known.Length;
            for (int at = 1; at < known.Length; at++)
            {
                var (before, row) = (known[at - 1], known[at]);
                _repeats += Values[row] == Values[before] ? 1 : 0;
                if (Values[row] != Values[before])
                {
                    bool restarts = Math.Min(Values[row], Values[before]) is 0 or 1;
                    _changes.Add(new Step(Values[row] - Values[before], Math.Abs(times[row] - times[before]), restarts));
                }
            }
        }

        // An export may have the newest row first.
        if (2 * _changes.Count(step => step.Size < 0) > _changes.Count && _changes.Count(step => step.Size is < 0 and >= -UsualStep) > 2)
        {
            _changes = _changes.ConvertAll(step => step with { Size = -step.Size });
        }
    }

    public LogColumn Column { get; }

    /// <summary>Each row's counter, or NaN.</summary>
    public double[] Values { get; }

    public bool Changes => _changes.Count > 0;

    /// <summary>Whether it could be a counter, if something else says that it is one.</summary>
    public bool MayCount => ShareUpTo(LongestGap) >= 0.3 && !Wavers;

    /// <summary>Whether it rises as a counter does: mostly in small steps, and often by one.</summary>
    public bool Counts => Rises && ShareUpTo(1) >= 0.25;

    /// <summary>Whether it rises mostly in small steps, as the counter of even a very lossy link does.</summary>
    public bool Rises => ShareUpTo(UsualStep) >= 0.6 && 8 * _changes.Count >= Values.Length && 2 * _readable > Column.Filled && !Wavers;

    /// <summary>Whether it rises by one so steadily that it can hardly be anything else.</summary>
    public bool IsSteady => ShareUpTo(1) >= 0.7 && !Lingers;

    /// <summary>Whether it often stays the same from row to row, as a total does.</summary>
    public bool Lingers => _repeats > 2 + (0.15 * _changes.Count);

    /// <summary>Whether it steps by two more often than by one, which losses at random cannot cause.</summary>
    public bool Strides => _changes.Count(step => step.Size == 2) > 3 + (1.2 * _changes.Count(step => step.Size == 1));

    /// <summary>Whether its gaps take longer than its steps of one, as losses would; null if the time stamps cannot tell.</summary>
    public bool? GapsTakeTime
    {
        get
        {
            double[] Seconds(Func<Step, bool> wanted) =>
                [.. _changes.Where(wanted).Select(step => step.Seconds).Where(double.IsFinite).Order()];
            var (single, gaps) = (Seconds(step => step.Size == 1), Seconds(step => step.Size is > 1 and <= UsualStep));
            return gaps.Length < 3 || single.Length == 0 || single[single.Length / 2] == 0
                ? null
                : gaps[gaps.Length / 2] > 1.25 * single[single.Length / 2];
        }
    }

    /// <summary>The values that it skips. A row number skips none.</summary>
    public double Gaps => _changes.Sum(step => step.Size is > 0 and <= UsualStep ? step.Size - 1 : 0);

    /// <summary>Whether it falls often, if only to start again, as a count of one packet's retries does.</summary>
    public bool StartsOften => _changes.Count(step => step.Size < 0) > 2 + (0.1 * _changes.Count);

    /// <summary>A counter seldom turns back but to restart; a measurement, or two senders' counters, about every other row.</summary>
    private bool Wavers =>
        _changes.Count(step => step.Size < 0 && !step.Restarts) > 2 + (0.25 * _changes.Count)
        || _changes.Count(step => step.Size < 0) > 2 + (0.4 * _changes.Count);

    /// <summary>A cell's counter, or NaN.</summary>
    public double Read(ReadOnlySpan<char> cell) => _isHex ? Cell.Hex(cell) : Cell.Counter(cell, _hasDigitGroups);

    private double ShareUpTo(int longest) => _changes.Count(step => step.Size > 0 && step.Size <= longest) / (double)_changes.Count;

    private readonly record struct Step(double Size, double Seconds, bool Restarts);
}
