using System.Text.Json.Nodes;
using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Replay;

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
        if (comparison.Replay is { } replay)
        {
            document["bestPeer"] = replay.BestPeer?.Score.Name;
            document["againstBestPeer"] = Of(replay.BestPeer);
            document["atEqualDelivery"] = Of(replay.AtEqualDelivery);
            document["fixedIsAsGood"] = replay.FixedAdvice != null;
            document["fixedAdvice"] = replay.FixedAdvice?.Setting;
            document["scenario"] = Of(replay.Contest.Course.Scenario);
            document["links"] = Json.Array(replay.Contest.Course.Links.Index(), link => Of(link.Item, link.Index, comparison.Policies));
            document["ifThingsGoWrong"] = Json.Array(replay.Mishaps, Of);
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
        if (score.Battery is { } battery)
        {
            row["batteryDays"] = Json.Number(battery.Days);
            row["mahPerDay"] = Of(battery);
        }

        return row;
    }

    private static JsonObject Of(BatteryLife battery) => new()
    {
        ["transmit"] = Json.Number(battery.TransmitMah),
        ["listen"] = Json.Number(battery.ListenMah),
        ["processor"] = Json.Number(battery.ProcessorMah),
        ["sleep"] = Json.Number(battery.SleepMah),
        ["selfDischarge"] = Json.Number(battery.SelfDischargeMah),
    };

    private static JsonObject? Of(Rival? rival) => rival == null ? null : new()
    {
        ["name"] = rival.Score.Name,
        ["setting"] = rival.Score.Setting,
        ["extraEnergy"] = Json.Number(rival.ExtraEnergy.Value),
        ["extraEnergyCi95"] = Json.Number(rival.ExtraEnergy.Ci95),
        ["extraDelivery"] = Json.Number(rival.ExtraDelivery.Value),
        ["extraDeliveryCi95"] = Json.Number(rival.ExtraDelivery.Ci95),
        ["tie"] = rival.IsTie,
    };

    private static JsonObject Of(Scenario scenario) => new()
    {
        ["traffic"] = scenario.AtIntervals ? "intervals" : scenario.Queue.Arrival > 0 ? "arrivals" : "full-queue",
        ["feedback"] = FeedbackNames.Of(scenario.Feedback),
        ["ackLoss"] = scenario.AckLoss,
        ["noiseRiseDb"] = scenario.NoiseRiseDb,
        ["biasDb"] = scenario.BiasDb,
        ["stuckRssi"] = scenario.ReadingStuck,
        ["fadeDb"] = scenario.FadeDb,
    };

    private static JsonObject Of(ScoredLink link, int index, IEnumerable<PolicyScore> policies) => new()
    {
        ["name"] = link.Name,
        ["synthetic"] = link.IsSynthetic,
        ["policies"] = Json.Array(policies, score =>
        {
            Tally all = score.Results.Totals[index];
            return Brief(score.Name, all.Delivery, all.EnergyPerDelivered);
        }),
    };

    private static JsonObject Of(Mishap mishap) => new()
    {
        ["fault"] = mishap.Key,
        ["description"] = mishap.Name,
        ["policies"] = Json.Array(
            ((PolicyScore?[])[mishap.Table, mishap.Peer, mishap.Strongest]).OfType<PolicyScore>(),
            score => Brief(score.Name, score.Delivery.Value, score.EnergyPerDelivered.Value)),
    };

    private static JsonObject Brief(string name, double delivery, double energyPerDelivered) =>
        new() { ["name"] = name, ["delivery"] = Json.Number(delivery), ["energyPerDelivered"] = Json.Number(energyPerDelivered) };
}
