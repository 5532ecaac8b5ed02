using System.CommandLine;
using System.Text.Json.Nodes;
using Slbpc.Cli.Output;
using Slbpc.Tables;

namespace Slbpc.Cli.Commands;

/// <summary>What every command shares: --json, and turning a failure into one message and an exit code.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON document on stdout; warnings go to stderr." };

    protected ToolCommand(string name, string description, Terminal terminal)
        : base(name, description)
    {
        Terminal = terminal;
        Options.Add(_json);
        SetAction(ExecuteGuarded);
    }

    protected Terminal Terminal { get; }

    /// <summary>Does the work, prints JSON if <see cref="Terminal.WantsJson"/> and text otherwise, and returns the exit code.</summary>
    protected abstract int Execute(ParseResult arguments);

    protected int FailOutOfReach(GoalOutOfReachException shortfall, JsonObject document)
    {
        document["bestDelivery"] = Json.Number(shortfall.BestDelivery);
        document["bestMeanDelaySlots"] = Json.Number(shortfall.BestMeanDelaySlots);
        return Terminal.Fail(ExitCode.GoalOutOfReach, shortfall.Message, document);
    }

    private int ExecuteGuarded(ParseResult arguments)
    {
        Terminal.WantsJson = arguments.GetValue(_json);
        try
        {
            return Execute(arguments);
        }
        catch (Exception error)
        {
            return (error is AggregateException many ? many.Flatten().InnerExceptions[0] : error) switch
            {
                InputException input => Terminal.Fail(ExitCode.BadInput, input.Message),
                GoalOutOfReachException goal => FailOutOfReach(goal, []),
                OperationCanceledException => Terminal.Fail(ExitCode.Failed, "Stopped."),
                IOException io => Terminal.Fail(ExitCode.Failed, io.Message),
                var fault => Terminal.Fail(
                    ExitCode.Failed,
                    $"slbpc has a fault ({fault.GetType().Name}: {fault.Message}). Please report it with your command and profile."),
            };
        }
    }
}
