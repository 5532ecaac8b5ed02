using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Reports;

/// <summary>The best that is known of a controller's figures: exact where there is an exact evaluation, otherwise sampled.</summary>
internal sealed record Outcome(string Name, double Cost, double Delivery, double Energy, double DelaySlots, bool MissesGoal)
{
    public double BatteryDays { get; private init; }

    public static Outcome Of(PolicyScore score) => new(
        score.Name,
        score.Exact?.Cost ?? score.Cost.Value,
        score.Exact?.Delivery ?? score.Delivery.Value,
        score.Exact?.EnergyPerDelivered ?? score.EnergyPerDelivered.Value,
        score.Exact?.MeanDelaySlots ?? score.DelaySlots.Value,
        score.MeetsGoal == false)
    {
        BatteryDays = score.BatteryDays ?? double.NaN,
    };

    /// <summary>The controllers that matter most: the peers on a real link, and the paper's schemes on a model.</summary>
    public static string[] Rivals(ChannelSpec channel) => channel switch
    {
        NoiseChannel => ["dp", "fixed", "lbt", "atc", "adr", "aparf", "max"],
        RealChannel => ["dp", "fixed", "tracker", "atc", "adr", "aparf", "max"],
        _ => ["dp", "slbpc1", "slbpc2", "min", "max", "avg"],
    };

    public static string EnergyTitle(ChannelSpec channel) =>
        $"Energy per delivered packet ({(channel is RealChannel ? "mJ" : "power × slots")})";

    /// <summary>Least is best. Energies compare only at equal delivery, so one that misses the goal comes last.</summary>
    public double Rank(bool byCost) => MissesGoal || double.IsNaN(Cost) ? double.PositiveInfinity : byCost ? Cost : Energy;
}
