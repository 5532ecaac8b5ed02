using System.CommandLine;
using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;

namespace Slbpc.Cli.Commands;

/// <summary>The options of every command that emulates.</summary>
internal sealed class EmulationArguments
{
    private static readonly EmulationOptions Defaults = new();

    private readonly Option<int?> _runs = new("--runs") { Description = "Runs of a model (2000), or passes over a link.", HelpName = "N" };

    private readonly Option<long> _seed = new("--seed")
    {
        Description = "The same seed gives the same result.",
        HelpName = "S",
        DefaultValueFactory = _ => Defaults.Seed,
    };

    private readonly Option<double> _alpha = new("--alpha")
    {
        Description = "The chance that avg takes the lowest level.",
        HelpName = "A",
        DefaultValueFactory = _ => Defaults.Alpha,
    };

    public void AddTo(Command command) => Array.ForEach<Option>([_runs, _seed, _alpha], command.Add);

    public EmulationOptions Read(ParseResult arguments, Faults? faults = null, IReadOnlyList<NamedLog>? logs = null) => new()
    {
        Runs = arguments.GetValue(_runs),
        Seed = arguments.GetValue(_seed),
        Alpha = arguments.GetValue(_alpha),
        Faults = faults ?? Faults.None,
        Logs = logs ?? [],
    };
}
