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

    /// <summary>To four figures, or to the decimals of another figure of a given size.</summary>
    public static string Show(double value, double? size = null)
    {
        double magnitude = Math.Floor(Math.Log10(Math.Abs(size ?? value)));
        string format = magnitude is > 7 or (< -4 and > double.NegativeInfinity) ? "0.###e0"
            : "F" + (double.IsFinite(magnitude) ? (int)Math.Max(0, 3 - magnitude) : 0).ToString(CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "-";
    }
}
