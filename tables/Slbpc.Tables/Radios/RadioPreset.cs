namespace Slbpc.Tables.Radios;

/// <summary>A chip's supply current at each of its levels, in steps of 1 dB.</summary>
/// <param name="Estimates">Which figures are estimates, in words for the user; null if none are.</param>
internal sealed record RadioPreset(string Chip, int LowestDbm, double[] TransmitMa, double ReceiveMa, string? Estimates)
{
    public static readonly string[] Names = ["sx1262", "sx1276", "rfm95"];

    /// <summary>Semtech's figures for the high-power PA with the DC-DC converter, from ral_sx126x_bsp.c in Lora-net/SWL2001.</summary>
    private static readonly RadioPreset Sx1262 = new(
        "sx1262",
        -9,
        [
            24.0, 25.4, 26.7, 28.0, 30.6, 31.9, 33.2, 35.7, 38.2, 40.6, 42.9, 46.2, 48.2, 51.8, 54.1, 57.0,
            60.3, 63.5, 67.1, 70.5, 74.2, 78.4, 83.5, 89.3, 92.4, 94.5, 95.4, 97.5, 100.1, 103.8, 109.1, 117.9,
        ],
        4.6,
        null);

    /// <summary>
    /// PA_BOOST, the only pin that an RFM95 wires up. Only +17 and +20 dBm are published. The estimate for +2 dBm
    /// is the same share of +17 as on a measured SX1262 (radiolib-org/power-tests), with equal ratios in between.
    /// </summary>
    private static readonly RadioPreset Sx1276 = new(
        "sx1276",
        2,
        [33, 35, 38, 40, 43, 46, 49, 52, 55, 59, 63, 67, 72, 76, 82, 87, 97, 108, 120],
        12,
        "The SX1276's currents are estimates, except at +17 and +20 dBm. Measure your own and give them as radio.dbm and radio.tx_ma.");

    public int HighestDbm => LowestDbm + TransmitMa.Length - 1;

    public int[] Dbm => [.. Enumerable.Range(LowestDbm, TransmitMa.Length)];

    /// <summary>The preset for one of <see cref="Names"/>.</summary>
    public static RadioPreset Named(string name) => name == Sx1262.Chip ? Sx1262 : Sx1276;
}
