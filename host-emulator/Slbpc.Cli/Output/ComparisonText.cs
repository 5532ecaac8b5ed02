using System.Globalization;
using Slbpc.Emulator;
using Slbpc.Emulator.Reports;
using Slbpc.Tables.Profiles;

namespace Slbpc.Cli.Output;

/// <summary>A comparison as a table for the terminal, narrow enough for 80 columns.</summary>
internal static class ComparisonText
{
    public static void Print(Comparison comparison, Terminal terminal)
    {
        Slbpc.Tables.Profile profile = comparison.Profile;
        if (profile.Channel is MeasuredChannel channel)
        {
            terminal.Line($"{profile.Name}: {channel.Radio.Chip ?? "own radio"}, deadline {profile.Queue.Deadline}. Fitted on the first half, replayed on the second; ± is a 95% interval.");
            foreach (string line in LinkFacts.Lines(profile, comparison.Table))
            {
                terminal.Line(line);
            }

            PrintReplay(comparison, terminal);
        }
        else
        {
            terminal.Line($"{profile.Name}: {comparison.Runs} runs of {profile.Queue.Backlog} packets; ± is a 95% interval. Delay and jitter are in slots.");
            PrintModel(comparison, terminal);
        }

        terminal.Line(comparison.Verdict);
    }

    private static void PrintModel(Comparison comparison, Terminal terminal)
    {
        IEnumerable<string[]> Rows(PolicyScore score)
        {
            yield return [Name(score), Show(score.Cost), Show(score.Delivery, 100), Show(score.EnergyPerDelivered), Show(score.DelaySlots), Show(score.JitterSlots, size: 1)];
            if (score.Exact is { } exact)
            {
                yield return ["  exact", Show(exact.Cost), Show(exact.Delivery * 100), Show(exact.EnergyPerDelivered), Show(exact.MeanDelaySlots), ""];
            }
        }

        terminal.PrintTable(["policy", "cost", "delivery %", "energy/pkt", "delay", "jitter"], comparison.Policies.SelectMany(Rows));
        PrintFootnote(comparison, terminal, "");
    }

    private static void PrintReplay(Comparison comparison, Terminal terminal)
    {
        bool hasGoal = comparison.Profile.Objective is Goal;
        IEnumerable<PolicyScore> ranked = comparison.Policies.OrderBy(score => Outcome.Of(score).Rank(byCost: !hasGoal));
        string[] cost = hasGoal ? [] : ["cost"];
        terminal.PrintTable(
            ["policy", .. cost, "mJ/packet", "delivery %", "delay", "jitter"],
            ranked.Select(score => (string[])
            [
                Name(score), .. cost.Select(_ => Show(score.Cost)), Show(score.EnergyPerDelivered), Show(score.Delivery, 100),
                Show(score.DelaySlots), Show(score.JitterSlots, size: 1),
            ]));
        PrintFootnote(comparison, terminal, "Delay and jitter are in slots. clairvoyant is a bound.");
        terminal.Line($"Peers, tuned in hindsight: {string.Join("; ", comparison.Policies.Where(score => score.IsPeer).Select(peer => $"{peer.Name} {peer.Setting}"))}.");
        terminal.Line();
    }

    private static void PrintFootnote(Comparison comparison, Terminal terminal, string note)
    {
        string footnote = (comparison.Policies.Any(score => score.MeetsGoal == false) ? "* misses the goal. " : "") + note;
        if (footnote.Length > 0)
        {
            terminal.Line(footnote.TrimEnd());
        }
    }

    private static string Name(PolicyScore score) => score.MeetsGoal == false ? score.Name + "*" : score.Name;

    private static string Show(Estimate estimate, double scale = 1, double? size = null)
    {
        double value = estimate.Value * scale;
        return Show(value, size) + (double.IsFinite(value) && double.IsFinite(estimate.Ci95) ? $"±{Show(estimate.Ci95 * scale, size ?? value)}" : "");
    }

    /// <summary>To the decimals that suit a figure of this size.</summary>
    private static string Show(double value, double? size = null) => !double.IsFinite(value) ? "-" : value.ToString(
        Math.Abs(size ?? value) switch
        {
            >= 1e7 => size == null ? "0.0000e0" : "0e0",
            >= 1e4 => "0",
            > 100 => "0.0",
            >= 1 or 0 => "0.00",
            _ => "0.0000",
        },
        CultureInfo.InvariantCulture);
}
