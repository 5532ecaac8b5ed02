using System.Runtime.CompilerServices;
using Slbpc.Runtime;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Replay;

/// <summary>
/// Plays controllers over a stretch of a recording, in several passes that differ only in their random draws.
/// Without arrivals the sender always has a packet: its queue drains and is refilled, and delay counts from the head of the queue.
/// </summary>
internal sealed class Replayer
{
    /// <summary>A short log is passed over until about this many slots are played, to average out the draws.</summary>
    private const int UsualSlots = 20_000;
    private const int MostSlots = 400_000;
    private const int Blocks = 20;

    private readonly QueueSpec _queue;
    private readonly RadioSpec _radio;
    private readonly double[] _attemptMj;
    private readonly ulong _seed;

    public Replayer(Recording recording, Range stretch, QueueSpec queue, ulong seed, int? passes = null)
    {
        (int start, int length) = stretch.GetOffsetAndLength(recording.Length);
        _queue = queue;
        _radio = recording.Radio;
        _attemptMj = [.. _radio.Dbm.Select((_, level) => _radio.AttemptMj(level))];
        _seed = seed;
        Passes = new Slot[Math.Clamp(passes ?? (UsualSlots / length), 1, Math.Max(1, MostSlots / length))][];
        for (int pass = 0; pass < Passes.Length; pass++)
        {
            Passes[pass] = Draw(recording, start, length, queue.Arrival, new SplitMix(seed, pass));
        }
    }

    public Slot[][] Passes { get; }

    public static Slot[] Draw(Recording recording, int start, int length, double arrival, SplitMix random)
    {
        var slots = new Slot[length];
        for (int index = 0; index < length; index++)
        {
            slots[index] = recording.SlotAt(start + index, random.NextDouble()) with { Arrival = random.NextDouble() < arrival };
        }

        return slots;
    }

    /// <summary>
    /// A tally for each block of consecutive slots, summed over the passes. The blocks differ as the link does,
    /// so their spread shows how little a short log proves, however many passes are made.
    /// </summary>
    /// <param name="controller">It starts afresh on each pass.</param>
    /// <param name="costs">What to charge, if the cost is wanted.</param>
    public Tally[] Play<T>(T controller, Costs? costs = null)
        where T : IController
    {
        var blocks = new Tally[Math.Clamp(Passes[0].Length / (2 * _queue.Deadline), 1, Blocks)];
        for (int pass = 0; pass < Passes.Length; pass++)
        {
            controller.Start(pass, (uint)new SplitMix(_seed, ~pass).NextBits());
            PlayPass(controller, Passes[pass], blocks, costs);
        }

        for (int block = 0; block < blocks.Length; block++)
        {
            blocks[block].Runs = blocks[block].Packets / _queue.Backlog;
        }

        return blocks;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlayPass<T>(T controller, Slot[] slots, Tally[] blocks, Costs? costs)
        where T : IController
    {
        bool stream = _queue.Arrival > 0;
        double senseMj = controller.Senses ? _radio.SenseMj : 0;
        int[] dbm = _radio.Dbm;
        int backlog = stream ? 1 : _queue.Backlog;
        int lastDelivery = -1;
        for (int block = 0, index = 0; block < blocks.Length; block++)
        {
            ref Tally tally = ref blocks[block];
            for (long end = (block + 1L) * slots.Length / blocks.Length; index < end; index++)
            {
                Slot slot = slots[index];
                if (backlog > 0)
                {
                    int level = controller.Choose(index, backlog, slot.NoiseDbm);
                    bool sent = level != PowerController.Wait;
                    double energy = senseMj + (sent ? _attemptMj[level] : 0);
                    tally.Energy += energy;
                    tally.Slots++;
                    tally.QueuedSlots += stream ? backlog : 1;
                    if (costs != null)
                    {
                        tally.Cost += costs.OfBacklog(backlog) + (costs.Power.Values is not { } values ? costs.Power.Slope * energy : sent ? values[level] : 0);
                    }

                    if (sent && dbm[level] >= slot.RequiredDbm)
                    {
                        controller.Acknowledged(dbm[level] + slot.GainDb);
                        tally.Deliver(index, ref lastDelivery);
                        backlog--;
                    }
                    else if (controller.Lost())
                    {
                        tally.Dropped++;
                        tally.Cost += costs?.Drop ?? 0;
                        backlog--;
                    }
                }

                if (!stream)
                {
                    backlog = backlog == 0 ? _queue.Backlog : backlog;
                }
                else if (slot.Arrival && backlog < _queue.Backlog)
                {
                    backlog++;
                }
                else if (slot.Arrival)
                {
                    tally.Refused++;
                    tally.Cost += costs?.Drop ?? 0;
                }
            }
        }
    }
}
