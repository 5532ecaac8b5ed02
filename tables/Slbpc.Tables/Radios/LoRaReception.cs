using Slbpc.Link;

namespace Slbpc.Tables.Radios;

/// <summary>How weak a LoRa frame may be, from its modulation.</summary>
internal static class LoRaReception
{
    private const double ThermalNoiseDbmPerHz = -174;
    private const double NoiseFigureDb = 6;

    /// <summary>-7.5 dB at SF7, and 2.5 dB less for each step up.</summary>
    public static double RequiredSnrDb(int spreadingFactor) => -7.5 - (2.5 * (spreadingFactor - 7));

    /// <summary>The receiver's noise floor plus the required SNR, to 0.1 dB.</summary>
    public static double SensitivityDbm(int spreadingFactor, int bandwidthHz) =>
        Math.Round(ThermalNoiseDbmPerHz + (10 * Math.Log10(bandwidthHz)) + NoiseFigureDb + RequiredSnrDb(spreadingFactor), 1);

    /// <summary>A modulation's figures, for frames of this length and the link layer's own ACK.</summary>
    public static Rate RateOf(LoRaModulation modulation, int frameBytes) => new(
        SensitivityDbm(modulation.SpreadingFactor, modulation.BandwidthHz),
        RequiredSnrDb(modulation.SpreadingFactor),
        modulation.AirTimeMicroseconds(frameBytes) / 1000.0,
        Frame.AckListenMicroseconds(modulation) / 1000.0)
    {
        Modulation = modulation,
    };
}
