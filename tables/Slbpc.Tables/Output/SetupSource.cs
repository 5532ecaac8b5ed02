using Slbpc.Link;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Tables.Output;

/// <summary>A second part of a table's class: the profile's settings for Slbpc.Link, so that the two cannot disagree.</summary>
internal static class SetupSource
{
    public static string Of(Profile profile, CSharpNames names, double? megahertz)
    {
        NodeSetup setup = NodeSetup.Of(profile);
        int frequencyHz = setup.FrequencyHz(megahertz) ?? throw new InputException(
            profile.Path, "has no radio.region to give the node its channel. Add one, or outside the EU and the US, set the frequency.");
        NetworkSpec network = profile.Network;
        string rates = string.Join(", ", Enumerable.Range(0, setup.Rates.Count).Select(setup.Rates.Ack).Select(Make));
        return Invariant($$"""

            namespace {{string.Join('.', Array.ConvertAll(names.Namespace.Split('.'), CSharpNames.Escape))}}
            {
                static partial class {{CSharpNames.Escape(names.Class)}}
                {
                    /// <summary>The profile's channel, limits and rates.</summary>
                    public static global::Slbpc.Link.Radios.RadioSettings MakeRadioSettings() =>
                        new global::Slbpc.Link.Radios.RadioSettings({{frequencyHz}})
                        {
                            CapDbm = {{setup.CapDbm}},
                            DutyCyclePermille = {{setup.DutyCyclePermille}},
                            Rates = new global::Slbpc.Link.RatePlan(new[] { {{rates}} }, {{network.CallMicroseconds}}),
                        };

                    /// <summary>The profile's addresses and sizes, for one end of the link.</summary>
                    public static global::Slbpc.Link.LinkSettings MakeLinkSettings(bool isReceiver) =>
                        new global::Slbpc.Link.LinkSettings((byte)(isReceiver ? {{network.ReceiverAddress}} : {{network.Address}}))
                        {
                            Destination = {{network.ReceiverAddress}},
                            Network = {{setup.Network}},
                            MaxPayloadBytes = isReceiver ? {{Frame.MaxPayloadBytes}} : {{setup.Radio.PayloadBytes}},
                            QueueCapacity = {{profile.Queue.Backlog}},
                            AckDbm = {{setup.AckDbm ?? setup.CapDbm}},
                        };

                    /// <summary>The profile's interval, and the sleep that costs less at it.</summary>
                    public static global::Slbpc.Link.SleepSettings MakeSleepSettings() =>
                        new global::Slbpc.Link.SleepSettings({{setup.IntervalMs}})
                        {
                            SleepsDeeply = {{(setup.SleepsDeeply ? "true" : "false")}},
                            BootMs = {{setup.BootMs}},
                        };
                }
            }

            """);
    }

    private static string Make(LoRaModulation rate) => Invariant(
        $"new global::Slbpc.Link.LoRaModulation({rate.SpreadingFactor}, {rate.BandwidthHz}, {rate.CodingRate}, {rate.PreambleSymbols})");
}
