using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Tables.Numerics;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>The sending node of a virtual run. It follows the sleep cycle if the profile describes a device, and else even slots.</summary>
internal sealed class SendingEnd : VirtualEnd
{
    private readonly Traffic _traffic;
    private readonly ReplayedChannel _channel;
    private readonly SleepSettings? _sleep;
    private readonly long _slotMicroseconds;
    private SplitMix _bootSeeds;
    private SleepCycle? _cycle;
    private bool _justBooted;

    public SendingEnd(LinkPlan plan, VirtualBoard board, RunReport report, Traffic traffic, ReplayedChannel channel)
        : base(plan, board.Chip, report)
    {
        Board = board;
        _traffic = traffic;
        _channel = channel;
        _sleep = plan.Sleep;
        _slotMicroseconds = plan.SlotMicroseconds;
        _bootSeeds = new SplitMix((ulong)plan.Seed, -3);
        Reboot();

        // The duty cycle starts empty, and a slot earns one frame.
        Board.SleepThrough(_sleep == null ? _slotMicroseconds : 0);
    }

    public VirtualBoard Board { get; }

    /// <summary>One slot, and the sleep that follows it.</summary>
    public void Step()
    {
        long start = Board.Chip.NowMicroseconds;
        OfferPackets();
        var result = SlotResult.RadioFault;
        bool survived = Survives(() => result = _traffic.RunSlot());
        if (result != SlotResult.Deferred)
        {
            _channel.NextSlot();
        }

        if (!survived || !SleepsAndReturns(start))
        {
            Reboot();
        }
    }

    protected override void OnBoot(LoRaRadio radio)
    {
        LinkSender sender = Plan.MakeSender(radio, (int)_bootSeeds.NextBits());
        _cycle = _sleep == null ? null : new SleepCycle(sender, Board, _sleep);
        Report.ColdStarts += _cycle?.Resumed == true ? 0 : 1;
        _traffic.Attach(sender);
        _justBooted = true;
    }

    private void Reboot() => Boot(Board, _sleep?.BootMs * 1000L);

    private void OfferPackets()
    {
        bool isDue = _cycle?.ReadingIsDue() ?? false;
        if (isDue && !_justBooted)
        {
            // A boot's time includes the reading.
            Board.Chip.WaitUntil(Board.Chip.NowMicroseconds + (long)(1000 * (Plan.Profile.Node!.Light ?? Plan.Profile.Node.Deep).WakeMs));
        }

        if (Plan.AtIntervals && _traffic.Backlog == 0)
        {
            _channel.NextPacket();
        }

        _justBooted = false;
        _traffic.Offer(_cycle == null ? _traffic.DueInSlot() : isDue ? 1 : 0);
    }

    private bool SleepsAndReturns(long slotStart)
    {
        if (_cycle == null)
        {
            Board.SleepThrough(Math.Max(0, slotStart + _slotMicroseconds - Board.Chip.NowMicroseconds));
            return true;
        }

        try
        {
            _cycle.Sleep();
            return true;
        }
        catch (NodeRestartException)
        {
            return false;
        }
    }
}
