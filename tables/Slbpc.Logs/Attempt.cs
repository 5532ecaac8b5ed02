namespace Slbpc.Logs;

/// <summary>One slot of a log. RSSI and SNR are NaN where they were not measured, as for every loss.</summary>
public readonly record struct Attempt(bool Received, float TxDbm, float RssiDbm, float SnrDb = float.NaN)
{
    /// <summary>0 where the log does not say.</summary>
    public byte SpreadingFactor { get; init; }

    /// <summary>Whether a long pause or a break comes before it, so that it follows from nothing earlier.</summary>
    public bool StartsStretch { get; init; }

    /// <summary>0 where the log does not say.</summary>
    public int BandwidthHz { get; init; }

    /// <summary>Seconds since the sender's first attempt; NaN if the log has no time stamps.</summary>
    public double TimeS { get; init; } = double.NaN;
}
