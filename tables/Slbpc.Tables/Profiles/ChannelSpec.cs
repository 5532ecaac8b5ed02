using Slbpc.Tuning;

namespace Slbpc.Tables.Profiles;

/// <summary>What the sender knows of the channel.</summary>
internal enum Feedback
{
    /// <summary>The state is read before each slot.</summary>
    Sensed,

    /// <summary>The state is heard in ACKs only.</summary>
    Ack,
}

/// <summary>What a real radio's ACK tells of the link.</summary>
internal enum AckReading
{
    /// <summary>The frame's RSSI at the receiver, and perhaps its SNR.</summary>
    Frame,

    /// <summary>Only the ACK's own signal.</summary>
    AckSignal,

    /// <summary>Nothing but that the frame arrived.</summary>
    None,
}

/// <summary>A profile's [radio] and [channel].</summary>
internal abstract record ChannelSpec
{
    public Feedback Feedback { get; init; }

    /// <summary>i0, the state that gamma-hat assumes; null for the default.</summary>
    public int? ReferenceState { get; init; }
}

/// <summary>The paper's model: a finite Markov channel.</summary>
/// <param name="Powers">Rising, and still distinct as 32-bit floats.</param>
/// <param name="Interference">i for each state; with a tabulated success it is only a label.</param>
/// <param name="Transition">Rows sum to 1.</param>
/// <param name="Success">s(p, i) by state, then level.</param>
/// <param name="Curve">The closed form behind <paramref name="Success"/>, or null if it was tabulated.</param>
/// <param name="Initial">The distribution of the first state: the stationary one, or certain.</param>
internal sealed record MarkovChannel(
    double[] Powers, double[] Interference, double[][] Transition, double[][] Success, SuccessCurve? Curve, double[] Initial) : ChannelSpec
{
    public int StepsPerSlot { get; init; } = 1;
}

/// <summary>A real radio.</summary>
internal abstract record RealChannel(RadioSpec Radio) : ChannelSpec
{
    public AckReading Reading { get; init; }

    /// <summary>With <see cref="AckReading.AckSignal"/>: the power that ACKs are sent at.</summary>
    public int AckDbm { get; init; }

    public bool FadeGuard { get; init; } = true;
}

/// <summary>A real radio with no measurement: its table is for any link.</summary>
internal sealed record AnyLinkChannel(RadioSpec Radio) : RealChannel(Radio);

/// <summary>A real radio on a measured link.</summary>
/// <param name="File">The full path of the log or trace; null for one made in memory.</param>
internal abstract record MeasuredChannel(RadioSpec Radio, string? File) : RealChannel(Radio)
{
    /// <summary>The number of states to fit; null to choose it from the data.</summary>
    public int? States { get; init; }

    /// <summary>Whether a sensing sender may let a slot pass.</summary>
    public bool MayWait { get; init; } = true;
}

internal sealed record LoggedChannel(RadioSpec Radio, string? File, PacketLog Log) : MeasuredChannel(Radio, File)
{
    /// <summary>The first half of each sender's attempts, which is all that a forecast may rest on.</summary>
    public static Attempt[] FirstHalves(PacketLog log) =>
        [.. log.Senders.DefaultIfEmpty(log).SelectMany(sender => sender.Attempts.Take(sender.Attempts.Length / 2))];
}

internal sealed record NoiseChannel(RadioSpec Radio, string? File, NoiseTrace Trace, double PathLossDb) : MeasuredChannel(Radio, File);
