using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using Slbpc.Cli.Output;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Format;

namespace Slbpc.Cli.Commands;

internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string> _table = new("TABLE") { Description = "A .slbpc file." };
    private readonly Option<bool> _csv = new("--csv") { Description = "Print the DP level of every state, by the runtime's own look-up. -1 is a wait." };

    public InspectCommand(Terminal terminal)
        : base("inspect", "Draw a table's policy.", terminal)
    {
        Add(_table);
        Add(_csv);
    }

    protected override int Execute(ParseResult arguments)
    {
        string path = arguments.GetRequiredValue(_table);
        if (Terminal.WantsJson && arguments.GetValue(_csv))
        {
            throw new InputException(null, "--csv and --json both go to stdout. Give one of them.");
        }

        TableView view = TableView.Load(path);
        PolicyTable table = view.Table;
        if (Terminal.WantsJson)
        {
            Terminal.Print(ToJson(view));
        }
        else if (arguments.GetValue(_csv))
        {
            PrintCsv(table);
        }
        else
        {
            new PolicyDrawing(view, Terminal).Print();
            Terminal.Line($"{Path.GetFileName(path)}: {view.ByteCount} bytes, format {view.Version}; {table.LevelCount} levels, {table.StateCount} states, deadline {table.Deadline}, "
                + $"backlog to {table.MaxBacklog}; {(table.IsSensed ? "sensed" : "ACK")} feedback, fade guard {(view.FadeGuard ? "on" : "off")}.");
        }

        return ExitCode.Done;
    }

    private static JsonObject ToJson(TableView view)
    {
        PolicyTable table = view.Table;
        IEnumerable<int> states = Enumerable.Range(0, table.StateCount);
        JsonArray Changes(string name, Func<int, JsonNode> convert, IEnumerable<(int Backlog, int Value)> changes) =>
            Json.Array(changes, change => new JsonObject { ["fromBacklog"] = change.Backlog, [name] = convert(change.Value) });

        return new JsonObject
        {
            ["bytes"] = view.ByteCount,
            ["version"] = view.Version,
            ["feedback"] = table.IsSensed ? "sensed" : "ack",
            ["fadeGuard"] = view.FadeGuard,
            ["backlog"] = table.MaxBacklog,
            ["deadline"] = table.Deadline,
            ["states"] = table.StateCount,
            ["levels"] = table.LevelCount,
            ["hasDbm"] = table.HasDbm,
            ["powers"] = Json.Array(view.Powers, power => power),
            ["edges"] = Json.Array(view.Edges, edge => edge),
            ["dp"] = Json.Array(
                from deadline in Enumerable.Range(1, table.Deadline) from state in states select (deadline, state),
                cell => new JsonObject
                {
                    ["deadline"] = cell.deadline,
                    ["state"] = cell.state,
                    ["changes"] = Changes("level", level => level, view.LevelChanges(cell.deadline, cell.state)),
                }),
            ["slbpcStart"] = Changes("level", level => level, view.StartLevelChanges()),
            ["signs"] = Json.Array(states, state => Changes("givesUp", sign => sign != 0, view.SignChanges(state))),
        };
    }

    private void PrintCsv(PolicyTable table)
    {
        // A large table has millions of rows, and the console flushes on every write.
        const int FlushAt = 1 << 16;
        var rows = new StringBuilder("backlog,deadline,state,level\n");
        for (int backlog = 1; backlog <= table.MaxBacklog; backlog++)
        {
            for (int deadline = 1; deadline <= table.Deadline; deadline++)
            {
                for (int state = 0; state < table.StateCount; state++)
                {
                    rows.Append(System.Globalization.CultureInfo.InvariantCulture, $"{backlog},{deadline},{state},{table.LevelAt(backlog, deadline, state)}\n");
                }
            }

            if (rows.Length >= FlushAt || backlog == table.MaxBacklog)
            {
                Terminal.Out.Write(rows.ToString());
                rows.Clear();
            }
        }
    }
}
