using System.Text.Json;
using System.Text.Json.Nodes;
using Slbpc.Emulator;
using Slbpc.Emulator.Reports;
using Slbpc.Emulator.Sweeping;
using Slbpc.Emulator.Wording;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Cli.Output;

/// <summary>A sweep as JSON, CSV or a table. The names in the first two are a promise; see docs/commands.md.</summary>
internal sealed class SweepOutput(Profile profile, string parameter, IReadOnlyList<SweepPoint> points)
{
    private static readonly string[] PolicyColumns =
    [
        "cost", "costCi95", "exactCost", "delivery", "deliveryCi95", "exactDelivery",
        "energyPerDelivered", "energyPerDeliveredCi95", "exactEnergyPerDelivered",
        "meanDelaySlots", "meanDelaySlotsCi95", "exactMeanDelaySlots", "jitterSlots", "jitterSlotsCi95", "meetsGoal", "setting",
    ];

    private bool HasBattery => profile.Node is not null;

    /// <summary>A warning that every point gives is said once.</summary>
    public IEnumerable<string> Warnings()
    {
        SweepPoint[] run = [.. points.Where(point => point.Comparison != null)];
        IEnumerable<string> warnings = run.SelectMany(point => point.Comparison!.Warnings.Distinct().Select(warning => (warning, point)))
            .GroupBy(given => given.warning, given => given.point)
            .Select(given => given.Count() == run.Length ? given.Key : At(given, given.Key));
        var failures = points.Where(point => point.Failure != null).GroupBy(point => point.Failure!.Message);
        return warnings.Concat(failures.Select(failed => At(failed, failed.Key)));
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
    public string ToCsv()
    {
        string[] columns = ["name", .. PolicyColumns, .. HasBattery ? ["batteryDays"] : Array.Empty<string>()];
        return Csv.Of(
            [parameter, "policy", .. columns[1..], "bytes", "error"],
            from point in points
            from policy in (point.Comparison?.Policies ?? []).Select(ComparisonJson.Of).DefaultIfEmpty([])
            let cells = columns.Select(column => Cell(policy[column]))
            select (object?[])[point.Value, .. cells, point.Comparison?.Table.Bytes.Length, point.Failure?.Message]);
    }

    public void Print(Terminal terminal)
    {
        string[] policies = Outcome.Rivals(profile.Channel);
        bool byCost = profile.Objective is Costs;
        string measure = byCost ? "cost of a run" : $"{(profile.Channel is RealChannel ? "mJ" : "energy")} per delivered packet";
        List<(string Heading, Func<Comparison, string> Cell)> columns = [];
        foreach (string name in policies)
        {
            string Mark(Outcome outcome) => Numbers.Show(byCost ? outcome.Cost : outcome.Energy) + (outcome.MissesGoal ? "*" : " ");
            columns.Add((name + " ", comparison => Mark(Outcome.Of(comparison[name]))));
        }

        columns.Add(("dp delivery %", comparison => Numbers.Percent(Outcome.Of(comparison["dp"]).Delivery)));
        if (HasBattery)
        {
            columns.Add(("dp days", comparison => Numbers.Days(Outcome.Of(comparison["dp"]).BatteryDays)));
        }

        IEnumerable<string> Row(SweepPoint point) =>
            columns.Select(column => point.Comparison is { } comparison ? column.Cell(comparison) : "-")
                .Prepend(Invariant($"{point.Value}"));
        terminal.Line($"{profile.Name}: {measure} against {parameter}{(profile.Channel is AnyLinkChannel ? ", on synthetic links" : "")}.");
        terminal.PrintTable(["value", .. columns.Select(column => column.Heading)], points.Select(Row));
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

    private string At(IEnumerable<SweepPoint> where, string message) =>
        $"at {parameter} = {string.Join(", ", where.Select(point => Invariant($"{point.Value}")))}: {message}";
}
