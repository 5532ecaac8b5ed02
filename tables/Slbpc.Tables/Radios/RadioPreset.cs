namespace Slbpc.Tables.Radios;

/// <summary>A chip's supply current at each of its levels, in steps of 1 dB.</summary>
/// <param name="Estimates">Which figures are estimates, in words for the user; null if none are.</param>
internal sealed record RadioPreset(string Chip, int LowestDbm, double[] TransmitMa, double ReceiveMa, string? Estimates)
{
    public static readonly string[] Names = ["sx1262", "sx1276", "rfm95"];

    private static readonly RadioPreset Sx1262 = new("sx1262", -9, Sx1262Currents.Measured, 4.6, null);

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
