using Slbpc.Tables.Logs;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads the [radio] and [channel] of a real link: with a packet log, with a noise trace, or with neither.</summary>
internal static class RealChannelReader
{
    private const string Log = LogKeys.Log;
    private const string Noise = "channel.noise";
    private const string FeedbackKey = "channel.feedback";
    private const string AckDbm = "channel.ack_dbm";
    private const string Wait = "channel.wait";

    private static readonly string[] TellTales = [Log, Noise, "radio.chip", "radio.dbm", PowerReader.TransmitMa];

    /// <summary>Whether the profile is of a real radio, rather than an abstract model.</summary>
    public static bool Applies(ProfileFields fields) => Array.Exists(TellTales, fields.Has);

    public static RealChannel Read(ProfileFields fields, LogSource logs)
    {
        if (fields.Has(Log) && fields.Has(Noise))
        {
            throw fields.Error(Noise, $"and {Log} are both given. Keep one.");
        }

        RadioSpec radio = RadioReader.Read(fields);
        (Feedback feedback, AckReading reading) = ReadFeedback(fields);
        int ackDbm = ReadAckDbm(fields, reading, radio);
        bool fadeGuard = fields.Flag("channel.fade_guard") ?? true;
        RealChannel channel = fields.Has(Log) || fields.Has(Noise)
            ? ReadMeasured(fields, logs, radio, feedback)
            : new AnyLinkChannel(radio);
        fields.RefuseUnused("channel", $"a table for any link, which is what a profile without {Log} or {Noise} gives");
        return channel with { Feedback = feedback, Reading = reading, AckDbm = ackDbm, FadeGuard = fadeGuard };
    }

    private static (Feedback, AckReading) ReadFeedback(ProfileFields fields) =>
        (fields.Choice(FeedbackKey, "sensed", "ack", "ack-signal", "bare-ack") ?? (fields.Has(Noise) ? "sensed" : "ack")) switch
        {
            "ack" => (Feedback.Ack, AckReading.Frame),
            "ack-signal" => (Feedback.Ack, AckReading.AckSignal),
            "bare-ack" => (Feedback.Ack, AckReading.None),
            _ when fields.Has(Noise) => (Feedback.Sensed, AckReading.Frame),
            _ => throw fields.Error(
                FeedbackKey,
                $"cannot be \"sensed\" without readings from before each slot. Use \"ack\", or give a noise trace as {Noise}."),
        };

    /// <summary>A far end that is not described is taken to be a radio like this one, at full power.</summary>
    private static int ReadAckDbm(ProfileFields fields, AckReading reading, RadioSpec radio) =>
        reading == AckReading.AckSignal ? (int?)fields.Number(AckDbm, Bounds.TransmitDbm with { IsWhole = true }) ?? radio.Dbm[^1]
        : fields.Has(AckDbm) ? throw fields.Error(AckDbm, "is used only with feedback = \"ack-signal\". Set that, or remove it.")
        : 0;

    private static MeasuredChannel ReadMeasured(ProfileFields fields, LogSource logs, RadioSpec radio, Feedback feedback)
    {
        int? states = fields.Whole("channel.states", 1, Limits.States);
        int? referenceState = fields.Whole("channel.reference_state", 0, (states ?? Limits.States) - 1);
        bool? mayWait = fields.Flag(Wait);
        if (mayWait == true && feedback == Feedback.Ack)
        {
            throw fields.Error(Wait, "needs feedback = \"sensed\": a sender that waits hears no ACK, and so learns nothing. Remove it.");
        }

        if (fields.Has(Noise) && radio.Rates.Length > 1)
        {
            throw fields.Error(Noise, $"holds the noise that one rate meets, but the radio has {radio.Rates.Length}. List one rate.");
        }

        MeasuredChannel channel = fields.Has(Noise)
            ? MeasuredChannelReader.ReadNoise(fields, logs, radio)
            : WithLoggedSensitivity(MeasuredChannelReader.ReadLog(fields, logs, radio));
        return channel with { States = states, ReferenceState = referenceState, MayWait = mayWait ?? true };
    }

    /// <summary>From the first half of each sender's attempts alone, since the second may be scored.</summary>
    private static LoggedChannel WithLoggedSensitivity(LoggedChannel channel) =>
        channel with { Radio = new LoggedReceiver(LoggedChannel.FirstHalves(channel.Log), channel.Radio).Radio };
}
