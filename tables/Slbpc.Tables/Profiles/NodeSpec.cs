namespace Slbpc.Tables.Profiles;

/// <summary>A profile's [node]: the device around the radio.</summary>
/// <param name="ActiveMa">The processor, while it is awake and while the radio sends or listens.</param>
/// <param name="SleepUa">The whole board, in the sleep that costs less at this interval.</param>
/// <param name="WakeMs">The processor's time awake for each packet after that sleep, beside the radio's.</param>
/// <param name="IntervalS">From one packet to the next.</param>
/// <param name="BatteryMah">The usable charge.</param>
internal sealed record NodeSpec(double ActiveMa, double SleepUa, double WakeMs, double IntervalS, double BatteryMah)
{
    /// <summary>The share of its charge that a named cell loses in a year.</summary>
    public double SelfDischargePerYear { get; init; }

    /// <summary>The preset's name, or null for the user's own figures.</summary>
    public string? Board { get; init; }

    /// <summary>The board's deepest sleep, which may be its only one.</summary>
    public SleepMode Deep { get; init; } = new(SleepUa, WakeMs);

    /// <summary>A sleep that draws more but needs no reboot; null if the board has one sleep only.</summary>
    public SleepMode? Light { get; init; }

    public bool SleepsDeeply => Light != new SleepMode(SleepUa, WakeMs);

    /// <summary>Which figures are estimates or assumed, in words for the user; null if none are.</summary>
    public string? Estimates { get; init; }
}
