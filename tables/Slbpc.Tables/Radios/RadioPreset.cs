namespace Slbpc.Tables.Radios;

/// <summary>A chip's levels, and its supply current at each.</summary>
/// <param name="Estimates">Which figures are estimates, in words for the user; null if none are.</param>
internal sealed record RadioPreset(string Chip, int[] Dbm, double[] TransmitMa, double ReceiveMa, string? Estimates)
{
    public static readonly string[] Names = ["sx1262", "sx1276", "rfm95", "rfm69", "rfm69w", "rfm69hw", "rfm69hcw", "nrf24", "nrf24l01+"];

    private const string Advice = "Measure your own and give them as radio.dbm and radio.tx_ma.";
    private const string Rfm69Rates = "So are its wait for an ACK, and its sensitivity at rates other than 1.2, 4.8 and 38.4 kbit/s.";

    /// <summary>It listens with boosted gain, which its published sensitivity needs and Slbpc's driver sets.</summary>
    private static readonly RadioPreset Sx1262 =
        new("sx1262", Levels(-9, 22), Sx1262Currents.Measured, 5.3, null) { LowestSpreadingFactor = 5 };

    /// <summary>
    /// PA_BOOST, the only pin that an RFM95 wires up. Only +17 and +20 dBm are published. The estimate for +2 dBm
    /// is the same share of +17 as on a measured SX1262 (radiolib-org/power-tests), with equal ratios in between.
    /// </summary>
    private static readonly RadioPreset Sx1276 = new(
        "sx1276",
        Levels(2, 20),
        [33, 35, 38, 40, 43, 46, 49, 52, 55, 59, 63, 67, 72, 76, 82, 87, 97, 108, 120],
        12,
        $"The SX1276's currents are estimates, except at +17 and +20 dBm. {Advice}");

    /// <summary>The data sheet gives four levels. Below them the current is taken to fall no further.</summary>
    private static readonly RadioPreset Rfm69 = new(
        "rfm69",
        Levels(-18, 13),
        EqualRatios((-18, 16), (-1, 16), (0, 20), (10, 33), (13, 45)),
        16,
        $"The RFM69W's currents are estimates, except at -1, 0, +10 and +13 dBm. {Rfm69Rates} {Advice}")
    {
        Fsk = FskModem.Rfm69,
    };

    /// <summary>The data sheet gives +17 and +20 dBm. Below them the current falls by the same ratio for each dB as the SX1276's.</summary>
    private static readonly RadioPreset Rfm69Hw = new(
        "rfm69hw",
        Levels(-2, 20),
        EqualRatios((-2, 28), (17, 95), (20, 130)),
        16,
        $"The RFM69HW's currents are estimates, except at +17 and +20 dBm. {Rfm69Rates} {Advice}")
    {
        Fsk = FskModem.Rfm69,
    };

    /// <summary>The product specification's figures. Listening is that of 2 Mbit/s, the dearest by 7%.</summary>
    private static readonly RadioPreset Nrf24 = new("nrf24", [-18, -12, -6, 0], [7.0, 7.5, 9.0, 11.3], 13.5, null)
    {
        Fsk = FskModem.Nrf24,
        IsSubGigahertz = false,
    };

    /// <summary>Null for a LoRa chip.</summary>
    public FskModem? Fsk { get; private init; }

    public bool IsLoRa => Fsk is null;

    public bool IsSubGigahertz { get; private init; } = true;

    public int LowestSpreadingFactor { get; private init; } = 7;

    public int LowestDbm => Dbm[0];

    public int HighestDbm => Dbm[^1];

    /// <summary>The preset for one of <see cref="Names"/>.</summary>
    public static RadioPreset Named(string name) => name switch
    {
        "sx1262" => Sx1262,
        "rfm69" or "rfm69w" => Rfm69,
        "rfm69hw" or "rfm69hcw" => Rfm69Hw,
        "nrf24" or "nrf24l01+" => Nrf24,
        _ => Sx1276,
    };

    private static int[] Levels(int lowest, int highest) => [.. Enumerable.Range(lowest, highest - lowest + 1)];

    /// <summary>The current at every dB from the first known level to the last.</summary>
    private static double[] EqualRatios(params (int Dbm, double Ma)[] known) =>
    [
        .. from pair in known.Zip(known.Skip(1))
           let steps = pair.Second.Dbm - pair.First.Dbm
           from step in Enumerable.Range(0, steps)
           select Math.Round(pair.First.Ma * Math.Pow(pair.Second.Ma / pair.First.Ma, (double)step / steps), 1),
        known[^1].Ma,
    ];
}
