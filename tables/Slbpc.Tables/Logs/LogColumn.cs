namespace Slbpc.Tables.Logs;

/// <summary>A column's name and its first cells, from which its role is judged.</summary>
internal sealed class LogColumn
{
    private const int UsualStep = 64;

    private double[]? _steps;

    public LogColumn(int index, string name, string[] cells)
    {
        Index = index;
        Name = name;
        Meaning = Heading.MeaningOf(name);
        Cells = cells;
        var readings = new List<double>();
        foreach (string cell in cells)
        {
            if (Cell.Number(cell) is var number && double.IsFinite(number) && !Cell.IsAbsent(cell))
            {
                readings.Add(number);
            }
        }

        Readings = [.. readings];
        Array.Sort(Readings);
    }

    public int Index { get; }

    /// <summary>Empty if the log has no header.</summary>
    public string Name { get; }

    public Meaning Meaning { get; }

    public string[] Cells { get; }

    /// <summary>The numbers, rising, without those that stand for no reading.</summary>
    public double[] Readings { get; }

    public double Median => Readings.Length == 0 ? double.NaN : Readings[Readings.Length / 2];

    /// <summary>Whether most cells hold a number or stand for none.</summary>
    public bool IsNumeric => Readings.Length > 0 && 2 * Readings.Length > Cells.Count(cell => !Cell.IsAbsent(cell));

    /// <summary>Whether it looks like a latitude or a longitude: many decimals, and hardly any change.</summary>
    public bool IsCoordinate =>
        Readings.Length > 0 && Readings[Readings.Length * 9 / 10] - Readings[Readings.Length / 10] < 1 && Math.Abs(Median - Math.Round(Median, 2)) > 1e-9;

    public bool HoldsOutcomes => Cells.Count(cell => Cell.Outcome(cell) is not null) is > 0 and int outcomes && outcomes >= 0.8 * Cells.Count(cell => cell.Length > 0);

    /// <summary>Whether a separator before three digits groups thousands. It does not where every counter ends in ".000".</summary>
    public bool HasDigitGroups => Cells.Count(cell => cell is [.., '.' or ',', '0', '0', '0']) <= Cells.Length / 2;

    /// <summary>Whether the counter falls, as in an export with the newest row first.</summary>
    public bool CountsDown => 2 * Steps.Count(step => step < 0) > Steps.Length && Steps.Count(step => step is < 0 and >= -UsualStep) > 2;

    /// <summary>Whether it could be a counter, if something else says that it is one.</summary>
    public bool MayCount => ShareOfSteps(CounterTrack.LongestGap) is >= 0.3 && !Wavers;

    /// <summary>Whether it is plainly a counter.</summary>
    public bool Counts => ShareOfSteps(UsualStep) >= 0.6 && ShareOfSteps(1) >= 0.25 && 8 * Steps.Length >= Cells.Length && !Wavers;

    /// <summary>The values that a counter skips. A row number skips none.</summary>
    public double Gaps => Steps.Sum(step => Math.Abs(step) <= UsualStep ? Math.Abs(step) - 1 : 0);

    /// <summary>The changes from each counter to the next, where there is one.</summary>
    public double[] Steps => _steps ??= FindSteps();

    /// <summary>How the user would name it.</summary>
    public ColumnChoice Choice => Name.Length > 0 ? new ColumnChoice(Name, 0) : new ColumnChoice(null, Index + 1);

    /// <summary>A counter turns back seldom, when it wraps or is garbled; a measurement, or two senders' counters, about every other row.</summary>
    private bool Wavers => TurnsBack(0.3);

    /// <summary>Whether more than this share of the steps, and more than a few, go against the rest.</summary>
    public bool TurnsBack(double share) => Math.Min(Steps.Count(step => step < 0), Steps.Count(step => step > 0)) > 2 + (share * Steps.Length);

    /// <summary>Whether a cell of this column says that the packet arrived; null if it says neither.</summary>
    public bool? Outcome(ReadOnlySpan<char> cell) => Cell.Outcome(cell, yesIsLoss: Meaning == Meaning.Loss);

    public override string ToString() => Name.Length > 0 ? $"{UserText.Quote(Name)} (column {Index + 1})" : $"column {Index + 1}";

    private double ShareOfSteps(int longest)
    {
        int direction = CountsDown ? -1 : 1;
        return Steps.Count(step => step * direction > 0 && step * direction <= longest) / (double)Steps.Length;
    }

    private double[] FindSteps()
    {
        var steps = new List<double>();
        bool hasGroups = HasDigitGroups;
        double previous = double.NaN;
        foreach (string cell in Cells)
        {
            double counter = Cell.Counter(cell, hasGroups);
            if (Math.Abs(counter - previous) > 0)
            {
                steps.Add(counter - previous);
            }

            previous = double.IsNaN(counter) ? previous : counter;
        }

        return [.. steps];
    }
}
