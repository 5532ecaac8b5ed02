using Slbpc.Link;
using static System.FormattableString;

namespace Slbpc.Tables.Radios;

/// <summary>One data rate of a radio.</summary>
/// <param name="SensitivityDbm">The RSSI at which half the frames get through.</param>
/// <param name="RequiredSnrDb">The SNR at which half the frames get through.</param>
/// <param name="AirTimeMs">One data frame.</param>
/// <param name="AckListenMs">How long the receiver is on for an ACK after each frame.</param>
internal sealed record Rate(double SensitivityDbm, double RequiredSnrDb, double AirTimeMs, double AckListenMs)
{
    private const int UsualBandwidthHz = 125_000;

    /// <summary>Null for a rate that is not LoRa.</summary>
    public LoRaModulation? Modulation { get; init; }

    /// <summary>For a rate that is not LoRa; 0 if unknown.</summary>
    public int BitsPerSecond { get; init; }

    /// <summary>How long one attempt keeps the radio, and so the processor, awake.</summary>
    public double BusyMs => AirTimeMs + AckListenMs;

    /// <summary>The receiver's noise floor in this rate's bandwidth.</summary>
    public double NoiseDbm => SensitivityDbm - RequiredSnrDb;

    /// <summary>The width of the signal; 0 if unknown.</summary>
    public int OccupiedHz => Modulation?.BandwidthHz ?? (BitsPerSecond > 0 ? FskModem.OccupiedHz(BitsPerSecond) : 0);

    /// <summary>Such as "SF9", "SF7/250" or "55.6 kbit/s".</summary>
    public string Name =>
        NameOf(Modulation?.SpreadingFactor ?? 0, Modulation?.BandwidthHz ?? 0, BitsPerSecond) ?? Invariant($"{AirTimeMs:0.###} ms a frame");

    /// <summary>Null for a rate that has neither a spreading factor nor a bit rate.</summary>
    public static string? NameOf(int spreadingFactor, int bandwidthHz, int bitsPerSecond) =>
        spreadingFactor > 0 && bandwidthHz == UsualBandwidthHz ? Invariant($"SF{spreadingFactor}")
        : spreadingFactor > 0 ? Invariant($"SF{spreadingFactor}/{bandwidthHz / 1e3}")
        : bitsPerSecond >= 1e6 ? Invariant($"{bitsPerSecond / 1e6:0.##} Mbit/s")
        : bitsPerSecond > 0 ? Invariant($"{bitsPerSecond / 1e3:0.#} kbit/s")
        : null;
}
