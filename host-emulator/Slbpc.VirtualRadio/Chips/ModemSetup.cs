namespace Slbpc.VirtualRadio.Chips;

/// <summary>A chip's LoRa modem, as decoded from its registers. It shares no code with the drivers, so as to catch their faults.</summary>
internal sealed class ModemSetup
{
    private const int SymbolsToLock = 5;

    public long FrequencyHz { get; set; }

    public int SpreadingFactor { get; set; }

    public int BandwidthHz { get; set; }

    /// <summary>1 for 4/5, up to 4 for 4/8.</summary>
    public int CodingRate { get; set; }

    public int PreambleSymbols { get; set; }

    public int SyncWord { get; set; }

    public bool LowDataRate { get; set; }

    public bool HasCrc { get; set; }

    public bool IsUsable => SpreadingFactor >= 5 && SpreadingFactor <= 12 && BandwidthHz > 0 && CodingRate >= 1 && CodingRate <= 4;

    public long Kilohertz => (FrequencyHz + 500) / 1000;

    public long Tuning => (Kilohertz << 24) + ((BandwidthHz / 62500) << 16) + (SpreadingFactor << 12) + (LowDataRate ? 256 : 0) + SyncWord;

    public long SymbolMicroseconds => (1000000L << SpreadingFactor) / BandwidthHz;

    public AirFrame Modulate(byte[] bytes, long start)
    {
        long symbol = SymbolMicroseconds;
        long preambleEnd = start + (symbol * PreambleSymbols);
        long headerEnd = preambleEnd + (symbol * (SpreadingFactor < 7 ? 25 : 17) / 4) + (8 * symbol);
        int symbols = 0;
        int bitsLeft = (8 * bytes.Length) + (HasCrc ? 16 : 0) - ((4 * SpreadingFactor) - (SpreadingFactor < 7 ? 20 : 28));
        for (; bitsLeft > 0; bitsLeft -= 4 * (SpreadingFactor - (LowDataRate ? 2 : 0)))
        {
            symbols += 4 + CodingRate;
        }

        return new AirFrame(bytes, Tuning, start, headerEnd, headerEnd + (symbol * symbols))
        {
            PreambleEnd = preambleEnd,
            LockBy = preambleEnd - (SymbolsToLock * symbol),
            HasCrc = HasCrc,
        };
    }
}
