using System.Text;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>The firmware's own sender and receiver on two virtual chips, watched from outside.</summary>
internal sealed class VirtualRun : VirtualAir
{
    private readonly LinkPlan _plan;
    private readonly ReplayedChannel _channel;
    private readonly RunReport _report;
    private readonly FaultInjector? _faults;
    private readonly AirMeter _senderMeter;
    private readonly AirMeter _receiverMeter;

    private VirtualRun(LinkPlan plan, ReplayedChannel channel, RunReport report, FaultInjector? faults)
        : base(MakeChip(plan), MakeChip(plan), channel)
    {
        _plan = plan;
        _channel = channel;
        _report = report;
        _faults = faults;
        _senderMeter = new AirMeter(plan.Radio);
        _receiverMeter = new AirMeter(plan.Radio);
    }

    /// <summary>Shares the plan's packets among the profile's links, and starts both ends afresh on each.</summary>
    public static RunReport Run(LinkPlan plan, bool withFaults = false, StringBuilder? log = null)
    {
        var report = new RunReport();
        FaultInjector? faults = withFaults ? new FaultInjector(plan.Seed, plan.Network, report) : null;
        ReplayedChannel[] links = ReplayedChannel.Of(plan);
        for (int link = 0; link < Math.Min(links.Length, plan.Packets); link++)
        {
            int packets = (plan.Packets + links.Length - 1 - link) / links.Length;
            new VirtualRun(plan with { Packets = packets, Seed = plan.Seed + link }, links[link], report, faults).Run(log);
        }

        return report;
    }

    public override void Carry(VirtualChip from, AirFrame frame)
    {
        (from == Sender ? _senderMeter : _receiverMeter).Add(frame);
        base.Carry(from, frame);
    }

    protected override void Arrive(VirtualChip chip, AirFrame frame)
    {
        bool isAck = chip == Sender;
        frame.RssiDbm += isAck ? _channel.Current.ReadingErrorDb : 0;
        if (!(isAck && _channel.Current.AckLost) && (_faults == null ? frame : _faults.Disturb(frame, isAck)) is { } arriving)
        {
            base.Arrive(chip, arriving);
        }
    }

    private static VirtualChip MakeChip(LinkPlan plan)
    {
        VirtualChip chip = plan.IsSx1262 ? new VirtualSx1262 { HasTcxo = plan.Settings.TcxoMillivolts > 0 } : new VirtualSx1276();
        chip.CallMicroseconds = plan.Profile.Network.CallMicroseconds;
        return chip;
    }

    private void Run(StringBuilder? log)
    {
        var audit = new DeliveryAudit(_plan.Packets, _plan.Radio.PayloadBytes, _report);
        var traffic = new Traffic(_plan, _report, log) { Acknowledged = audit.OnAcknowledged };
        var receiver = new ReceivingEnd(_plan, Receiver, _report, payload => audit.OnReceived(payload, traffic.Head));
        PollReceiver = receiver.Poll;
        receiver.Poll();

        // As in an installation, the receiver has been up for a while.
        Sender.WaitUntil(4 * _plan.Queue.Deadline * (_plan with { SlotMs = null }).SlotMicroseconds);
        var sender = new SendingEnd(_plan, new VirtualBoard(Sender), _report, traffic, _channel);
        var charge = new ChargeMeter(_plan, sender.Board, _senderMeter);
        while (!traffic.IsDone)
        {
            // The wait for the duty cycle at power-up comes once in a battery's life, so it is left out.
            if (Sender.LastFrame == null)
            {
                charge.Restart();
            }

            _faults?.BeforeSlot(sender.Board, Receiver);
            sender.Step();
        }

        _report.Add(charge.Read(traffic.Delivered));
        _report.RadioFaults += sender.RadioFaults + receiver.RadioFaults;
        _report.Rejections = (_report.Rejections ?? 0) + Sender.Rejections + Receiver.Rejections;
        _report.MaxDbm = Greater(_report.MaxDbm, _senderMeter.MaxDbm);
        _report.MaxAckDbm = Greater(_report.MaxAckDbm, _receiverMeter.MaxDbm);
        _report.PeakDutyCycle = Math.Max(_report.PeakDutyCycle ?? 0, Math.Max(_senderMeter.PeakDutyCycle, _receiverMeter.PeakDutyCycle));

        static int? Greater(int? first, int? second) => first == null || second > first ? second : first;
    }
}
