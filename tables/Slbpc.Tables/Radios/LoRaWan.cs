using Slbpc.Link;

namespace Slbpc.Tables.Radios;

/// <summary>The uplink data rates and the power steps of LoRaWAN's regional parameters.</summary>
internal static class LoRaWan
{
    /// <summary>The header, port and integrity code around a payload.</summary>
    public const int OverheadBytes = 13;

    private const int AckBytes = 12;

    /// <summary>An estimate of how early a stack opens its receive window. Until then the radio sleeps.</summary>
    private const double EarlyMs = 10;
    private const int AmericanDownlinkHz = 500_000;

    private static readonly (int SpreadingFactor, int BandwidthHz)[] European =
        [(12, 125_000), (11, 125_000), (10, 125_000), (9, 125_000), (8, 125_000), (7, 125_000), (7, 250_000)];

    private static readonly (int SpreadingFactor, int BandwidthHz)[] American =
        [(10, 125_000), (9, 125_000), (8, 125_000), (7, 125_000), (8, 500_000)];

    public static int HighestDataRate(string region) => Plan(region).Length - 1;

    /// <summary>From the fastest. The highest is left out: it is the wide one, which few of a network's channels offer.</summary>
    public static int[] UsualDataRates(string region) => [.. Enumerable.Range(0, HighestDataRate(region)).Reverse()];

    public static bool IsPowerStep(int dbm) => dbm >= 2 && dbm % 2 == 0;

    /// <summary>An uplink at a data rate, with its ACK in the first receive window.</summary>
    public static Rate RateOf(string region, int dataRate, int frameBytes)
    {
        var (spreadingFactor, bandwidthHz) = Plan(region)[dataRate];
        var uplink = new LoRaModulation(spreadingFactor, bandwidthHz);
        var downlink = region == Region.Europe
            ? uplink
            : new LoRaModulation(bandwidthHz == AmericanDownlinkHz ? spreadingFactor - 1 : spreadingFactor, AmericanDownlinkHz);
        return LoRaReception.RateOf(uplink, frameBytes) with { AckListenMs = EarlyMs + (downlink.AirTimeMicroseconds(AckBytes) / 1000.0) };
    }

    private static (int SpreadingFactor, int BandwidthHz)[] Plan(string region) => region == Region.Europe ? European : American;
}
