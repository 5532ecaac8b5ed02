using Slbpc.Tables.Numerics;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>Faults at random, far more often than in the field, so that they also meet each other.</summary>
internal sealed class FaultInjector(long seed, RunReport report)
{
    private const double BoardFaultChance = 0.01;
    private const double LostAckChance = 0.1;
    private const double DamageChance = 0.02;
    private const double ForeignChance = 0.02;

    /// <summary>A little more than one slot's SPI transactions.</summary>
    private const int TransfersInReach = 40;

    private SplitMix _random = new((ulong)seed, -2);
    private byte[]? _earlierAck;

    public void BeforeSlot(VirtualChip chip, string end)
    {
        if (Happens(BoardFaultChance))
        {
            var fault = (ChipFault)(1 + Below((int)ChipFault.NodeRestart));
            chip.Plan(fault, Below(TransfersInReach));
            Count(end + fault);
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

    private static AirFrame Like(AirFrame frame, byte[] bytes) =>
        new(bytes, frame.Tuning, frame.Start, frame.HeaderEnd, frame.End) { RssiDbm = frame.RssiDbm, SnrDb = frame.SnrDb };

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

    /// <summary>Either anything that the chip's CRC catches, or a burst of up to 16 bits that it misses, as from a glitch on the SPI bus.</summary>
    private AirFrame Damaged(AirFrame frame)
    {
        AirFrame damaged = Like(frame, [.. frame.Bytes]);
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
                return Like(frame, Sealed(bytes, network: 1 + Below(ushort.MaxValue)));
            case 1:
                bytes[DestinationAt] ^= (byte)(1 + Below(255));
                return Like(frame, Sealed(bytes, network: 0));
            case 2 when staleAck != null:
                return Like(frame, staleAck);
            default:
                return Like(frame, [.. Enumerable.Range(0, Below(256)).Select(_ => (byte)Below(256))]);
        }
    }

    private bool Happens(double chance) => _random.NextDouble() < chance;

    private int Below(int bound) => (int)(_random.NextDouble() * bound);

    private void Count(string fault) => report.Injected[fault] = report.Injected.GetValueOrDefault(fault) + 1;
}
