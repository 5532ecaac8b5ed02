using Slbpc.Link;

namespace Slbpc.Tables.Radios;

/// <summary>One data rate of a radio.</summary>
/// <param name="SensitivityDbm">The RSSI at which half the frames get through.</param>
/// <param name="RequiredSnrDb">The SNR at which half the frames get through.</param>
/// <param name="AirTimeMs">One data frame.</param>
/// <param name="AckListenMs">How long the receiver is on for an ACK after each frame.</param>
internal sealed record Rate(double SensitivityDbm, double RequiredSnrDb, double AirTimeMs, double AckListenMs)
{
    /// <summary>Null for a rate that is not LoRa.</summary>
    public LoRaModulation? Modulation { get; init; }

    /// <summary>For a rate that is not LoRa; 0 if unknown.</summary>
    public int BitsPerSecond { get; init; }
}
