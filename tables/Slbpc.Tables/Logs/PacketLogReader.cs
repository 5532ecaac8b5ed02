using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Slbpc.Tables.Logs;

/// <summary>A usable row of a packet log. Its power is NaN if it is a loss that gives none.</summary>
internal readonly record struct LogRow(Attempt Attempt, long Counter, int Line);

/// <summary>Reads a packet log: a row for each attempt, or receptions only with gaps in a counter. docs/logs.md has the rules.</summary>
internal sealed class PacketLogReader
{
    private const double HighestPower = 300;
    private const double WidestPowerSpreadDb = 60;
    private const float StandInGapDb = 6;

    private readonly PacketColumns _columns;
    private readonly bool _dropsEmptyCells;
    private readonly bool _hasDigitGroups;
    private readonly double _usualPower;

    private PacketLogReader(LogLayout layout, PacketColumns columns)
    {
        _columns = columns;
        _dropsEmptyCells = layout.Splitter.DropsEmptyCells;
        _hasDigitGroups = columns.Sequence is { HasDigitGroups: true };

        // Not the column's own median, which leaves out 0 as standing for no reading.
        double[] powers = [.. (columns.Power?.Cells ?? []).Select(cell => Cell.Number(cell)).Where(power => Math.Abs(power) <= HighestPower).Order()];
        _usualPower = powers.Length > 0 ? powers[powers.Length / 2] : 0;
    }

    public static PacketLog Read(Stream stream, string path, LogOptions options)
    {
        var warnings = new List<string>();
        var layout = LogLayout.Of(stream, path, options);
        var columns = new ColumnFinder(layout, path, options, warnings).FindPackets();
        var (rows, skipped) = new PacketLogReader(layout, columns).ReadRows(stream, path, layout, options);
        if (columns.Sequence is { } sequence)
        {
            if (sequence.CountsDown)
            {
                rows.Reverse();
            }

            CounterTrack.RemoveWild(rows, skipped);
        }

        // Losses alone do not make a usable log where the receptions could not be read.
        skipped.Report(path, skipped.Count > 0 && !rows.Exists(row => row.Attempt.Received) ? 0 : rows.Count, warnings);
        bool listsLosses = rows.Exists(row => !row.Attempt.Received);
        var attempts = columns.Sequence is null
            ? rows.ConvertAll(row => row.Attempt)
            : CounterTrack.ToAttempts(CollectionsMarshal.AsSpan(rows), fillsGaps: columns.Ack is null || !listsLosses, path, warnings);
        if (!attempts.Exists(attempt => !float.IsNaN(attempt.RssiDbm)))
        {
            string problem = attempts.Exists(attempt => attempt.Received) ? "no reception has an RSSI" : $"all {attempts.Count} attempts were lost";
            throw new InputException(path, $"{problem}, so there is nothing to fit. Record the link where some packets arrive, or check that {columns.Rssi} is the RSSI.");
        }

        if (columns.Ack is null && attempts.TrueForAll(attempt => attempt.Received) && LoseStandIns(CollectionsMarshal.AsSpan(attempts)) is { } standIn)
        {
            warnings.Add(FormattableString.Invariant(
                $"{path}: the rows with an RSSI of {standIn}, far below all others, are read as losses, since the log shows no other. If they are receptions, add an ACK column."));
        }
        else if (columns is { Sequence: null, Ack: null } && !listsLosses)
        {
            warnings.Add($"{path}: there is no packet counter and no ACK column, so no loss can be seen and the link will look better than it is. "
                + "If it has one, name it with --sequence-column or --ack-column (columns.sequence or columns.ack in the profile).");
        }

        FillPowers(CollectionsMarshal.AsSpan(attempts));
        return new PacketLog([.. attempts], skipped.Count) { HasPower = columns.Power is not null, Columns = columns, Warnings = warnings };
    }

    /// <summary>Some loggers write the radio's lowest RSSI for a loss. Marks those attempts lost, and returns that RSSI if there is one.</summary>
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
            attempt = attempt.RssiDbm == lowest ? new Attempt(false, attempt.TxDbm, float.NaN) : attempt;
        }

        return lowest;
    }

    /// <summary>A loss without a power takes that of the attempt before it, or at the start of the first that has one.</summary>
    private static void FillPowers(Span<Attempt> attempts)
    {
        float power = float.NaN;
        for (int slot = 0; float.IsNaN(power); slot++)
        {
            power = attempts[slot].TxDbm;
        }

        foreach (ref var attempt in attempts)
        {
            power = float.IsNaN(attempt.TxDbm) ? power : attempt.TxDbm;
            attempt = attempt with { TxDbm = power };
        }
    }

    private (List<LogRow> Rows, SkippedRows Skipped) ReadRows(Stream stream, string path, LogLayout layout, LogOptions options)
    {
        var usable = new List<LogRow>();
        using var rows = new LogRows(stream, path, layout, options);
        while (rows.MoveNext())
        {
            double counter = _columns.Sequence is null ? 0 : Cell.Counter(rows[_columns.Sequence], _hasDigitGroups);
            if (!double.IsNaN(counter) && ReadAttempt(in rows) is { } attempt)
            {
                rows.Accept();
                usable.Add(new LogRow(attempt, (long)counter, rows.Line));
            }
            else
            {
                rows.Skip();
            }
        }

        return (usable, rows.Skipped);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Attempt? ReadAttempt(ref readonly LogRows row)
    {
        double power = _columns.Power is null ? 0 : Cell.Number(row[_columns.Power]);
        float txDbm = Math.Abs(power - _usualPower) <= WidestPowerSpreadDb ? (float)power : float.NaN;
        bool isAbsent = Cell.IsAbsent(row[_columns.Rssi]);
        bool? received = _columns.Ack?.Outcome(row[_columns.Ack]);
        if (received is null && row[_columns.Ack].IsEmpty)
        {
            // A row that says nothing of its outcome is a loss if it has a place for the RSSI and leaves it empty.
            bool hasPlace = (row.Width > _columns.Rssi.Index || _dropsEmptyCells) && (row.IsData || _columns.Sequence is not null || Cell.Outcome(row[_columns.Rssi]) == false);
            received = isAbsent ? (hasPlace ? false : null) : _columns.Ack is null or { Meaning: Meaning.Loss } ? true : null;
        }

        if (received != true)
        {
            return received is null ? null : new Attempt(false, txDbm, float.NaN);
        }

        float rssiDbm = isAbsent ? float.NaN : row.Dbm(_columns.Rssi);
        float snrDb = Cell.Number(row[_columns.Snr]) is > -60 and < 130 and var snr ? (float)snr : float.NaN;
        return float.IsNaN(txDbm) || (float.IsNaN(rssiDbm) && !isAbsent) ? null : new Attempt(true, txDbm, rssiDbm, snrDb);
    }
}
