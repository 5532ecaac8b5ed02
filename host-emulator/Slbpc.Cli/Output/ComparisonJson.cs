using System.Text.Json.Nodes;
using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;
using Slbpc.Tables.Profiles;

namespace Slbpc.Cli.Output;

/// <summary>The document of `emulate --json`. Its names are a promise; see docs/commands.md.</summary>
internal static class ComparisonJson
{
    public static JsonObject Of(Comparison comparison, long seed)
    {
        var document = new JsonObject
        {
            ["profile"] = comparison.Profile.Name,
            ["runs"] = comparison.Runs,
            ["seed"] = seed,
            ["bytes"] = comparison.Table.Bytes.Length,
            ["policies"] = Json.Array(comparison.Policies, Of),
        }.WithLink(comparison.Profile, comparison.Table);
        if (comparison.Profile.Channel is MeasuredChannel)
        {
            document["bestPeer"] = Verdicts.BestPeer(comparison)?.Name;
            document["fixedIsAsGood"] = Verdicts.FixedLevelIsAsGood(comparison);
        }

        document["warnings"] = Json.Strings(comparison.Warnings);
        document["verdict"] = comparison.Verdict;
        return document;
    }

    public static JsonObject Of(PolicyScore score)
    {
        var row = new JsonObject { ["name"] = score.Name, ["setting"] = score.Setting };
        void Add(string name, Estimate estimate, double? exact)
        {
            row[name] = Json.Number(estimate.Value);
            row[name + "Ci95"] = Json.Number(estimate.Ci95);
            if (exact != null)
            {
                row["exact" + char.ToUpperInvariant(name[0]) + name[1..]] = Json.Number(exact);
            }
        }

        Add("cost", score.Cost, score.Exact?.Cost ?? double.NaN);
        Add("energy", score.Energy, score.Exact?.Energy);
        Add("drops", score.Drops, score.Exact?.Drops);
        Add("slots", score.Slots, score.Exact?.Slots);
        Add("delivery", score.Delivery, score.Exact?.Delivery);
        Add("energyPerDelivered", score.EnergyPerDelivered, score.Exact?.EnergyPerDelivered);
        Add("meanDelaySlots", score.DelaySlots, score.Exact?.MeanDelaySlots);
        Add("jitterSlots", score.JitterSlots, null);
        row["meetsGoal"] = score.MeetsGoal;
        return row;
    }
}
