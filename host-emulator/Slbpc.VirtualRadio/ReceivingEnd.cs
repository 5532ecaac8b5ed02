using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>The receiving node of a virtual run.</summary>
internal sealed class ReceivingEnd : VirtualEnd
{
    private readonly VirtualChip _chip;
    private readonly Action _pollOnce;
    private readonly byte[] _payload = new byte[Frame.MaxPayloadBytes];
    private LinkReceiver? _receiver;

    public ReceivingEnd(LinkPlan plan, VirtualChip chip, RunReport report, Action<ReadOnlySpan<byte>> received)
        : base(plan, chip, report)
    {
        _chip = chip;
        _pollOnce = () =>
        {
            if (_receiver!.Poll(_payload) is var length and not LinkReceiver.NoPacket)
            {
                received(_payload.AsSpan(0, length));
            }
        };
        Boot(chip);
    }

    /// <summary>Polls until the receiver works again, as its endless loop would.</summary>
    public void Poll()
    {
        for (int faults = -1; faults != RadioFaults;)
        {
            faults = RadioFaults;
            if (!Survives(_pollOnce))
            {
                Boot(_chip);
                faults = -1;
            }
        }
    }

    protected override void OnBoot(LoRaRadio radio) => _receiver = Plan.MakeReceiver(radio);
}
