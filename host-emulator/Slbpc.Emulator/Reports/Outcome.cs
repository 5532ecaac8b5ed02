using System.Globalization;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Reports;

/// <summary>The best that is known of a controller's figures: exact where there is an exact evaluation, otherwise sampled.</summary>
internal sealed record Outcome(string Name, double Cost, double Delivery, double Energy, double DelaySlots, bool MissesGoal)
{
    public static Outcome Of(PolicyScore score) => new(
        score.Name,
        score.Exact?.Cost ?? score.Cost.Value,
        score.Exact?.Delivery ?? score.Delivery.Value,
        score.Exact?.EnergyPerDelivered ?? score.EnergyPerDelivered.Value,
        score.Exact?.MeanDelaySlots ?? score.DelaySlots.Value,
        score.MeetsGoal == false);

    /// <summary>The controllers that matter most: the peers on a real link, and the paper's schemes on a model.</summary>
    public static string[] Rivals(ChannelSpec channel) => channel is MeasuredChannel
        ? ["dp", "fixed", "lbt", "atc", "adr", "aparf", "max"]
        : ["dp", "slbpc1", "slbpc2", "min", "max", "avg"];

    public static string EnergyTitle(ChannelSpec channel) => $"Energy per delivered packet ({(channel is MeasuredChannel ? "mJ" : "power × slots")})";

    /// <summary>Least is best. Energies compare only at equal delivery, so a controller that misses the goal comes last, unranked.</summary>
    public double Rank(bool byCost) => MissesGoal || double.IsNaN(Cost) ? double.PositiveInfinity : byCost ? Cost : Energy;

    /// <summary>To the decimals that suit a figure of this size.</summary>
    public static string Show(double value, double? size = null)
    {
        string format = Math.Abs(size ?? value) switch
        {
            >= 1e7 or (> 0 and < 1e-3) => "0.###e0",
            >= 1e4 => "0",
            > 100 => "0.0",
            >= 0.1 or 0 => "0.00",
            _ => "0.0000",
        };
        return double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "-";
    }
}
