using Slbpc.Link;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Profiles;

/// <summary>Charges what Slbpc's own link adds to each rate: a scanning receiver's preamble, and a slow bus's turnaround.</summary>
internal static class NodeTiming
{
    public const string Receiver = "node.receiver";
    public const string SpiCall = "node.spi_call_ms";

    public static bool ReceiverIsNode(ProfileFields fields) => fields.Choice(Receiver, "gateway", "node") == "node";

    public static int CallMicroseconds(ProfileFields fields) =>
        fields.Number(SpiCall, new Bounds(0, 10)) is { } given ? (int)Math.Round(1000 * given) : RatePlan.DefaultCallMicroseconds;

    /// <summary>Times that the profile gives itself stand.</summary>
    public static RadioSpec Apply(ProfileFields fields, RadioSpec radio, bool isLoRaWan)
    {
        bool scans = ReceiverIsNode(fields);
        LoRaModulation[] modulations = [.. radio.Rates.Select(rate => rate.Modulation).OfType<LoRaModulation>()];
        if (scans && (isLoRaWan || radio.Region is { Hops: true } || (modulations.Length == 0 && radio.Rates.Length > 1)))
        {
            throw fields.Error(Receiver, "cannot be \"node\" for this radio: a Slbpc node speaks plain LoRa, on one channel.");
        }

        if (isLoRaWan || modulations.Length == 0)
        {
            return radio;
        }

        int call = CallMicroseconds(fields);
        RatePlan? shared = scans ? Plan(fields, modulations, call) : null;
        Rate Timed(Rate rate, int index)
        {
            (RatePlan plan, int at) = shared is null ? (new RatePlan([modulations[index]], call), 0) : (shared, index);
            return rate with
            {
                AirTimeMs = fields.Has(RateReader.AirTime) ? rate.AirTimeMs : plan.Data(at).AirTimeMicroseconds(radio.FrameBytes) / 1000.0,
                AckListenMs = fields.Has(RateReader.AckListen) ? rate.AckListenMs : plan.AckListenMicroseconds(at) / 1000.0,
            };
        }

        return radio with { Rates = [.. radio.Rates.Select(Timed)] };
    }

    private static RatePlan Plan(ProfileFields fields, LoRaModulation[] modulations, int callMicroseconds)
    {
        try
        {
            return new RatePlan(modulations, callMicroseconds);
        }
        catch (ArgumentException error)
        {
            throw fields.Error(Receiver, $"is \"node\", which must scan every rate. {error.Message}");
        }
    }
}
