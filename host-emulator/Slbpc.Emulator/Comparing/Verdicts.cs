using Slbpc.Emulator.Reports;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Emulator.Comparing;

/// <summary>Puts a comparison into one line, in the user's terms.</summary>
internal static class Verdicts
{
    /// <summary>A saving smaller than this is not worth a table.</summary>
    private const double WorthwhileSaving = 0.02;

    public static string Of(Comparison comparison) =>
        comparison.Profile.Channel is MeasuredChannel ? OfRealLink(comparison) : OfModel(comparison);

    /// <summary>The cheapest peer among those that meet the goal; without a goal, the one of least cost.</summary>
    public static PolicyScore? BestPeer(Comparison comparison) =>
        comparison.Policies.Where(policy => policy.IsPeer && policy.MeetsGoal != false && policy.Delivery.Value > 0).MinBy(Measure);

    public static bool FixedLevelIsAsGood(Comparison comparison) =>
        comparison["fixed"] is { MeetsGoal: not false, Delivery.Value: > 0 } level
        && (comparison["dp"].MeetsGoal == false || Measure(comparison["dp"]) >= (1 - WorthwhileSaving) * Measure(level));

    /// <summary>For example "12.3% less than".</summary>
    public static string Against(double figure, double other)
    {
        double saving = 1 - (figure / other);
        return !(Math.Abs(saving) >= 0.0005) ? "the same as" : Invariant($"{Math.Abs(saving) * 100:0.0}% {(saving > 0 ? "less" : "more")} than");
    }

    private static bool SensingLoses(Comparison comparison) =>
        comparison.Profile.Channel.Feedback == Feedback.Sensed
        && comparison["dp"].EnergyPerDelivered.Value > (1 + WorthwhileSaving) * comparison["fixed"].EnergyPerDelivered.Value;

    private static string Millijoules(double energy) => energy < 1 ? Invariant($"{energy:G3} mJ") : Invariant($"{energy:0.00} mJ");

    private static double Measure(PolicyScore score) => score.MeetsGoal == null ? score.Cost.Value : score.EnergyPerDelivered.Value;

    private static string OfRealLink(Comparison comparison)
    {
        PolicyScore dp = comparison["dp"];
        PolicyScore max = comparison["max"];
        PolicyScore? peer = BestPeer(comparison);
        string table = $"the table ({comparison.Table.Bytes.Length} bytes)";
        string delivers = $"{Shortfall.Percent(dp.Delivery.Value)} delivery";
        double energy = dp.EnergyPerDelivered.Value;
        if (!double.IsFinite(energy))
        {
            return $"Nothing was delivered with {table} on the unseen half.";
        }

        string fixedLevel = !FixedLevelIsAsGood(comparison) ? ""
            : Invariant($"A fixed level is as good on this link: send at {comparison["fixed"].Setting} for {Millijoules(comparison["fixed"].EnergyPerDelivered.Value)}. ");
        if (fixedLevel.Length > 0 && SensingLoses(comparison))
        {
            fixedLevel += "Sensing costs more than it saves. ";
        }

        if (dp.MeetsGoal == false)
        {
            string others = peer != null ? $"{peer.Name}, tuned in hindsight, meets it" : $"so does every peer, and full power delivers {Shortfall.Percent(max.Delivery.Value)}";
            return Invariant($"{fixedLevel}On the unseen half {table} misses the goal, with {delivers}, {dp.DelaySlots.Value:0.00} slots of delay and {Millijoules(energy)} per delivered packet; {others}.");
        }

        string againstPeer = peer == null ? $"; no peer {(dp.MeetsGoal == null ? "delivers anything" : "meets the goal")}" : $" and {Against(energy, peer.EnergyPerDelivered.Value)} the best peer ({peer.Name})";
        string outcome = dp.MeetsGoal == true ? "meets the goal with" : "gives";
        return Invariant($"{fixedLevel}On the unseen half {table} {outcome} {delivers} at {Millijoules(energy)} per delivered packet, {Against(energy, max.EnergyPerDelivered.Value)} full power{againstPeer}.");
    }

    private static string OfModel(Comparison comparison)
    {
        PolicyScore dp = comparison["dp"];
        string delivers = $"{Shortfall.Percent(Outcome.Of(dp).Delivery)} delivery";
        string table = $"dp ({comparison.Table.Bytes.Length} bytes)";
        if (dp.MeetsGoal is { } met)
        {
            static double Energy(PolicyScore score) => Outcome.Of(score).Energy;
            return Invariant($"{table} {(met ? "meets" : "misses")} the goal with {delivers} at {Energy(dp):G4} energy per delivered packet, {Against(Energy(dp), Energy(comparison["max"]))} full power.");
        }

        static double Cost(PolicyScore score) => Outcome.Of(score).Cost;
        string Best(bool slbpc) =>
            comparison.Policies.Skip(1).Where(policy => policy.Name.StartsWith("slbpc", StringComparison.Ordinal) == slbpc && double.IsFinite(Cost(policy))).MinBy(Cost) is { } best
                ? $"{Against(Cost(dp), Cost(best))} {best.Name}"
                : $"where {(slbpc ? "no SLBPC scheme" : "no benchmark")} can be evaluated";
        return Invariant($"{table} costs {Cost(dp):0.0##} a run with {delivers}, {Best(slbpc: true)} and {Best(slbpc: false)}.");
    }
}
