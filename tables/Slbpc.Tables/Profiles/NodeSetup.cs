using Slbpc.Link;

namespace Slbpc.Tables.Profiles;

/// <summary>What a profile tells Slbpc.Link, in that library's units. `slbpc run` and the node app both follow it.</summary>
internal sealed class NodeSetup
{
    private const double UsualDutyCycle = 0.01;
    private const double UsualBootMs = 1000;

    private NodeSetup(Profile profile, RealChannel channel)
    {
        NetworkSpec network = profile.Network;
        Radio = channel.Radio;
        Rates = new RatePlan([.. Radio.Rates.Select(rate => rate.Modulation!)], network.CallMicroseconds);
        Network = network.NetworkId ?? 0;
        AckDbm = channel.Reading == AckReading.AckSignal ? channel.AckDbm : null;
        IntervalMs = (long)Math.Ceiling(1000 * (profile.Node?.IntervalS ?? network.IntervalS ?? NetworkSpec.UsualIntervalS));
        SleepsDeeply = IntervalMs >= SleepSettings.ShortestDeepIntervalMs && profile.Node?.SleepsDeeply != false;
        BootMs = (int)Math.Round(profile.Node?.Deep.WakeMs ?? UsualBootMs);
    }

    public RadioSpec Radio { get; }

    public RatePlan Rates { get; }

    /// <summary>The profile's strongest level, which a region has already limited.</summary>
    public int CapDbm => Radio.Dbm[^1];

    public int DutyCyclePermille => (int)Math.Round(1000 * (Radio.Region?.DutyCycle ?? UsualDutyCycle));

    public ushort Network { get; }

    /// <summary>Null unless the table relies on the power of the ACKs.</summary>
    public int? AckDbm { get; }

    public long IntervalMs { get; }

    public bool SleepsDeeply { get; }

    public int BootMs { get; }

    /// <exception cref="InputException">The link library cannot do what the profile describes.</exception>
    public static NodeSetup Of(Profile profile) => new(profile, ChannelOf(profile));

    /// <summary>The profile with the link library's air times. A frequency is checked against its region, if it has one.</summary>
    /// <exception cref="InputException">The link library cannot do what the profile describes.</exception>
    public static Profile Adapt(Profile profile, double? spiCallMs = null, double? megahertz = null)
    {
        bool movesInRegion = ChannelOf(profile).Radio.Region != null && megahertz != null;
        return (movesInRegion ? profile.With("radio.frequency_mhz", megahertz!.Value) : profile).ForNodeReceiver(spiCallMs);
    }

    /// <summary>The region's channel, or without a region, the one given.</summary>
    public int? FrequencyHz(double? megahertz) =>
        Radio.Region?.FrequencyHz ?? (megahertz is { } given ? (int)Math.Round(given * 1e6) : null);

    private static RealChannel ChannelOf(Profile profile)
    {
        InputException Refusal(string problem) => new(profile.Path, problem);
        return profile.Channel switch
        {
            RealChannel { Radio.Chip: not ("sx1262" or "sx1276") } =>
                throw Refusal("needs radio.chip = \"sx1262\" or \"sx1276\": the firmware has drivers for those two."),
            RealChannel { Radio.Region.Hops: true } =>
                throw Refusal("is for a stack that changes channel, and the firmware keeps to one. Remove radio.hopping or radio.lorawan."),
            RealChannel channel => channel,
            _ => throw Refusal("is an abstract model, and the firmware needs a real radio. Give it a radio.chip."),
        };
    }
}
