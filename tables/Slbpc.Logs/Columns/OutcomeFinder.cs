using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>Finds the column that says whether each packet arrived. The readings must bear it out: a lost packet has none.</summary>
internal sealed class OutcomeFinder(ColumnPool pool, LogColumn rssi)
{
    private const ColumnRole Role = ColumnRole.Ack;

    /// <summary>The rows of the sample that an outcome calls lost; with none, those without a reading.</summary>
    public int[] LostRows(LogColumn? outcome) =>
        [.. Enumerable.Range(0, rssi.Cells.Length)
            .Where(row => outcome is null ? IsUnheard(row) : outcome.Outcome(outcome.Cells[row]) == false)];

    public LogColumn? Find() => pool.Chosen(Role) is { HoldsOutcomes: false } chosen
        ? throw pool.Notes.Refusal($"{chosen} does not hold outcomes such as 1 and 0, yes and no, or ACK and NACK. {Notes.Settle(Role)}")
        : pool.Assign(Role, Search);

    private LogColumn? Search()
    {
        // A numeric "status" may use 0 for success, and "lost" may be a running total.
        var outcomes = pool.Free.FindAll(column =>
            column.Meaning is Meaning.Ack or Meaning.Status or Meaning.Loss or Meaning.Unknown && column.HoldsOutcomes);
        var likely = outcomes.FindAll(column => column.Meaning != Meaning.Unknown || column.Name.Length == 0);
        var found = Among(outcomes.FindAll(column => column.Meaning == Meaning.Ack && !IsMereFlag(column)))
            ?? Among(outcomes.FindAll(LossesAreUnheard))
            ?? Among(likely.FindAll(column => !column.IsNumeric && !column.Cells.Any(cell => cell is "0" or "1") && !IsMereFlag(column)));
        if (found is not null)
        {
            return found;
        }

        // A column that never changes says nothing, unless its name does.
        var doubtful = likely.FindAll(column =>
            LostRows(column).Length is > 0 and int lost && (lost < column.Filled || column.Meaning == Meaning.Ack));
        if (doubtful.FindAll(column => column.Name.Length == 0 && !LossesHaveReadings(column)) is [var only])
        {
            return pool.Guess(only, Role, "the outcome, with 0 for a loss");
        }

        foreach (LogColumn column in doubtful.Take(3))
        {
            pool.Notes.Warn($"{column} is not read as each packet's outcome, because its losses have an RSSI. {Notes.Settle(Role)}");
        }

        return null;
    }

    private LogColumn? Among(List<LogColumn> columns) =>
        columns.Count > 1 && columns.TrueForAll(column => LostRows(column).SequenceEqual(LostRows(columns[0])))
            ? columns[0]
            : pool.Single(columns, "could each tell whether a packet arrived", Role);

    private bool IsUnheard(int row) => RssiFinder.IsAbsent(rssi.Cells[row], pool.Options);

    private bool LossesAreUnheard(LogColumn outcome) =>
        LostRows(outcome) is { Length: > 0 } lost && lost.Count(IsUnheard) >= 0.9 * lost.Length;

    /// <summary>Whether the losses have readings of their own, rather than a stand-in or the reading before.</summary>
    private bool LossesHaveReadings(LogColumn outcome)
    {
        int[] lost = LostRows(outcome);
        int[] fresh = Array.FindAll(lost, row => !IsUnheard(row) && (row == 0 || rssi.Cells[row] != rssi.Cells[row - 1]));
        return 2 * fresh.Length > lost.Length && fresh.Select(row => rssi.Cells[row]).Distinct().Count() > 2;
    }

    /// <summary>Such as a frame's ACK bit, which is off in most of the frames that arrive.</summary>
    private bool IsMereFlag(LogColumn outcome) => 2 * LostRows(outcome).Length > outcome.Filled && LossesHaveReadings(outcome);
}
