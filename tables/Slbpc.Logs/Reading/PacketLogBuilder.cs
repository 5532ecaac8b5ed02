using Slbpc.Logs.Columns;

namespace Slbpc.Logs.Reading;

/// <summary>Makes a packet log from records of any format. docs/logs.md has the rules.</summary>
internal sealed class PacketLogBuilder
{
    private const float StandInGapDb = 6;

    private readonly ColumnPool _pool;
    private readonly Notes _notes;
    private readonly PacketColumns _columns;
    private readonly RowCollector _rows;

    private PacketLogBuilder(ColumnPool pool)
    {
        (_pool, _notes) = (pool, pool.Notes);
        _columns = new PacketColumns(pool);
        _rows = new RowCollector(pool, _columns);
    }

    public static PacketLog Build(ColumnPool pool) => new PacketLogBuilder(pool).Build();

    /// <summary>
    /// Some loggers write the radio's lowest RSSI for a loss. Marks those attempts lost, and returns that RSSI if there is one.
    /// </summary>
    private static float? LoseStandIns(Span<Attempt> attempts)
    {
        float lowest = float.PositiveInfinity;
        float next = float.PositiveInfinity;
        foreach (var attempt in attempts)
        {
            next = attempt.RssiDbm == lowest ? next : Math.Min(next, Math.Max(lowest, attempt.RssiDbm));
            lowest = Math.Min(lowest, attempt.RssiDbm);
        }

        if (lowest is not (-127 or -128 or -157 or -164) || next - lowest is not (>= StandInGapDb and < float.PositiveInfinity))
        {
            return null;
        }

        foreach (ref var attempt in attempts)
        {
            attempt = attempt.RssiDbm == lowest ? attempt with { Received = false, RssiDbm = float.NaN, SnrDb = float.NaN } : attempt;
        }

        return lowest;
    }

    /// <summary>
    /// An attempt without a power or a rate takes that of the attempt before it, or at the start of the first that has one.
    /// </summary>
    private static void FillSettings(Attempt[] attempts)
    {
        float power = Array.Find(attempts, attempt => !float.IsNaN(attempt.TxDbm)).TxDbm;
        byte factor = Array.Find(attempts, attempt => attempt.SpreadingFactor > 0).SpreadingFactor;
        int hertz = Array.Find(attempts, attempt => attempt.BandwidthHz > 0).BandwidthHz;
        foreach (ref var attempt in attempts.AsSpan())
        {
            power = float.IsNaN(attempt.TxDbm) ? power : attempt.TxDbm;
            factor = attempt.SpreadingFactor == 0 ? factor : attempt.SpreadingFactor;
            hertz = attempt.BandwidthHz == 0 ? hertz : attempt.BandwidthHz;
            attempt = attempt with { TxDbm = power, SpreadingFactor = factor, BandwidthHz = hertz };
        }
    }

    private static PacketLog EndToEnd(PacketLog[] senders)
    {
        static IEnumerable<Attempt> Stretch(PacketLog sender, int number) =>
            sender.Attempts.Select((attempt, slot) => attempt with { StartsStretch = attempt.StartsStretch || (slot == 0 && number > 0) });
        double[] intervals = [.. senders.Select(sender => sender.IntervalS).OfType<double>().Order()];
        return senders[0] with
        {
            Attempts = [.. senders.SelectMany(Stretch)],
            IntervalS = intervals.Length > 0 ? intervals[intervals.Length / 2] : null,
            Sender = null,
            Senders = senders,
        };
    }

