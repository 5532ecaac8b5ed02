using System.Runtime.CompilerServices;
using Slbpc.Runtime;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Replay;

/// <summary>One controller's sender during one pass: it offers the scenario's traffic, and counts what becomes of it.</summary>
internal struct ReplayedSender<T>(T controller, LevelSet levels, ReplyMaker replies, Scenario scenario, Costs? costs)
    where T : IController
{
    private readonly double _senseMj = controller.Senses ? levels.Radio.SenseMj : 0;
    private readonly double _senseMs = controller.Senses ? levels.Radio.SenseMs : 0;
    private int _acks;
    private int _lastDelivery;

    /// <summary>Adds each slot's outcome to the tally of its block.</summary>
    public void Play(Slot[] slots, int pass, Span<Tally> blocks, bool isWarmUp)
    {
        _lastDelivery = -1;
        int firstNumber = isWarmUp ? -slots.Length : 0;
        if (scenario.AtIntervals)
        {
            PlayAtIntervals(slots, firstNumber, pass, blocks);
        }
        else
        {
            PlayQueue(slots, firstNumber, blocks);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlayAtIntervals(Slot[] slots, int firstNumber, int pass, Span<Tally> blocks)
    {
        int deadline = scenario.Queue.DeadlineAt(1);
        int lastDue = slots.Length - deadline;
        int due = pass % Math.Clamp(lastDue + 1, 1, deadline);
        for (int block = 0; block < blocks.Length; block++)
        {
            ref Tally tally = ref blocks[block];
            for (long end = (block + 1L) * (lastDue + 1) / blocks.Length; due < end; due += deadline)
            {
                int index = due;
                while (!Attempt(slots[index], firstNumber + index, backlog: 1, queued: 1, ref tally))
                {
                    if (++index == due + deadline)
                    {
                        Drop(ref tally);
                        break;
                    }
                }
            }
        }
    }

    /// <summary>Without arrivals the queue drains and is refilled, and delay counts from the head of the queue.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PlayQueue(Slot[] slots, int firstNumber, Span<Tally> blocks)
    {
        int capacity = scenario.Queue.Backlog;
        bool stream = scenario.Queue.Arrival > 0;
        int backlog = stream ? 1 : capacity;
        for (int block = 0, index = 0; block < blocks.Length; block++)
        {
            ref Tally tally = ref blocks[block];
            for (long end = (block + 1L) * slots.Length / blocks.Length; index < end; index++)
            {
                if (backlog > 0 && Attempt(slots[index], firstNumber + index, backlog, stream ? backlog : 1, ref tally))
                {
                    backlog--;
                }

                if (!stream)
                {
                    backlog = backlog == 0 ? capacity : backlog;
                }
                else if (slots[index].Arrival && backlog < capacity)
                {
                    backlog++;
                }
                else if (slots[index].Arrival)
                {
                    tally.Refused++;
                    tally.Cost += costs?.Drop ?? 0;
                }
            }
        }
    }

    /// <summary>Returns whether the packet is done with, either way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Attempt(in Slot slot, int number, int backlog, int queued, ref Tally tally)
    {
        int level = controller.Choose(number, backlog, slot.NoiseDbm);
        Charge(level, backlog, ref tally);
        tally.Slots++;
        tally.QueuedSlots += queued;
        if (level != PowerController.Wait && slot.Acknowledges(levels.Settings[level].EquivalentDbm))
        {
            controller.Acknowledged(replies.Of(slot, levels.Settings[level], _acks++));
            tally.Deliver(number, ref _lastDelivery);
            return true;
        }

        if (!controller.Lost())
        {
            return false;
        }

        Drop(ref tally);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly void Charge(int level, int backlog, ref Tally tally)
    {
        double energy = _senseMj;
        tally.ListenMs += _senseMs;
        if (level != PowerController.Wait)
        {
            ref readonly Rung sent = ref levels.Settings[level];
            Rate rate = levels.Rates[sent.Rate];
            energy += sent.EnergyMj;
            tally.SendMs += rate.AirTimeMs;
            tally.ListenMs += rate.AckListenMs;
        }

        tally.Energy += energy;
        if (costs != null)
        {
            double[]? byLevel = costs.Power.Values;
            double power = byLevel == null ? costs.Power.Slope * energy : level == PowerController.Wait ? 0 : byLevel[level];
            tally.Cost += costs.OfBacklog(backlog) + power;
        }
    }

    private readonly void Drop(ref Tally tally)
    {
        tally.Dropped++;
        tally.Cost += costs?.Drop ?? 0;
    }
}
