using System;
using Slbpc.Link;
using Slbpc.Link.Radios;

namespace Slbpc.VirtualRadio.Chips;

/// <summary>A processor that sleeps, around a virtual chip. The chip keeps the true time; the board's own clock may not.</summary>
internal sealed class VirtualBoard : IRadioHardware, ISleepHardware
{
    private byte[]? _record;
    private byte[]? _recordBefore;
    private long _clockBehind;

    public VirtualBoard(VirtualChip chip) => Chip = chip;

    public VirtualChip Chip { get; }

    public bool ClockStopsInSleep { get; set; }

    /// <summary>How much longer than asked a sleep lasts, in thousandths. It may be negative.</summary>
    public int TimerErrorPermille { get; set; }

    /// <summary>Strikes once, at the first chance.</summary>
    public RecordFault NextFault { get; set; }

    public bool WokeFromDeepSleep { get; private set; }

    public long LightSleepMicroseconds { get; private set; }

    public long DeepSleepMicroseconds { get; private set; }

    public int DeepSleeps { get; private set; }

    public int RecordWrites { get; private set; }

    /// <summary>How often the processor went to sleep with the radio still awake.</summary>
    public int SleepsWithRadioOn { get; private set; }

    public long NowMicroseconds => Chip.NowMicroseconds - _clockBehind;

    public bool IsBusy => Chip.IsBusy;

    public void Transfer(byte[] buffer, int length) => Chip.Transfer(buffer, length);

    public void HoldReset(bool held) => Chip.HoldReset(held);

    public void SetAntenna(AntennaPath path) => Chip.SetAntenna(path);

    public void Delay(int microseconds) => Chip.Delay(microseconds);

    public void SleepLightly(long microseconds)
    {
        long slept = Sleep(microseconds);
        LightSleepMicroseconds += slept;
        _clockBehind += slept - (ClockStopsInSleep ? 0 : microseconds);
    }

    /// <summary>A light sleep with an exact timer and a running clock, for a sender that keeps no sleep cycle.</summary>
    public void SleepThrough(long microseconds)
    {
        Chip.WaitUntil(Chip.NowMicroseconds + microseconds);
        LightSleepMicroseconds += microseconds;
    }

    public void SleepDeeply(long microseconds)
    {
        WokeFromDeepSleep = !Strikes(RecordFault.EarlyWaking);
        DeepSleepMicroseconds += Sleep(WokeFromDeepSleep ? microseconds : microseconds / 100);
        DeepSleeps++;
        _record = Strikes(RecordFault.TornInSleep) ? Torn(_record!, _recordBefore)
            : Strikes(RecordFault.StaleInSleep) ? _recordBefore
            : _record;
        _clockBehind = Chip.NowMicroseconds;
        throw new NodeRestartException();
    }

    public bool TryReadRecord(byte[] record)
    {
        if (_record == null || _record.Length != record.Length)
        {
            return false;
        }

        Array.Copy(_record, record, record.Length);
        return true;
    }

    public void WriteRecord(byte[] record)
    {
        RecordWrites++;
        var copy = new byte[record.Length];
        Array.Copy(record, copy, copy.Length);
        _recordBefore = _record;
        _record = Strikes(RecordFault.TornWrite) ? Torn(copy, _record) : Strikes(RecordFault.LostWrite) ? _record : copy;
    }

    /// <summary>The first half of the new record, and the second half of the old one or of blank flash.</summary>
    private static byte[] Torn(byte[] written, byte[]? before)
    {
        for (int at = written.Length / 2; at < written.Length; at++)
        {
            written[at] = before == null ? byte.MaxValue : before[at];
        }

        return written;
    }

    private long Sleep(long microseconds)
    {
        long slept = microseconds + (microseconds * TimerErrorPermille / 1000);
        SleepsWithRadioOn += Chip.IsAsleep ? 0 : 1;
        Chip.WaitUntil(Chip.NowMicroseconds + slept);
        return slept;
    }

    private bool Strikes(RecordFault fault)
    {
        bool strikes = NextFault == fault;
        NextFault = strikes ? RecordFault.None : NextFault;
        return strikes;
    }
}
