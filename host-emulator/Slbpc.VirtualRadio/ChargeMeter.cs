using Slbpc.Emulator.Comparing;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>What the sender spent on one link.</summary>
/// <param name="EnergyPerDelivered">As `emulate` counts it: the radio, and the processor while the radio works.</param>
/// <param name="BatteryDays">Null if the profile describes no device.</param>
internal sealed record Spending(double EnergyPerDelivered, double AwakeSeconds, double AsleepSeconds, int DeepSleeps, double? BatteryDays);

/// <summary>Times the sender's board from outside the firmware, and prices the times with the profile's currents.</summary>
internal sealed class ChargeMeter(LinkPlan plan, VirtualBoard board, AirMeter air)
{
    private long _start;
    private long _lightBefore;

    /// <summary>Leaves out the time so far, in which nothing has been sent.</summary>
    public void Restart() => (_start, _lightBefore) = (board.Chip.NowMicroseconds, board.LightSleepMicroseconds);

    public Spending Read(int delivered)
    {
        RadioSpec radio = plan.Radio;
        double listenMs = board.Chip.ListenedMicroseconds / 1000.0;
        double lightMs = (board.LightSleepMicroseconds - _lightBefore) / 1000.0;
        double deepMs = board.DeepSleepMicroseconds / 1000.0;
        double awakeMs = ((board.Chip.NowMicroseconds - _start) / 1000.0) - lightMs - deepMs;
        double energy = air.TransmitMj + radio.Millijoules(radio.ReceiveMa, listenMs);
        var tally = new Tally
        {
            Delivered = delivered,
            Dropped = plan.Packets - delivered,
            SendMs = air.TransmitMs,
            ListenMs = listenMs,
            Energy = energy + radio.Millijoules(radio.ProcessorMa, air.TransmitMs + listenMs),
        };

        NodeSpec? node = plan.Profile.Node;
        if (node != null && plan.Sleep != null)
        {
            double asleepMs = lightMs + deepMs;
            node = node with
            {
                WakeMs = (awakeMs - tally.SendMs - listenMs) / plan.Packets,
                IntervalS = (awakeMs + asleepMs) / 1000 / plan.Packets,
                SleepUa = asleepMs == 0 ? 0 : (((node.Light ?? node.Deep).Ua * lightMs) + (node.Deep.Ua * deepMs)) / asleepMs,
            };
        }

        double? days = node == null ? null : BatteryLife.Of([tally], radio, node).Days;
        return new Spending(tally.Energy / delivered, awakeMs / 1000, (lightMs + deepMs) / 1000, board.DeepSleeps, days);
    }
}
