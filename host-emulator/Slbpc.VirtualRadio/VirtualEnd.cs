using Slbpc.Link.Radios;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>What the two ends of a virtual run share: they boot, and may restart in the middle of any call.</summary>
internal abstract class VirtualEnd(LinkPlan plan, VirtualChip chip, RunReport report)
{
    private const int UsualBootMicroseconds = 300_000;
    private const int RetryMicroseconds = 300_000;

    private int _earlierFaults;

    public int RadioFaults => _earlierFaults + (Radio?.Faults ?? 0);

    protected LinkPlan Plan => plan;

    protected RunReport Report => report;

    /// <summary>Null until the first boot.</summary>
    protected LoRaRadio? Radio { get; private set; }

    /// <summary>Starts the program, as often as it takes for it to get as far as a working radio.</summary>
    protected void Boot(IRadioHardware hardware, long? bootMicroseconds = null)
    {
        do
        {
            _earlierFaults = RadioFaults;
            chip.WaitUntil(chip.NowMicroseconds + (bootMicroseconds ?? UsualBootMicroseconds));
            Radio = plan.MakeRadio(hardware);
            OnBoot(Radio);
        }
        while (!StartRadio(Radio));
    }

    protected abstract void OnBoot(LoRaRadio radio);

    /// <summary>Runs one call of the firmware and times it. Returns false if the node restarted during it.</summary>
    protected bool Survives(Action call)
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

        report.LongestCallMs = Math.Max(report.LongestCallMs ?? 0, (chip.NowMicroseconds - start) / 1000.0);
        return true;
    }

    private bool StartRadio(LoRaRadio radio)
    {
        while (true)
        {
            try
            {
                return Survives(radio.Start);
            }
            catch (InvalidOperationException) when (report.Injected.Count > 0)
            {
                // The chip still hangs; the node app tries again too.
                chip.Delay(RetryMicroseconds);
            }
        }
    }
}
