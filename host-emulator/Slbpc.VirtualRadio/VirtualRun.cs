using System.Text;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Tables.Numerics;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>The firmware's own sender and receiver on two virtual chips, watched from outside.</summary>
internal sealed class VirtualRun : VirtualAir
{
    private const int BootMicroseconds = 300_000;

    private readonly LinkPlan _plan;
    private readonly ReplayedChannel _channel;
    private readonly RunReport _report = new() { LongestCallMs = 0 };
    private readonly Traffic _traffic;
    private readonly DeliveryAudit _audit;
    private readonly FaultInjector? _faults;
    private readonly AirMeter _senderMeter;
    private readonly AirMeter _receiverMeter;
    private readonly byte[] _payload = new byte[Frame.MaxPayloadBytes];
    private SplitMix _bootSeeds;
    private LoRaRadio? _senderRadio;
    private LoRaRadio? _receiverRadio;
    private LinkReceiver? _receiver;

    private VirtualRun(LinkPlan plan, ReplayedChannel channel, bool withFaults, StringBuilder? log)
        : base(MakeChip(plan), MakeChip(plan), channel)
    {
        _plan = plan;
        _channel = channel;
        _audit = new DeliveryAudit(plan.Packets, plan.Radio.PayloadBytes, _report);
        _traffic = new Traffic(plan, _report, log) { Acknowledged = _audit.OnAcknowledged };
        _faults = withFaults ? new FaultInjector(plan.Seed, _report) : null;
        _senderMeter = new AirMeter(plan.Radio);
        _receiverMeter = new AirMeter(plan.Radio);
        _bootSeeds = new SplitMix((ulong)plan.Seed, -3);
        PollReceiver = Poll;
    }

    /// <summary>Sends the plan's packets over the second half of its log, again and again if need be.</summary>
    public static RunReport Run(LinkPlan plan, bool withFaults = false, StringBuilder? log = null) =>
        new VirtualRun(plan, new ReplayedChannel(plan.Channel, plan.Seed), withFaults, log).Run();

    public override void Carry(VirtualChip from, AirFrame frame)
    {
        (from == Sender ? _senderMeter : _receiverMeter).Add(frame);
        base.Carry(from, frame);
    }

    protected override void Arrive(VirtualChip chip, AirFrame frame)
    {
        if ((_faults == null ? frame : _faults.Disturb(frame, isAck: chip == Sender)) is { } arriving)
        {
            base.Arrive(chip, arriving);
        }
    }

    private static VirtualChip MakeChip(LinkPlan plan) => plan.IsSx1262 ? new VirtualSx1262 { HasTcxo = plan.Settings.TcxoMillivolts > 0 } : new VirtualSx1276();

    private RunReport Run()
    {
        StartReceiver();
        StartSender();
        long slot = _plan.SlotMicroseconds;

        // As in an installation, the receiver has been up for a while.
        long slotStart = Sender.NowMicroseconds + (4 * _plan.Queue.Deadline * slot);
        while (!_traffic.IsDone)
        {
            Sender.WaitUntil(slotStart);
            slotStart = Sender.NowMicroseconds + slot;
            _faults?.BeforeSlot(Sender, "sender");
            _faults?.BeforeSlot(Receiver, "receiver");
            if (!Survives(Sender, () => _traffic.RunSlot()))
            {
                StartSender();
            }

            _channel.NextSlot();
        }

        _report.RadioFaults += _senderRadio!.Faults + _receiverRadio!.Faults;
        _report.Rejections = Sender.Rejections + Receiver.Rejections;
        _report.MaxDbm = _senderMeter.MaxDbm;
        _report.MaxAckDbm = _receiverMeter.MaxDbm;
        _report.PeakDutyCycle = Math.Max(_senderMeter.PeakDutyCycle, _receiverMeter.PeakDutyCycle);
        _report.EnergyMj = _senderMeter.TransmitMj + AirMeter.Millijoules(_plan.Radio, _plan.Radio.ReceiveMa, Sender.ListenedMicroseconds);
        return _report;
    }

    /// <summary>Polls until the receiver listens again, as its endless loop would.</summary>
    private void Poll()
    {
        for (int faults = -1; faults != _receiverRadio!.Faults;)
        {
            faults = _receiverRadio.Faults;
            int length = LinkReceiver.NoPacket;
            if (!Survives(Receiver, () => length = _receiver!.Poll(_payload)))
            {
                StartReceiver();
                faults = -1;
            }
            else if (length != LinkReceiver.NoPacket)
            {
                _audit.OnReceived(_payload.AsSpan(0, length), _traffic.Head);
            }
        }
    }

    private void StartSender()
    {
        _senderRadio = Boot(Sender, _senderRadio);
        _traffic.Attach(_plan.MakeSender(_senderRadio, (int)_bootSeeds.NextBits()));
    }

    private void StartReceiver()
    {
        _receiverRadio = Boot(Receiver, _receiverRadio);
        _receiver = _plan.MakeReceiver(_receiverRadio);
    }

    private LoRaRadio Boot(VirtualChip chip, LoRaRadio? before)
    {
        _report.RadioFaults += before?.Faults ?? 0;
        while (true)
        {
            chip.Delay(BootMicroseconds);
            LoRaRadio radio = _plan.MakeRadio(chip);
            try
            {
                if (Survives(chip, radio.Start))
                {
                    return radio;
                }
            }
            catch (InvalidOperationException) when (_faults != null)
            {
                // The chip still hangs; the node app tries again too.
                _report.RadioFaults++;
            }
        }
    }

    /// <summary>Runs one call of the firmware and times it. Returns false if the node restarted during it.</summary>
    private bool Survives(VirtualChip chip, Action call)
    {
        long start = chip.NowMicroseconds;
        try
        {
            call();
        }
        catch (NodeRestartException)
        {
            return false;
        }

        _report.LongestCallMs = Math.Max(_report.LongestCallMs ?? 0, (chip.NowMicroseconds - start) / 1000.0);
        return true;
    }
}
