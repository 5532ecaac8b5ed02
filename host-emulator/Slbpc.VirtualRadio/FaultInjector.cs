using Slbpc.Tables.Numerics;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>Faults at random, far more often than in the field, so that they also meet each other.</summary>
internal sealed class FaultInjector(long seed, ushort network, RunReport report)
{
    private const double BoardFaultChance = 0.01;
    private const double LostAckChance = 0.1;
    private const double DamageChance = 0.02;
    private const double ForeignChance = 0.02;
    private const double FalseAlarmChance = 0.01;
    private const double RecordFaultChance = 0.02;
    private const int TimerErrorPermille = 60;

    // A little more than the SPI transactions of one slot: by itself, after a boot, and with a scan before it.
    private const int SlotTransfers = 40;
    private const int BootTransfers = 70;
    private const int ScanTransfers = 160;

    private SplitMix _random = new((ulong)seed, -2);
    private byte[]? _earlierAck;

    public void BeforeSlot(VirtualBoard sender, VirtualChip receiver)
    {
        bool sleepsDeeply = sender.DeepSleeps > 0;
        PlanChipFault(sender.Chip, "sender", sleepsDeeply ? BootTransfers : SlotTransfers);
        PlanChipFault(receiver, "receiver", receiver.Scans ? ScanTransfers : SlotTransfers);
        sender.ClockStopsInSleep = Happens(0.5);
        sender.TimerErrorPermille = Below((2 * TimerErrorPermille) + 1) - TimerErrorPermille;
        if (receiver.Scans && Happens(FalseAlarmChance))
        {
            receiver.RaisesFalseAlarm = true;
            Count("receiverFalseAlarm");
        }

        if (sleepsDeeply && sender.NextFault == RecordFault.None && Happens(RecordFaultChance))
        {
            sender.NextFault = (RecordFault)(1 + Below((int)RecordFault.EarlyWaking));
            Count("record" + sender.NextFault);
        }
    }

    /// <summary>What arrives in place of a frame: the frame, a damaged or a foreign one, or nothing.</summary>
    public AirFrame? Disturb(AirFrame frame, bool isAck)
    {
        byte[]? stale = isAck ? _earlierAck : null;
        if (isAck && Happens(0.5))
        {
            _earlierAck = frame.Bytes;
        }

        if (isAck && Happens(LostAckChance))
        {
            Count("lostAck");
            return null;
        }

        return Happens(DamageChance) ? Damaged(frame) : Happens(ForeignChance) ? Foreign(frame, stale) : frame;
    }

    /// <summary>Gives a frame the right check for a network, as another node's firmware would.</summary>
    private static byte[] Sealed(byte[] bytes, int network)
    {
        int crc = 0xFFFF ^ network;
        foreach (byte value in bytes.AsSpan(..^2))
        {
            crc ^= value;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc & 1) == 0 ? crc >> 1 : (crc >> 1) ^ 0xA001;
            }
        }

        (bytes[^2], bytes[^1]) = ((byte)crc, (byte)(crc >> 8));
        return bytes;
    }

    private void PlanChipFault(VirtualChip chip, string end, int transfersInReach)
    {
        if (Happens(BoardFaultChance))
        {
            var fault = (ChipFault)(1 + Below((int)ChipFault.NodeRestart));
            chip.Plan(fault, Below(transfersInReach));
            Count(end + fault);
        }
    }

    /// <summary>Either anything that the chip's CRC catches, or a burst of up to 16 bits that it misses, as from a glitch on SPI.</summary>
    private AirFrame Damaged(AirFrame frame)
    {
        AirFrame damaged = frame.With([.. frame.Bytes]);
        damaged.FailsCrc = Happens(0.5);
        int start = Below(damaged.Bytes.Length - 1);
        for (int at = start; at < (damaged.FailsCrc ? damaged.Bytes.Length : start + 2); at++)
        {
            damaged.Bytes[at] ^= (byte)(1 + Below(255));
        }

        Count("damagedFrame");
        return damaged;
    }

    private AirFrame Foreign(AirFrame frame, byte[]? staleAck)
    {
        const int DestinationAt = 1;
        const int BodyAt = 7;
        Count("foreignFrame");
        byte[] bytes = [.. frame.Bytes];
        bytes[BodyAt] ^= 0xFF;
        switch (Below(4))
        {
            case 0:
                return frame.With(Sealed(bytes, network ^ (1 + Below(ushort.MaxValue))));
            case 1:
                bytes[DestinationAt] ^= (byte)(1 + Below(255));
                return frame.With(Sealed(bytes, network));
            case 2 when staleAck != null:
                return frame.With(staleAck);
            default:
                return frame.With([.. Enumerable.Range(0, Below(256)).Select(_ => (byte)Below(256))]);
        }
    }

    private bool Happens(double chance) => _random.NextDouble() < chance;

    private int Below(int bound) => (int)(_random.NextDouble() * bound);

    private void Count(string fault) => report.Injected[fault] = report.Injected.GetValueOrDefault(fault) + 1;
}
