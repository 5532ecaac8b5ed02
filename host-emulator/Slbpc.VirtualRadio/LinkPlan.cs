using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>How to set up the firmware for a profile, on virtual chips or on a real one.</summary>
internal sealed record LinkPlan
{
    public const int UsualPackets = 200;

    private const int UsualFrequencyHz = 868_100_000;
    private const double HourMicroseconds = 3.6e9;

    /// <param name="profile">Read for a node as its receiver, so that its air times are the firmware's.</param>
    /// <param name="megahertz">For a profile with no region.</param>
    public LinkPlan(Profile profile, double? megahertz = null)
    {
        Profile = profile;
        Setup = NodeSetup.Of(profile);
        Scenario = Scenario.Of(profile);
        Network = Setup.Network;
        Settings = new RadioSettings(Setup.FrequencyHz(megahertz) ?? UsualFrequencyHz)
        {
            Rates = Setup.Rates,
            CapDbm = Setup.CapDbm,
            DutyCyclePermille = Setup.DutyCyclePermille,
        };
    }

    public Profile Profile { get; }

    public NodeSetup Setup { get; }

    public Scenario Scenario { get; }

    public RadioSpec Radio => Setup.Radio;

    public QueueSpec Queue => Profile.Queue;

    public RadioSettings Settings { get; }

    /// <summary>Null for a survey: one attempt for each packet, at the cap.</summary>
    public PolicyTable? Table { get; init; }

    public Scheme Scheme { get; init; }

    public int Packets { get; init; } = UsualPackets;

    public long Seed { get; init; } = 1;

    public ushort Network { get; init; }

    public int ExtraAckWaitMs { get; init; }

    /// <summary>The time between attempts. Null for the sleep cycle's own, or without one, just enough for the duty cycle.</summary>
    public int? SlotMs { get; init; }

    public bool IsSx1262 => Radio.Chip == "sx1262";

    /// <summary>Whether packets come one at a time, as from a device that reports at intervals.</summary>
    public bool AtIntervals => Table != null && Scenario.AtIntervals;

    /// <summary>Null unless the profile describes a device that reports at intervals.</summary>
    public SleepSettings? Sleep
    {
        get
        {
            if (Profile.Node == null || !AtIntervals)
            {
                return null;
            }

            var sleep = new SleepSettings(Setup.IntervalMs) { SleepsDeeply = Setup.SleepsDeeply, BootMs = Setup.BootMs };
            sleep.RetryMs = SlotMs ?? sleep.RetryMs;
            return sleep;
        }
    }

    public long SlotMicroseconds
    {
        get
        {
            bool isHighPowerSx1276 = !IsSx1262 && Settings.CapDbm - Settings.GainDb > 17;
            double duty = Math.Min(Settings.DutyCyclePermille, isHighPowerSx1276 ? 10 : 1000) / 1000.0;

            // What the driver sets aside for bursts is not earned back: up to half of the hour's allowance.
            double burst = Math.Clamp(LongestAir(LoRaModulation.MaxFrameBytes) / (HourMicroseconds * duty), 0.05, 0.5);
            int air = LongestAir(Math.Max(Radio.FrameBytes, Frame.AckBytes));
            long earned = (long)(1.05 * air / duty / (1 - burst));
            long exchange = (2L * air) + (10L * Setup.Rates.TurnaroundMicroseconds);
            return SlotMs * 1000L ?? Math.Max(earned, exchange);
        }
    }

    /// <summary>Has the driver check the settings, which touches no chip.</summary>
    public void CheckSettings() => MakeRadio(new VirtualSx1276());

    public LoRaRadio MakeRadio(IRadioHardware hardware) =>
        Checked<LoRaRadio>(() => IsSx1262 ? new Sx1262(hardware, Settings) : new Sx1276(hardware, Settings));

    public LinkSender MakeSender(LoRaRadio radio, int seed)
    {
        LinkSettings link = Link(Profile.Network.Address, Radio.PayloadBytes);
        link.Seed = seed;
        return Checked(() =>
            Table == null ? new LinkSender(radio, link, radio.MaxDbm, attempts: 1) : new LinkSender(radio, link, Table, Scheme));
    }

    public LinkReceiver MakeReceiver(LoRaRadio radio) =>
        Checked(() => new LinkReceiver(radio, Link(Profile.Network.ReceiverAddress, Frame.MaxPayloadBytes)));

    /// <summary>The firmware refuses a setting in words that suit the user too.</summary>
    private static T Checked<T>(Func<T> make)
    {
        try
        {
            return make();
        }
        catch (ArgumentException refusal)
        {
            throw new InputException(null, refusal.Message);
        }
    }

    private int LongestAir(int frameBytes) =>
        Enumerable.Range(0, Setup.Rates.Count).Max(rate => Setup.Rates.Data(rate).AirTimeMicroseconds(frameBytes));

    private LinkSettings Link(byte address, int payloadBytes) => new(address)
    {
        Destination = Profile.Network.ReceiverAddress,
        Network = Network,
        MaxPayloadBytes = payloadBytes,
        QueueCapacity = Queue.Backlog,
        ExtraAckWaitMs = ExtraAckWaitMs,
        AckDbm = Setup.AckDbm ?? int.MaxValue,
    };
}
