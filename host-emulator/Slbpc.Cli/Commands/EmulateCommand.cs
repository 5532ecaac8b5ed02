using System.CommandLine;
using Slbpc.Cli.Output;
using Slbpc.Emulator;
using Slbpc.Tables;

namespace Slbpc.Cli.Commands;

internal sealed class EmulateCommand : ToolCommand
{
    private readonly Argument<string?> _profile = new("PROFILE")
    {
        Description = "A .toml profile. Without one: an SX1262 on a synthetic link.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly EmulationArguments _emulation = new();

    public EmulateCommand(Terminal terminal)
        : base("emulate", "Run a profile's table in the device runtime, beside other controllers.", terminal)
    {
        Add(_profile);
        _emulation.AddTo(this);
    }

    protected override int Execute(ParseResult arguments)
    {
        Profile profile = arguments.GetValue(_profile) is { } path ? Profile.Load(path) : Example.Load();
        EmulationOptions options = _emulation.Read(arguments);
        Comparison comparison = Emulation.Run(profile, options);
        Terminal.Warn(comparison.Warnings);
        if (!Terminal.WantsJson)
        {
            ComparisonText.Print(comparison, Terminal);
        }

        if (comparison.OutOfReach is { } shortfall)
        {
            return FailOutOfReach(shortfall, ComparisonJson.Of(comparison, options.Seed));
        }

        if (Terminal.WantsJson)
        {
            Terminal.Print(ComparisonJson.Of(comparison, options.Seed));
        }

        return ExitCode.Done;
    }
}
