namespace Slbpc.Tables.Logs;

/// <summary>One slot of a log. RSSI and SNR are NaN where they were not measured, as for every loss.</summary>
internal readonly record struct Attempt(bool Received, float TxDbm, float RssiDbm, float SnrDb = float.NaN)
{
    /// <summary>0 where the log does not say.</summary>
    public byte SpreadingFactor { get; init; }

    /// <summary>0 where the log does not say.</summary>
    public int BandwidthHz { get; init; }

    /// <summary>Whether a long pause or a break comes before it, so that it follows from nothing earlier.</summary>
    public bool StartsStretch { get; init; }
}

/// <summary>A link's attempts in order, with the gaps of a receptions-only log filled in as losses.</summary>
internal sealed record PacketLog(Attempt[] Attempts, int SkippedRows = 0)
{
    /// <summary>Whether the file gave each attempt's power. If not, the powers are 0 until <see cref="WithPower"/>.</summary>
    public bool HasPower { get; init; }

    /// <summary>The usual time between packets; null if the log has no time stamps.</summary>
    public double? IntervalS { get; init; }

    /// <summary>The columns that were used; null for a log made in memory.</summary>
    public PacketColumns? Columns { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Whether the powers look like decibels below full power: none above 0, and some lower than a LoRa radio goes.</summary>
    public bool LooksRelative => HasPower && PowerRange() is { Least: < -9 and > -100, Most: <= 0 };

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
        return added == 0 ? this : this with { Attempts = Array.ConvertAll(Attempts, attempt => attempt with { TxDbm = attempt.TxDbm + added }) };
    }
}
