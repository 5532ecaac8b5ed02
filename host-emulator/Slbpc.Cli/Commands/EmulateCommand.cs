using System.CommandLine;
using Slbpc.Cli.Output;
using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;
using Slbpc.Emulator.Reports;
using Slbpc.Tables;
using Slbpc.Tables.Output;
using Slbpc.Tables.Profiles;

namespace Slbpc.Cli.Commands;

internal sealed class EmulateCommand : ToolCommand
{
    private readonly Argument<string?> _profile = new("PROFILE")
    {
        Description = "A .toml profile. Without one: a table for any link, for an SX1262 in Europe at SF7 to SF12.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _all = new("--all") { Description = "Show every controller and every link." };

    private readonly Option<string?> _report = new("--report")
    {
        Description = "Also write one self-contained page of charts. FILE.svg gets its first chart alone.",
        HelpName = "FILE.html",
    };

    private readonly EmulationArguments _emulation = new();
    private readonly FaultArguments _faults = new();

    public EmulateCommand(Terminal terminal)
        : base("emulate", "Run a profile's table in the device runtime, beside other controllers.", terminal)
    {
        Add(_profile);
        Array.ForEach<Option>([_all, _report], Add);
        _emulation.AddTo(this);
        _faults.AddTo(this);
    }

    protected override int Execute(ParseResult arguments)
    {
        string? report = OutputPath.Check(arguments, _report, ".html", ".htm", ".svg");
        Profile profile = arguments.GetValue(_profile) is { } path ? Profile.Load(path) : Example.AnyLink();
        EmulationOptions options = _emulation.Read(arguments, _faults.Read(arguments));
        Comparison comparison = Emulation.Run(profile, options);
        Terminal.Warn(comparison.Warnings);
        if (report != null)
        {
            bool chartAlone = report.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            AtomicFile.Write(report, chartAlone ? EmulationReport.FirstChartSvg(comparison) : EmulationReport.Html(comparison, options.Seed));
        }

        if (!Terminal.WantsJson)
        {
            ComparisonText.Print(comparison, Terminal, arguments.GetValue(_all));
        }

        if (comparison.OutOfReach is { } shortfall)
        {
            return FailOutOfReach(shortfall, Terminal.WantsJson ? ComparisonJson.Of(comparison, options.Seed) : []);
        }

        if (Terminal.WantsJson)
        {
            Terminal.Print(ComparisonJson.Of(comparison, options.Seed));
        }

        return ExitCode.Done;
    }
}
