namespace Slbpc.Tables.Profiles;

/// <summary>A profile's [node]: the device around the radio.</summary>
/// <param name="ActiveMa">The processor, while it is awake and while the radio sends or listens.</param>
/// <param name="SleepUa">The whole board asleep.</param>
/// <param name="WakeMs">The processor's time awake for each packet, beside the radio's.</param>
/// <param name="IntervalS">From one packet to the next.</param>
/// <param name="BatteryMah">The usable charge.</param>
internal sealed record NodeSpec(double ActiveMa, double SleepUa, double WakeMs, double IntervalS, double BatteryMah)
{
    /// <summary>The share of its charge that a named cell loses in a year.</summary>
    public double SelfDischargePerYear { get; init; }
}
