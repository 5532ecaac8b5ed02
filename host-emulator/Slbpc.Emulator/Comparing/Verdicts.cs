using Slbpc.Tables.Goals;
using static System.FormattableString;

namespace Slbpc.Emulator.Comparing;

/// <summary>Puts a comparison into a few sentences, in the user's terms.</summary>
internal static class Verdicts
{
    public static string Of(Comparison comparison) =>
        comparison.Replay is { } replay ? new LinkVerdict(comparison, replay).ToString() : OfModel(comparison);

    /// <summary>For example "12.3% less than".</summary>
    public static string Against(double figure, double other)
    {
        double saving = 1 - (figure / other);
        return !(Math.Abs(saving) >= 0.0005)
            ? "the same as"
            : Invariant($"{Math.Abs(saving) * 100:0.0}% {(saving > 0 ? "less" : "more")} than");
    }

    private static string OfModel(Comparison comparison)
    {
        static double Energy(PolicyScore score) => score.Exact?.EnergyPerDelivered ?? score.EnergyPerDelivered.Value;
        static double Cost(PolicyScore score) => score.Exact?.Cost ?? score.Cost.Value;

        PolicyScore dp = comparison["dp"];
        string delivers = $"{Shortfall.Percent(dp.Exact?.Delivery ?? dp.Delivery.Value)} delivery";
        string table = $"dp ({comparison.Table.Bytes.Length} bytes)";
        if (dp.MeetsGoal is { } met)
        {
            return Invariant($"{table} {(met ? "meets" : "misses")} the goal with {delivers} at {Energy(dp):G4} energy ")
                + $"per delivered packet, {Against(Energy(dp), Energy(comparison["max"]))} full power.";
        }

        string Best(bool slbpc) => comparison.Policies.Skip(1)
            .Where(policy => policy.Name.StartsWith("slbpc", StringComparison.Ordinal) == slbpc && double.IsFinite(Cost(policy)))
            .MinBy(Cost) is { } best
                ? $"{Against(Cost(dp), Cost(best))} {best.Name}"
                : $"where {(slbpc ? "no SLBPC scheme" : "no benchmark")} can be evaluated";
        return Invariant($"{table} costs {Cost(dp):0.0##} a run with {delivers}, {Best(slbpc: true)} and {Best(slbpc: false)}.");
    }
}
