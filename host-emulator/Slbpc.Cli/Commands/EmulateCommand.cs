using System.CommandLine;
using Slbpc.Cli.Output;
using Slbpc.Emulator;
using Slbpc.Emulator.Reports;
using Slbpc.Tables;
using Slbpc.Tables.Output;

namespace Slbpc.Cli.Commands;

internal sealed class EmulateCommand : ToolCommand
{
    private readonly Argument<string?> _profile = new("PROFILE")
    {
        Description = "A .toml profile. Without one: an SX1262 on a synthetic link.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> _report = new("--report")
    {
        Description = "Also write one self-contained page of charts. FILE.svg gets its first chart alone.",
        HelpName = "FILE.html",
    };

    private readonly EmulationArguments _emulation = new();

    public EmulateCommand(Terminal terminal)
        : base("emulate", "Run a profile's table in the device runtime, beside other controllers.", terminal)
    {
        Add(_profile);
        _emulation.AddTo(this);
        Add(_report);
    }

    protected override int Execute(ParseResult arguments)
    {
        string? report = OutputPath.Check(arguments, _report, ".html", ".htm", ".svg");
        Profile profile = arguments.GetValue(_profile) is { } path ? Profile.Load(path) : Example.Load();
        EmulationOptions options = _emulation.Read(arguments);
        Comparison comparison = Emulation.Run(profile, options);
        Terminal.Warn(comparison.Warnings);
        if (report != null)
        {
            bool chartAlone = report.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            AtomicFile.Write(report, chartAlone ? EmulationReport.FirstChartSvg(comparison) : EmulationReport.Html(comparison, options.Seed));
        }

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
