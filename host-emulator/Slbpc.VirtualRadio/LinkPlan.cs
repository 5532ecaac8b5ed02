using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.VirtualRadio;

/// <summary>How to set up the firmware for a profile, on virtual chips or on a real one.</summary>
internal sealed record LinkPlan
{
    public const byte ReceiverAddress = 1;
    public const byte SenderAddress = 2;

    public LinkPlan(Profile profile, int frequencyHz)
    {
        Channel = profile.Channel as MeasuredChannel
            ?? throw new InputException(profile.Path, "is an abstract model, and the firmware needs a real radio. Give it a radio.chip, and a channel.log or channel.noise.");
        if (Channel.Radio.Chip == null)
        {
            throw new InputException(profile.Path, "has no radio.chip. The firmware has drivers for \"sx1262\" and \"sx1276\"; name one.");
        }

        Queue = profile.Queue;
        Settings = new RadioSettings(frequencyHz) { Modulation = Radio.Modulation, CapDbm = Radio.Dbm[^1] };
    }

    public MeasuredChannel Channel { get; }

    public RadioSpec Radio => Channel.Radio;

    public QueueSpec Queue { get; }

    public RadioSettings Settings { get; }

    /// <summary>Null for a survey: one attempt for each packet, at the cap.</summary>
    public PolicyTable? Table { get; init; }

    public Scheme Scheme { get; init; }

    public int Packets { get; init; } = 200;

    public long Seed { get; init; } = 1;

    public ushort Network { get; init; }

    public int ExtraAckWaitMs { get; init; }

    /// <summary>Null for a slot just long enough that the duty cycle never defers a frame.</summary>
    public int? SlotMs { get; init; }

    public bool IsSx1262 => Radio.Chip == "sx1262";

    public long SlotMicroseconds
    {
        get
        {
            // What the driver sets aside for bursts is not earned back: up to half of the hour's allowance.
            const double HourMicroseconds = 3.6e9;
            int permille = !IsSx1262 && Settings.CapDbm - Settings.GainDb > 17 ? Math.Min(Settings.DutyCyclePermille, 10) : Settings.DutyCyclePermille;
            double burst = Math.Clamp(Radio.Modulation.AirTimeMicroseconds(LoRaModulation.MaxFrameBytes) / (HourMicroseconds * permille / 1000), 0.05, 0.5);
            int air = Radio.Modulation.AirTimeMicroseconds(Math.Max(Radio.FrameBytes, Frame.AckBytes));
            return SlotMs * 1000L ?? Math.Max((long)(air * 1050.0 / permille / (1 - burst)), (2L * air) + 100_000);
        }
    }

    public LoRaRadio MakeRadio(IRadioHardware hardware) => Checked<LoRaRadio>(() => IsSx1262 ? new Sx1262(hardware, Settings) : new Sx1276(hardware, Settings));

    public LinkSender MakeSender(LoRaRadio radio, int seed)
    {
        LinkSettings link = Link(SenderAddress, Radio.PayloadBytes);
        link.Seed = seed;
        return Checked(() => Table == null ? new LinkSender(radio, link, radio.MaxDbm, attempts: 1) : new LinkSender(radio, link, Table, Scheme));
    }

    public LinkReceiver MakeReceiver(LoRaRadio radio) => Checked(() => new LinkReceiver(radio, Link(ReceiverAddress, Frame.MaxPayloadBytes)));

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

    private LinkSettings Link(byte address, int payloadBytes) => new(address)
    {
        Destination = ReceiverAddress,
        Network = Network,
        MaxPayloadBytes = payloadBytes,
        QueueCapacity = Queue.Backlog,
        ExtraAckWaitMs = ExtraAckWaitMs,
    };
}
