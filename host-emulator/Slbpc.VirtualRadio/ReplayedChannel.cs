using Slbpc.Emulator.Comparing;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using Slbpc.Tables.Replay;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>One of the emulator's links, as the virtual chips meet it. It plays forwards and backwards, so it never jumps.</summary>
internal sealed class ReplayedChannel : IVirtualChannel
{
    /// <summary>The SX1262 reports no less, so the SNR must make up the rest.</summary>
    private const int LowestFloorDbm = -127;

    private readonly LinkPlan _plan;
    private readonly ScoredLink _link;
    private Slot[] _slots = [];
    private int _index;
    private int _passes;
    private int _sincePacket;

    private ReplayedChannel(LinkPlan plan, ScoredLink link)
    {
        _plan = plan;
        _link = link;
        NextSlot();
        _sincePacket = 0;
    }

    public Slot Current => _slots[_index];

    public int NoiseDbm => Current.NoiseDbm;

    /// <summary>The links that `emulate` scores the profile on: the second half of its log, or without one, the synthetic links.</summary>
    public static ReplayedChannel[] Of(LinkPlan plan)
    {
        if (plan.Profile.Channel is MeasuredChannel measured)
        {
            Recording recording = Recording.Whole(measured);
            return [new(plan, new ScoredLink(plan.Profile.Name, recording, ReplayComparison.UnseenHalf(recording)))];
        }

        SyntheticSource[] links = SyntheticSource.BuiltIn(plan.Radio, (ulong)plan.Seed);
        return Array.ConvertAll(links, link => new ReplayedChannel(plan, new ScoredLink(link.Name, link, Range.All)));
    }

    public bool Carries(int powerDbm, ModemSetup modem, out int rssiDbm, out int snrDb)
    {
        Rate first = _plan.Radio.Rates[0];
        Rate rate = _plan.Radio.Rates[_plan.Setup.Rates.Find(modem.SpreadingFactor, modem.BandwidthHz)];
        int floorDbm = NoiseDbm + (int)Math.Round(FloorDbm(rate) - FloorDbm(first));
        rssiDbm = powerDbm + Current.GainDb;
        snrDb = Math.Min(rssiDbm - Math.Max(floorDbm, LowestFloorDbm), ReplyMaker.SnrCeilingDb);
        return powerDbm + (first.SensitivityDbm - rate.SensitivityDbm) >= Current.RequiredDbm;
    }

    public void NextSlot()
    {
        _sincePacket++;
        if (++_index < _slots.Length)
        {
            return;
        }

        _slots = SlotDraws.Scored(_link.Source, _link.Scored, _plan.Scenario, (ulong)_plan.Seed, _passes);
        if (_passes % 2 == 1)
        {
            Array.Reverse(_slots);
        }

        // Packets at intervals then begin in other slots on each round.
        _index = _plan.AtIntervals && _passes % 2 == 0 ? _passes / 2 % _plan.Queue.DeadlineAt(1) : 0;
        _passes++;
    }

    /// <summary>Skips the slots that the last packet did not use: at intervals, each packet has a deadline's worth.</summary>
    public void NextPacket()
    {
        while (_sincePacket > 0 && _sincePacket < _plan.Queue.DeadlineAt(1))
        {
            NextSlot();
        }

        _sincePacket = 0;
    }

    private static double FloorDbm(Rate rate) => rate.SensitivityDbm - rate.RequiredSnrDb;
}
