using Slbpc.Link;

namespace Slbpc.Tables.Radios;

/// <summary>How weak a LoRa frame may be, from its modulation.</summary>
internal static class LoRaReception
{
    private const double ThermalNoiseDbmPerHz = -174;
    private const double NoiseFigureDb = 6;

    /// <summary>-7.5 dB at SF7, and 2.5 dB less for each step up.</summary>
    public static double RequiredSnrDb(LoRaModulation modulation) => -7.5 - (2.5 * (modulation.SpreadingFactor - 7));

    /// <summary>The receiver's noise floor plus the required SNR, to 0.1 dB.</summary>
    public static double SensitivityDbm(LoRaModulation modulation) =>
        Math.Round(ThermalNoiseDbmPerHz + (10 * Math.Log10(modulation.BandwidthHz)) + NoiseFigureDb + RequiredSnrDb(modulation), 1);
}
