using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Replay;

/// <summary>Everything about a replay but the link: the traffic, what the sender is told, and what goes wrong.</summary>
/// <remarks>Faults begin with the scored stretch, so a controller that has warmed up meets them as a change.</remarks>
internal sealed record Scenario(QueueSpec Queue)
{
    public const double UsualAckLoss = 0.01;
    public const int StuckRssiDbm = -80;

    /// <summary>
    /// Whether a packet is due every deadline's worth of slots, whatever became of the last.
    /// Otherwise packets arrive at random, or the queue drains and is refilled.
    /// </summary>
    public bool AtIntervals { get; init; }

    public ReplyKind Feedback { get; init; }

    /// <summary>With <see cref="ReplyKind.AckSignal"/>: the power that ACKs are sent at.</summary>
    public int AckDbm { get; init; }

    /// <summary>The share of ACKs lost.</summary>
    public double AckLoss { get; init; }

    /// <summary>How far the receiver's noise is above what the profile says. An SNR shows it; an RSSI does not.</summary>
    public int NoiseRiseDb { get; init; }

    /// <summary>How much too high every reading is.</summary>
    public int BiasDb { get; init; }

    public bool ReadingStuck { get; init; }

    /// <summary>The depth of a fade that comes all at once, and lasts for the third quarter of the scored stretch.</summary>
    public int FadeDb { get; init; }

    /// <summary>What a real radio's profile expects, with nothing wrong.</summary>
    public static Scenario Of(Profile profile)
    {
        // A node's own ACK carries the SNR, whether or not the log recorded one.
        Scenario scenario = Of((RealChannel)profile.Channel, profile.Queue);
        bool addsSnr = profile is { Network.ReceiverHearsOneRate: true, Channel: LoggedChannel } && scenario.Feedback == ReplyKind.Rssi;
        return addsSnr ? scenario with { Feedback = ReplyKind.RssiAndSnr } : scenario;
    }

    public static Scenario Of(RealChannel channel, QueueSpec queue) => new(queue)
    {
        AtIntervals = channel is not NoiseChannel && queue.Arrival == 0,
        AckLoss = channel is NoiseChannel ? 0 : UsualAckLoss,
        AckDbm = channel.Reading == AckReading.AckSignal ? channel.AckDbm : channel.Radio.Dbm[^1],
        Feedback = channel.Reading switch
        {
            AckReading.AckSignal => ReplyKind.AckSignal,
            AckReading.None => ReplyKind.Bare,
            _ => ReportsSnr(channel) ? ReplyKind.RssiAndSnr : ReplyKind.Rssi,
        },
    };

    private static bool ReportsSnr(RealChannel channel) => channel.Radio.Rates[0].Modulation != null && channel switch
    {
        LoggedChannel logged => Array.Exists(logged.Log.Attempts, attempt => !float.IsNaN(attempt.SnrDb)),
        _ => channel is AnyLinkChannel,
    };
}
