namespace Slbpc.Tables.Radios;

/// <summary>How a radio that is not LoRa frames its bytes, and how weak they may be at each bit rate.</summary>
/// <param name="UsualBitRate">What its stock library sends at.</param>
/// <param name="FramingBits">What the chip adds to a frame: preamble, address, length and CRC.</param>
/// <param name="AckBits">A whole ACK.</param>
/// <param name="TurnaroundMs">From the end of a frame to the start of its ACK.</param>
/// <param name="Sensitivities">The published ones, from the slowest rate.</param>
internal sealed record FskModem(
    int UsualBitRate, int FramingBits, int AckBits, double TurnaroundMs, (int BitRate, double Dbm)[] Sensitivities)
{
    /// <summary>An estimate for all of these radios: plain FSK needs 9 to 12 dB.</summary>
    private const double RequiredSnrDb = 10;
    private const int LeastDeviationHz = 5000;

    /// <summary>The SX1231's data sheet, table 6, with the frames of LowPowerLab's library.</summary>
    public static FskModem Rfm69 { get; } = new(55_555, 64, 104, 2, [(1200, -118), (4800, -114), (38_400, -105)])
    {
        SlowestBitRate = 1200,
        FastestBitRate = 300_000,
        MostFrameBytes = 65,
    };

    /// <summary>The nRF24L01+ product specification, with a five-byte address and a two-byte CRC.</summary>
    public static FskModem Nrf24 { get; } = new(1_000_000, 73, 73, 0.13, [(250_000, -94), (1_000_000, -85), (2_000_000, -82)])
    {
        OnlyBitRates = [250_000, 1_000_000, 2_000_000],
        StartMs = 0.13,
        MostFrameBytes = 32,
    };

    /// <summary>A user's own radio: an RFM69's framing, and a sensitivity that only says how the rates differ.</summary>
    public static FskModem Unknown { get; } = new(0, Rfm69.FramingBits, Rfm69.AckBits, Rfm69.TurnaroundMs, [(1, -150)]);

    public int SlowestBitRate { get; init; } = 1;

    /// <summary>A table holds a bit rate in three bytes.</summary>
    public int FastestBitRate { get; init; } = 16_000_000;

    /// <summary>Null if the chip has any rate in its range.</summary>
    public int[]? OnlyBitRates { get; init; }

    /// <summary>How long the transmitter is on before the frame starts.</summary>
    public double StartMs { get; init; }

    public int MostFrameBytes { get; init; } = byte.MaxValue;

    /// <summary>Carson's rule, with a deviation equal to the bit rate, as the stock libraries roughly have it.</summary>
    public static int OccupiedHz(int bitRate) => bitRate + (2 * Math.Max(bitRate, LeastDeviationHz));

    public Rate RateOf(int bitRate, int frameBytes)
    {
        double Milliseconds(int bits) => 1000.0 * bits / bitRate;
        double airTimeMs = StartMs + Milliseconds(FramingBits + (8 * frameBytes));
        double ackListenMs = TurnaroundMs + Milliseconds(AckBits);
        return new Rate(SensitivityDbm(bitRate), RequiredSnrDb, airTimeMs, ackListenMs) { BitsPerSecond = bitRate };
    }

    /// <summary>Between published figures, a line in the logarithm of the rate; above them, 3 dB for each doubling.</summary>
    private double SensitivityDbm(int bitRate)
    {
        int at = Array.FindLastIndex(Sensitivities, known => known.BitRate <= bitRate);
        var (slower, dbm) = Sensitivities[at];
        double dbPerDecade = at + 1 < Sensitivities.Length
            ? (Sensitivities[at + 1].Dbm - dbm) / Math.Log10((double)Sensitivities[at + 1].BitRate / slower)
            : 10;
        return Math.Round(dbm + (dbPerDecade * Math.Log10((double)bitRate / slower)), 1);
    }
}
