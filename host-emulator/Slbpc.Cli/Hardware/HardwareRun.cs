using System.Text;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.VirtualRadio;

namespace Slbpc.Cli.Hardware;

/// <summary>One end of a link on a radio, until the plan's packets are through or the user stops it.</summary>
/// <param name="plan">The settings.</param>
/// <param name="hardware">The radio.</param>
/// <param name="tell">Takes a line of the link log for each frame or packet.</param>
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
        double energyMj = 0;
        long awakeMicroseconds = 0;
        long start = hardware.NowMicroseconds;
        for (long slotStart = start; !traffic.IsDone && WaitUntil(slotStart + plan.SlotMicroseconds);)
        {
            slotStart = hardware.NowMicroseconds;
            traffic.Offer(traffic.DueInSlot());
            SlotResult result = traffic.RunSlot();
            awakeMicroseconds += hardware.NowMicroseconds - slotStart;
            energyMj += sender.Senses && result is not (SlotResult.Idle or SlotResult.Deferred) ? plan.Radio.SenseMj : 0;
            if (LinkLog.Line(sender, result) is { } line)
            {
                int rate = plan.Setup.Rates.Find(sender.Modulation.SpreadingFactor, sender.Modulation.BandwidthHz);
                _report.MaxDbm = Math.Max(_report.MaxDbm ?? int.MinValue, sender.PowerDbm);
                energyMj += plan.Radio.Setting(rate, plan.Radio.LevelAtLeast(sender.PowerDbm)).EnergyMj;
                tell(line);
            }
            else if (result == SlotResult.RadioFault)
            {
                tell("# radio fault");
            }
        }

        long asleepMicroseconds = hardware.NowMicroseconds - start - awakeMicroseconds;
        _report.Add(new Spending(energyMj / traffic.Delivered, awakeMicroseconds / 1e6, asleepMicroseconds / 1e6, 0, null));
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
                tell(LinkLog.Line(receiver, payload, length));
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
