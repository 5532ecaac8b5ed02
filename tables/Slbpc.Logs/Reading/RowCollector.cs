using System.Runtime.CompilerServices;
using Slbpc.Logs.Columns;
using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Reading;

/// <summary>Turns each record into a row, and files it under its sender.</summary>
internal sealed class RowCollector(ColumnPool pool, PacketColumns columns) : IRecordSink
{
    private readonly LogOptions _options = pool.Options;
    private readonly Blanks _blanks = pool.Source.Blanks;
    private readonly List<List<LogRow>> _rows = [];
    private List<LogRow>? _latest;
    private int _accepted;

    public bool WantsFields => true;

    public NameList Senders { get; } = new("sender", ColumnRole.Sender, pool.Notes);

    public NameList Gateways { get; } = new("gateway", ColumnRole.Gateway, pool.Notes);

    /// <summary>The rows of each of <see cref="Senders"/>.</summary>
    public IReadOnlyList<List<LogRow>> Rows => _rows;

    public Tally Skipped { get; } = new();

    /// <summary>Labelled receptions without a counter, such as joins.</summary>
    public Tally Uncounted { get; } = new();

    /// <summary>Rows of a sender that has hardly any others.</summary>
    public Tally Strays { get; } = new();

    public void TakeGarbled(int line) => Skipped.Add(line);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(Record record)
    {
        var counterCell = In(columns.Counter?.Column, record);
        if (_blanks == Blanks.Word && columns.Rssi.In(record).IsEmpty && In(columns.Ack, record).IsEmpty && !record.IsReception)
        {
            return;
        }

        double counter = columns.Counter?.Read(counterCell) ?? 0;
        if (!double.IsNaN(counter) && ReadAttempt(record) is { } attempt)
        {
            Add(record, attempt, (long)counter);
        }
        else if (_blanks == Blanks.Word && columns.Counter is not null && counterCell.IsEmpty)
        {
            Uncounted.Add(record.Line);
        }
        else if (_accepted > 0 || IsData(record))
        {
            Skipped.Add(record.Line);
        }
    }

    private static ReadOnlySpan<char> In(LogColumn? column, Record record) => column is null ? default : column.In(record);

    /// <summary>Whether a row has a digit and is in the table, rather than in the text above it.</summary>
    private bool IsData(Record record) => (record.IsInTable || _accepted > 0) && record.HasDigit;

    private void Add(Record record, Attempt attempt, long counter)
    {
        if (++_accepted > LogLimits.Slots)
        {
            throw LogLimits.TooLong(pool.Notes.Path, record.Line);
        }

        var gateway = In(columns.Gateway, record).Trim();
        var row = new LogRow(attempt, counter, record.Line, columns.Gateway is null ? 0 : Gateways.Add(gateway));
        if (_options.Gateway is { } wanted && !gateway.Equals(wanted.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase))
        {
            // The frame was sent, and this gateway may not have heard it.
            row = row with { Attempt = attempt with { Received = false, RssiDbm = float.NaN, SnrDb = float.NaN } };
        }

        if (record.RepeatsFrame && _latest is [.., var last] && last.Line == row.Line && last.Counter == row.Counter)
        {
            _latest[^1] = last.Best(row);
            return;
        }

        // A row for a loss may leave out the sender.
        var sender = In(columns.Sender, record);
        _latest = sender.IsEmpty && !attempt.Received && _latest is not null ? _latest : RowsOf(Senders.Add(sender));
        _latest.Add(row);
    }

    private List<LogRow> RowsOf(int sender)
    {
        if (sender == _rows.Count)
        {
            _rows.Add(new List<LogRow>(columns is { Sender: null, Gateway: null } ? pool.Sample.Records : 0));
        }

        return _rows[sender];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Attempt? ReadAttempt(Record record)
    {
        var reading = columns.Rssi.In(record);
        bool isAbsent = RssiFinder.IsAbsent(reading, _options);
        if (Outcome(record, isAbsent) is not { } received)
        {
            return null;
        }

        float txDbm = columns.Power?.In(record) ?? 0;
        float rssiDbm = received && !isAbsent ? RssiFinder.Dbm(reading, _options) : float.NaN;
        float snrDb = received && Cell.Number(In(columns.Snr, record)) is > -60 and < 130 and var snr ? (float)snr : float.NaN;
        if (received && (float.IsNaN(txDbm) || (float.IsNaN(rssiDbm) && !isAbsent)))
        {
            return null;
        }

        var (factor, hertz) = columns.Rates.In(record);
        return new Attempt(received, txDbm, rssiDbm, snrDb)
        {
            SpreadingFactor = factor,
            BandwidthHz = hertz,
            TimeS = columns.Time?.In(record) ?? double.NaN,
        };
    }

    /// <summary>Whether the packet arrived; null if the row cannot tell.</summary>
    private bool? Outcome(Record record, bool lacksReading)
    {
        var cell = In(columns.Ack, record);
        if (!cell.IsEmpty)
        {
            return columns.Ack?.Outcome(cell);
        }

        if (record.IsReception || !lacksReading)
        {
            return record.IsReception || columns.Ack is null or { Meaning: Meaning.Loss } ? true : null;
        }

        // A row that says nothing of its outcome is a loss if it has a place for the RSSI and leaves it empty.
        bool hasPlace = record.Width > columns.Rssi.Index || _blanks == Blanks.ShortRow;
        return hasPlace && (IsData(record) || columns.Counter is not null || Cell.Outcome(columns.Rssi.In(record)) == false) ? false : null;
    }
}
