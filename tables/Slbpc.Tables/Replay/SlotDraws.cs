using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Replay;

/// <summary>Makes the random draws of one pass over a link, and applies a scenario's faults.</summary>
internal static class SlotDraws
{
    /// <summary>How far the way back differs from the way there, from slot to slot.</summary>
    private const double AckSignalDeviationDb = 2;

    // The link, the ACKs and the warm-up draw from separate streams, so that changing one leaves the others' luck alone.
    private const long AckStreams = 1L << 32;
    private const long WarmUpStreams = 1L << 33;

    /// <summary>The scored slots. A stretch too short for one packet is repeated.</summary>
    public static Slot[] Scored(ISlotSource source, Range stretch, Scenario scenario, ulong seed, int pass)
    {
        Slot[] slots = Draw(source, stretch, scenario, seed, pass);
        for (int index = 0; index < slots.Length; index++)
        {
            Slot slot = slots[index];
            int fade = 4L * index / slots.Length == 2 ? scenario.FadeDb : 0;
            slots[index] = slot with
            {
                RequiredDbm = slot.RequiredDbm + scenario.NoiseRiseDb + fade,
                GainDb = (short)(slot.GainDb - fade),
                NoiseDbm = (short)(slot.NoiseDbm + scenario.NoiseRiseDb),
                ReadingErrorDb = (sbyte)(slot.ReadingErrorDb + scenario.BiasDb),
                ReadingStuck = scenario.ReadingStuck,
            };
        }

        return slots;
    }

    public static Slot[] WarmUp(ISlotSource source, Range stretch, Scenario scenario, ulong seed, int pass) =>
        Draw(source, stretch, scenario, seed, WarmUpStreams + pass);

    /// <summary>A standard normal draw.</summary>
    public static double Normal(ref SplitMix random) => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, random.NextDouble());

    private static Slot[] Draw(ISlotSource source, Range stretch, Scenario scenario, ulong seed, long stream)
    {
        (int start, int length) = stretch.GetOffsetAndLength(source.Length);
        var link = new SplitMix(seed, stream);
        var acks = new SplitMix(seed, AckStreams + stream);
        var slots = new Slot[scenario.AtIntervals && length > 0 ? Math.Max(length, scenario.Queue.DeadlineAt(1)) : length];
        for (int index = 0; index < slots.Length; index++)
        {
            slots[index] = source.SlotAt(start + (index % length), link.NextDouble()) with
            {
                Arrival = link.NextDouble() < scenario.Queue.Arrival,
                AckLost = acks.NextDouble() < scenario.AckLoss,
            };
        }

        for (int index = 0; index < slots.Length && scenario.Feedback == ReplyKind.AckSignal; index++)
        {
            slots[index] = slots[index] with { ReadingErrorDb = (sbyte)Math.Round(AckSignalDeviationDb * Normal(ref acks)) };
        }

        return slots;
    }
}
