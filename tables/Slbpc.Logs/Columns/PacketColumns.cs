using Slbpc.Logs.Text;

namespace Slbpc.Logs.Columns;

/// <summary>What a packet log's fields mean, in whichever format it came. Only the RSSI must be there.</summary>
/// <remarks>A role goes by the user's word, then by name, then by the values. What is ambiguous is refused, and a guess is said.</remarks>
internal sealed class PacketColumns
{
    /// <summary>A radio has a few powers. More values than this in mW are what something consumes.</summary>
    private const int MostMilliwattLevels = 32;

    private readonly ColumnPool _pool;

    public PacketColumns(ColumnPool pool)
    {
        _pool = pool;
        Rssi = RssiFinder.Find(pool, Meaning.Rssi, Meaning.Signal);
        var outcomes = new OutcomeFinder(pool, Rssi);
        Ack = outcomes.Find();
        int[] lost = outcomes.LostRows(Ack);
        Time = TimeColumn.Find(pool);
        Rates = RateColumns.Find(pool);

        double[] times = Time?.Times ?? Array.ConvertAll(Rssi.Cells, _ => double.NaN);
        (Sender, Gateway) = new SenderFinder(pool, Rssi, times, mayRetry: lost.Length > 0).Find();
        int[][] series = [.. Enumerable.Range(0, times.Length).GroupBy(SeriesOf).Select(rows => rows.ToArray())];
        var counters = new CounterFinder(pool, series, times, isNeeded: Ack is null);
        Counter = counters.Find();
        DoubtedCounter = counters.Doubted;

        Power = pool.Assign(ColumnRole.Power, () => FindPower(lost)) is { } power ? new PowerColumn(power) : null;
        Snr = pool.Assign(ColumnRole.Snr, () => FindSnr(lost));
    }

    public LogColumn Rssi { get; }

    public LogColumn? Ack { get; }

    public TimeColumn? Time { get; }

    public RateColumns Rates { get; }

    public LogColumn? Sender { get; }

    public LogColumn? Gateway { get; }

    public CounterColumn? Counter { get; }

    /// <summary>With no counter: a column that rises, but not as one.</summary>
    public LogColumn? DoubtedCounter { get; }

    public PowerColumn? Power { get; }

    public LogColumn? Snr { get; }

    private (string?, string?) SeriesOf(int row) => (Sender?.Cells[row], Gateway?.Cells[row]);

    private LogColumn? FindPower(int[] lost)
    {
        static bool IsSetting(LogColumn column) =>
            new PowerColumn(column).HasValues && !(column.NameHas("mw") && column.Cells.Distinct().Count() > MostMilliwattLevels);
        if (_pool.Single(_pool.Named(Meaning.Power, IsSetting), "could each be the transmit power", ColumnRole.Power) is { } found)
        {
            return found;
        }

        // The sender knows its power even when the packet is lost; nobody knows the SNR.
        bool LossesHaveIt(LogColumn column) => lost.Any(row => !Cell.IsAbsent(column.Cells[row]));
        var levels = UnnamedLevels();
        if (levels.FindAll(LossesHaveIt) is [var only])
        {
            return _pool.Guess(only, ColumnRole.Power, "the transmit power");
        }

        var unused = _pool.Free.Where(column => column.Meaning == Meaning.Power && column.Filled > 0);
        foreach (LogColumn column in unused.Concat(levels.Where(column => lost.Length == 0 || LossesHaveIt(column))).Take(3))
        {
            _pool.Notes.Warn($"{column} is not used. Is it the transmit power in dBm? {Notes.Settle(ColumnRole.Power)}");
        }

        return null;
    }

    private LogColumn? FindSnr(int[] lost)
    {
        var named = _pool.Named(Meaning.Snr, column => Array.Exists(column.Numbers, double.IsFinite));
        if (named.Count > 1)
        {
            _pool.Notes.Warn($"{ColumnPool.Listed(named)} could each be the SNR, so none is used. {Notes.Settle(ColumnRole.Snr)}");
            return null;
        }

        var lacked = UnnamedLevels().FindAll(column => lost.Length > 0 && lost.All(row => Cell.IsAbsent(column.Cells[row])));
        return named is [var only] ? only : lacked is [var likely] ? _pool.Guess(likely, ColumnRole.Snr, "the SNR") : null;
    }

    private List<LogColumn> UnnamedLevels() => _pool.Free.FindAll(column =>
        column is { Name: "", IsNumeric: true, IsCoordinate: false, HoldsOutcomes: false, Median: >= -35 and <= 35 });
}