    private PacketLog Build()
    {
        _pool.Source.Read(_rows);
        int[] chosen = _rows.Rows.Count == 0 ? [] : SenderChoice.Of(_rows, _columns.Sender, _pool);
        CheckGateway();
        foreach (int sender in chosen)
        {
            RowOrder.Restore(_rows.Rows[sender], _columns);
            if (_columns.Counter is not null)
            {
                CounterTrack.RemoveWild(_rows.Rows[sender], _rows.Skipped);
            }
        }

        // Losses alone do not make a usable log where the receptions could not be read.
        chosen = Array.FindAll(chosen, sender => _rows.Rows[sender].Count > 0);
        bool hasReception = chosen.Any(sender => _rows.Rows[sender].Exists(row => row.Attempt.Received));
        int usable = _rows.Skipped.Count > 0 && !hasReception ? 0 : chosen.Sum(sender => _rows.Rows[sender].Count);
        SkippedRows.Report(_rows.Skipped, usable, _notes);
        _notes.Warn(_rows.Uncounted, "a record has no counter", "It is left out, as a join or a status message would be.");

        var timeline = new Timeline(_columns, _notes);
        PacketLog[] senders = Array.ConvertAll(chosen, sender => OfSender(sender, timeline));
        timeline.Report();
        WarnIfLossesAreHidden(senders);
        senders = Array.ConvertAll(senders, sender => sender with { Warnings = _notes.Warnings });
        return senders is [var only] ? only : EndToEnd(senders);
    }

    private void CheckGateway()
    {
        if (_pool.Options.Gateway is not { } gateway)
        {
            return;
        }

        if (_columns.Gateway is null)
        {
            throw _notes.Refusal(
                $"a gateway is chosen, but no column names the gateways. {_pool.Listing()} {Notes.Settle(ColumnRole.Gateway)}");
        }

        _rows.Gateways.Find(gateway);
    }

    private PacketLog OfSender(int sender, Timeline timeline)
    {
        var rows = _rows.Rows[sender];
        bool listsLosses = _columns.Ack is not null && rows.Exists(row => !row.Attempt.Received);
        var (attempts, intervalS) = timeline.Of(rows, fillsGaps: !listsLosses);
        string? name = _columns.Sender is null ? null : _rows.Senders[sender];
        if (!Array.Exists(attempts, attempt => !float.IsNaN(attempt.RssiDbm)))
        {
            string problem = Array.Exists(attempts, attempt => attempt.Received)
                ? "no reception has an RSSI"
                : $"all {attempts.Length} attempts were lost";
            throw _notes.Refusal(
                $"{(name is null ? "" : $"for sender {UserText.Quote(name)}, ")}{problem}, so there is nothing to fit. "
                + $"Record the link where some packets arrive, or check that {_columns.Rssi} is the RSSI.");
        }

        if (_columns.Ack is null && Array.TrueForAll(attempts, attempt => attempt.Received) && LoseStandIns(attempts) is { } standIn)
        {
            _notes.Warn(
                FormattableString.Invariant($"the rows with an RSSI of {standIn}, far below all others, are read as losses, ")
                + "since the log shows no other. If they are receptions, add an ACK column.");
        }

        FillSettings(attempts);
        return new PacketLog(attempts, _rows.Skipped.Count + _rows.Strays.Count + _rows.Uncounted.Count)
        {
            HasPower = _columns.Power is not null,
            IntervalS = intervalS,
            Sender = name,
            Columns = _pool.Used,
        };
    }

    private void WarnIfLossesAreHidden(PacketLog[] senders)
    {
        if (_columns is { Counter: null, Ack: null }
            && senders.All(sender => Array.TrueForAll(sender.Attempts, attempt => attempt.Received)))
        {
            _notes.Warn(
                "there is no packet counter and no ACK column, so no loss can be seen and the link will look better than it is. "
                + (_columns.DoubtedCounter is { } doubted ? $"The rise of {doubted} is more like a total's than a counter's. " : "")
                + "If the log has one, name it with --sequence-column or --ack-column (columns.sequence or columns.ack in the profile).");
        }

        if (_columns is { Counter: null, Time: null } && _rows.Gateways.Count > 1 && _pool.Source.IsNumbered)
        {
            _notes.Warn(
                $"it has several gateways, and neither a counter nor a time to tell which rows are one frame: {_rows.Gateways.Listing()}. "
                + "Each row counts as a packet. Keep one gateway's rows.");
        }
    }
}
