using System.Text.Json;
using System.Text.Json.Nodes;
using Slbpc.Emulator.Reports;
using Slbpc.Emulator.Sweeping;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Cli.Output;

/// <summary>A sweep as JSON, CSV or a table. The names in the first two are a promise; see docs/commands.md.</summary>
internal sealed class SweepOutput(Profile profile, string parameter, IReadOnlyList<SweepPoint> points)
{
    private static readonly string[] PolicyColumns =
    [
        "cost", "costCi95", "exactCost", "delivery", "deliveryCi95", "exactDelivery", "energyPerDelivered", "energyPerDeliveredCi95", "exactEnergyPerDelivered",
        "meanDelaySlots", "meanDelaySlotsCi95", "exactMeanDelaySlots", "jitterSlots", "jitterSlotsCi95", "meetsGoal", "setting",
    ];

    /// <summary>A warning that every point gives is said once.</summary>
    public IEnumerable<string> Warnings()
    {
        SweepPoint[] run = [.. points.Where(point => point.Comparison != null)];
        IEnumerable<string> warnings = run.SelectMany(point => point.Comparison!.Warnings.Distinct().Select(warning => (warning, point)))
            .GroupBy(given => given.warning, given => given.point)
            .Select(given => given.Count() == run.Length ? given.Key : At(given, given.Key));
        return warnings.Concat(points.Where(point => point.Failure != null).GroupBy(point => point.Failure!.Message).Select(failed => At(failed, failed.Key)));
    }

    public JsonObject ToJson(long seed) => new()
    {
        ["profile"] = profile.Name,
        ["parameter"] = parameter,
        ["seed"] = seed,
        ["points"] = Json.Array(points, point => new JsonObject
        {
            ["value"] = point.Value,
            ["runs"] = point.Comparison?.Runs,
            ["bytes"] = point.Comparison?.Table.Bytes.Length,
            ["policies"] = Json.Array(point.Comparison?.Policies ?? [], ComparisonJson.Of),
            ["verdict"] = point.Comparison?.Verdict,
            ["error"] = point.Failure?.Message,
        }),
        ["warnings"] = Json.Strings(Warnings()),
    };

    /// <summary>A row for each value and controller. A value without a table has one row, with its error.</summary>
    public string ToCsv() => Csv.Of(
        [parameter, "policy", .. PolicyColumns, "bytes", "error"],
        from point in points
        from policy in (point.Comparison?.Policies ?? []).Select(ComparisonJson.Of).DefaultIfEmpty([])
        select (object?[])[point.Value, Cell(policy["name"]), .. PolicyColumns.Select(column => Cell(policy[column])), point.Comparison?.Table.Bytes.Length, point.Failure?.Message]);

    public void Print(Terminal terminal)
    {
        string[] policies = Outcome.Rivals(profile.Channel);
        bool byCost = profile.Objective is Costs;
        string measure = byCost ? "cost of a run" : profile.Channel is MeasuredChannel ? "mJ per delivered packet" : "energy per delivered packet";
        string[] Row(SweepPoint point)
        {
            Outcome[] outcomes = point.Comparison is { } comparison ? [.. policies.Select(name => Outcome.Of(comparison[name]))] : [];
            IEnumerable<string> cells = outcomes.Length == 0
                ? Enumerable.Repeat("-", policies.Length + 1)
                : outcomes.Select(outcome => Outcome.Show(byCost ? outcome.Cost : outcome.Energy) + (outcome.MissesGoal ? "*" : " ")).Append(Outcome.Show(100 * outcomes[0].Delivery, size: 10));
            return [Invariant($"{point.Value}"), .. cells];
        }

        terminal.Line($"{profile.Name}: {measure} against {parameter}.");
        terminal.PrintTable(["value", .. policies.Select(name => name + " "), "dp delivery %"], points.Select(Row));
        bool missed = points.Any(point => policies.Any(name => point.Comparison?[name].MeetsGoal == false));
        terminal.Line((missed ? "* misses the goal. " : "") + "--csv and --json give every controller and figure.");
    }

    private static object? Cell(JsonNode? node) => node?.GetValueKind() switch
    {
        null => null,
        JsonValueKind.Number => node.GetValue<double>(),
        JsonValueKind.String => node.GetValue<string>(),
        _ => node.GetValue<bool>(),
    };

    private string At(IEnumerable<SweepPoint> where, string message) => $"at {parameter} = {string.Join(", ", where.Select(point => Invariant($"{point.Value}")))}: {message}";
}
