using System.Text.Json.Nodes;
using Slbpc.Emulator.Wording;
using Slbpc.Runtime;
using Slbpc.Tables.Format;
using Slbpc.Tables.Profiles;

namespace Slbpc.Cli.Output;

/// <summary>A table as `inspect --json` gives it. Its names are a promise; see docs/commands.md.</summary>
internal static class TableJson
{
    public static JsonObject Of(TableView view)
    {
        PolicyTable table = view.Table;
        IEnumerable<int> states = Enumerable.Range(0, table.StateCount);
        var document = new JsonObject
        {
            ["bytes"] = view.ByteCount,
            ["version"] = view.Version,
            ["feedback"] = view.FeedbackName(),
            ["fadeGuard"] = view.FadeGuard,
            ["backlog"] = table.MaxBacklog,
            ["deadline"] = table.Deadline,
            ["states"] = table.StateCount,
            ["levels"] = table.RungCount,
            ["hasDbm"] = table.HasDbm,
            ["powers"] = Json.Array(view.Powers, power => power),
            ["edges"] = Json.Array(view.Edges, edge => edge),
            ["dp"] = Json.Array(
                from deadline in Enumerable.Range(1, table.Deadline) from state in states select (deadline, state),
                cell => new JsonObject
                {
                    ["deadline"] = cell.deadline,
                    ["state"] = cell.state,
                    ["changes"] = Levels(view.LevelChanges(cell.deadline, cell.state)),
                }),
            ["slbpcStart"] = Levels(view.StartLevelChanges()),
            ["signs"] = Json.Array(states, state => Changes("givesUp", sign => sign != 0, view.SignChanges(state))),
        };
        if (view.Learning is { } learning)
        {
            document["slbpc2Start"] = Levels(view.StartLevelChanges(Scheme.Slbpc2));
            document["rates"] = Json.Array(Enumerable.Range(0, table.RateCount), rate => RateOf(view, table.LevelOfRate(rate)));
            document["rungs"] = Json.Array(Enumerable.Range(0, table.RungCount), rung => RungOf(view, rung));
            document["learning"] = Of(learning);
        }

        return document;
    }

    private static JsonArray Levels(IEnumerable<(int Backlog, int Value)> changes) => Changes("level", level => level, changes);

    private static JsonArray Changes(string name, Func<int, JsonNode> convert, IEnumerable<(int Backlog, int Value)> changes) =>
        Json.Array(changes, change => new JsonObject { ["fromBacklog"] = change.Backlog, [name] = convert(change.Value) });

    private static JsonObject RateOf(TableView view, int level) => new()
    {
        ["name"] = view.Table.RateName(level),
        ["spreadingFactor"] = view.Table.SpreadingFactor(level),
        ["bandwidthHz"] = view.Table.BandwidthHz(level),
        ["bitRate"] = view.Table.BitRate(level),
        ["sensitivityDbm"] = view.Table.PowerDbm(level) - view.ReachDb(level),
    };

    private static JsonObject RungOf(TableView view, int rung) => new()
    {
        ["dbm"] = view.Table.PowerDbm(rung),
        ["rate"] = view.Table.RateOf(rung),
        ["reachDb"] = view.ReachDb(rung),
    };

    private static JsonObject Of(LearningSpec learning) => new()
    {
        ["ackDbm"] = learning.Reading == AckReading.AckSignal ? learning.AckDbm : null,
        ["startGainDb"] = learning.StartGainDb,
        ["startSpreadDb"] = learning.StartSpreadDb,
        ["spreadEdgesDb"] = Json.Array(learning.SpreadEdgesDb, edge => edge),
    };
}
