using System.CommandLine;
using System.Globalization;
using System.Text;
using Slbpc.Cli.Output;
using Slbpc.Emulator.Wording;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Format;

namespace Slbpc.Cli.Commands;

internal sealed class InspectCommand : ToolCommand
{
    private readonly Argument<string> _table = new("TABLE") { Description = "A .slbpc file." };
    private readonly Option<bool> _csv =
        new("--csv") { Description = "Print the DP level of every state, by the runtime's own look-up. -1 is a wait." };

    public InspectCommand(Terminal terminal)
        : base("inspect", "Draw a table's ladder and policy.", terminal)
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
        if (Terminal.WantsJson)
        {
            Terminal.Print(TableJson.Of(view));
        }
        else if (arguments.GetValue(_csv))
        {
            PrintCsv(view.Table);
        }
        else
        {
            PrintDrawing(view, Path.GetFileName(path));
        }

        return ExitCode.Done;
    }

    private void PrintDrawing(TableView view, string name)
    {
        if (view.Learning is { } learning)
        {
            new LadderDrawing(view, learning, Terminal).Print();
        }
        else
        {
            new PolicyDrawing(view, Terminal).Print();
        }

        PolicyTable table = view.Table;
        string levels = table.RateCount > 1 ? $"{table.RungCount} rungs at {table.RateCount} rates" : $"{table.RungCount} levels";
        string sizes = $"{levels}, {table.StateCount} states, deadline {table.Deadline}, backlog to {table.MaxBacklog}";
        string feedback = view.FeedbackName() == "ack" ? "ACK" : view.FeedbackName();
        string guard = view.FadeGuard ? "on" : "off";
        Terminal.Line($"{name}: {view.ByteCount} bytes, format {view.Version}; {sizes}; {feedback} feedback, fade guard {guard}.");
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
                    rows.Append(CultureInfo.InvariantCulture, $"{backlog},{deadline},{state},{table.LevelAt(backlog, deadline, state)}\n");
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
