namespace Slbpc.Tables.Profiles;

/// <summary>One way for a board to sleep.</summary>
/// <param name="Ua">The whole board's current.</param>
/// <param name="WakeMs">The processor's time awake for each packet, with any reboot, beside the radio's.</param>
internal sealed record SleepMode(double Ua, double WakeMs)
{
    /// <summary>The charge of one interval, the radio's time aside.</summary>
    public double Microcoulombs(double activeMa, double intervalS) => (activeMa * WakeMs) + (Ua * Math.Max(0, intervalS - (WakeMs / 1000)));
}
