namespace Slbpc.Tables.Replay;

/// <summary>How a synthetic link varies. The figures are invented, not fitted to any measurement.</summary>
/// <param name="Name">As users see it.</param>
/// <param name="SlowDb">The standard deviation of the part of the gain that has memory.</param>
/// <param name="Memory">That part's correlation from one slot to the next.</param>
/// <param name="FastDb">The standard deviation of the part that is new in every slot.</param>
/// <param name="LossFloor">The share of frames lost at any power, outages aside.</param>
internal sealed record LinkShape(string Name, double SlowDb, double Memory, double FastDb, double LossFloor)
{
    public static IReadOnlyList<LinkShape> BuiltIn { get; } =
    [
        new("steady", SlowDb: 1, Memory: 0.99, FastDb: 1.5, LossFloor: 0.01),
        new("drifting", SlowDb: 5, Memory: 0.998, FastDb: 2, LossFloor: 0.02),
        new("walking", SlowDb: 7, Memory: 0.95, FastDb: 4, LossFloor: 0.02),
        new("outages", SlowDb: 3, Memory: 0.98, FastDb: 2, LossFloor: 0.02) { OutageShare = 0.08, OutageSlots = 40 },
        new("lossy", SlowDb: 2, Memory: 0.98, FastDb: 2, LossFloor: 0.3),
    ];

    /// <summary>The share of the time in which nothing gets through.</summary>
    public double OutageShare { get; init; }

    /// <summary>An outage's mean length.</summary>
    public double OutageSlots { get; init; } = 1;
}
