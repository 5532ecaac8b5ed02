using System.Text;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;
using Slbpc.VirtualRadio;

namespace Slbpc.Cli.Hardware;

/// <summary>One end of a link on a radio, until the plan's packets are through or the user stops it.</summary>
/// <param name="plan">The settings.</param>
/// <param name="hardware">The radio.</param>
/// <param name="tell">Takes a line of progress for each frame or packet.</param>
/// <param name="stop">Ends the run early, with a report all the same.</param>
internal sealed class HardwareRun(LinkPlan plan, IRadioHardware hardware, Action<string> tell, CancellationToken stop)
{
    private const int PollMicroseconds = 1000;
    private const int NapMicroseconds = 100_000;

    private readonly LoRaRadio _radio = plan.MakeRadio(hardware);
    private readonly RunReport _report = new();

    public RunReport Send(StringBuilder? log)
    {
        // A new first sequence number, so that the receiver can tell this run from the last.
        LinkSender sender = plan.MakeSender(_radio, Random.Shared.Next());
        var traffic = new Traffic(plan, _report, log);
        traffic.Attach(sender);
        _radio.Start();
        bool senses = plan.Table?.IsSensed == true && plan.Scheme != Scheme.Slbpc1;
        _report.EnergyMj = 0;
        for (long slotStart = hardware.NowMicroseconds; !traffic.IsDone && WaitUntil(slotStart + plan.SlotMicroseconds);)
        {
            slotStart = hardware.NowMicroseconds;
            SlotResult result = traffic.RunSlot();
            _report.EnergyMj += senses && result is not (SlotResult.Idle or SlotResult.Deferred) ? plan.Radio.SenseMj : 0;
            if (result is SlotResult.Acknowledged or SlotResult.Unanswered)
            {
                _report.MaxDbm = Math.Max(_report.MaxDbm ?? int.MinValue, sender.PowerDbm);
                _report.EnergyMj += plan.Radio.AttemptMj(plan.Radio.LevelAtLeast(sender.PowerDbm));
                tell($"frame {_report.Frames} at {sender.PowerDbm} dBm: {(result == SlotResult.Acknowledged ? $"heard at {sender.RssiDbm} dBm" : "no ACK")}");
            }
            else if (result == SlotResult.RadioFault)
            {
                tell("radio fault");
            }
        }

        _report.Abandoned = sender.Backlog;
        return Finish();
    }

    public RunReport Receive()
    {
        LinkReceiver receiver = plan.MakeReceiver(_radio);
        var payload = new byte[Frame.MaxPayloadBytes];
        _radio.Start();
        while (receiver.Counters.Delivered < plan.Packets && !stop.IsCancellationRequested)
        {
            int length = receiver.Poll(payload);
            if (length == LinkReceiver.NoPacket)
            {
                hardware.Delay(PollMicroseconds);
            }
            else
            {
                tell($"from {receiver.Source}: {Convert.ToHexString(payload, 0, length)}, sent at {receiver.PowerDbm} dBm, heard at {receiver.RssiDbm} dBm");
            }
        }

        _report.Received = receiver.Counters.Delivered;
        return Finish();
    }

    private bool WaitUntil(long time)
    {
        for (long left; !stop.IsCancellationRequested && (left = time - hardware.NowMicroseconds) > 0;)
        {
            hardware.Delay((int)Math.Min(left, NapMicroseconds));
        }

        return !stop.IsCancellationRequested;
    }

    private RunReport Finish()
    {
        _radio.Sleep();
        _report.RadioFaults = _radio.Faults;
        return _report;
    }
}
