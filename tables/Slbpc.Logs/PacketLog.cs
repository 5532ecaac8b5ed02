namespace Slbpc.Logs;

/// <summary>A link's attempts in order, with the gaps of a receptions-only log filled in as losses.</summary>
public sealed record PacketLog(Attempt[] Attempts, int SkippedRows = 0)
{
    /// <summary>Whether the file gave each attempt's power. If not, the powers are 0 until <see cref="WithPower"/>.</summary>
    public bool HasPower { get; init; }

    /// <summary>The usual time between packets; null if the log has no time stamps.</summary>
    public double? IntervalS { get; init; }

    /// <summary>The sender's name; null if the log names none, or if several were chosen.</summary>
    public string? Sender { get; init; }

    /// <summary>Each sender's own log, if several were chosen. <see cref="Attempts"/> then has them all, end to end.</summary>
    public IReadOnlyList<PacketLog> Senders { get; init; } = [];

    /// <summary>The columns that were used.</summary>
    public IReadOnlyList<UsedColumn> Columns { get; init; } = [];

    /// <summary>Every guess, pause and skipped row that the user should hear of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the powers look like decibels below full power: none above 0, and some lower than a LoRa radio goes.</summary>
    public bool LooksRelative => HasPower && PowerRange() is { Least: < -9 and > -100, Most: <= 0 };

    /// <summary>The lowest and the highest power, in dBm.</summary>
    public (float Least, float Most) PowerRange()
    {
        float least = float.PositiveInfinity;
        float most = float.NegativeInfinity;
        foreach (var attempt in Attempts)
        {
            least = Math.Min(least, attempt.TxDbm);
            most = Math.Max(most, attempt.TxDbm);
        }

        return (least, most);
    }

    /// <summary>The log with <paramref name="txDbm"/> where the file gave no power, and the offset added to every power.</summary>
    public PacketLog WithPower(float txDbm, float offsetDb)
    {
        float added = HasPower ? offsetDb : txDbm + offsetDb;
        return added == 0 ? this : this with
        {
            Attempts = Array.ConvertAll(Attempts, attempt => attempt with { TxDbm = attempt.TxDbm + added }),
            Senders = [.. Senders.Select(sender => sender.WithPower(txDbm, offsetDb))],
        };
    }
}
