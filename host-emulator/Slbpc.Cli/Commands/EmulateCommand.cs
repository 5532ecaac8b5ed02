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

    private readonly Option<string[]> _logs = new("--log")
    {
        Description = "Score the table on these packet logs, from a cold start.",
        HelpName = "FILE ...",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<double?> _txDbm = new("--tx-dbm")
    {
        Description = "With --log: the power of a log that does not state its own.",
        HelpName = "DBM",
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
        Array.ForEach<Option>([_logs, _txDbm, _all, _report], Add);
        _emulation.AddTo(this);
        _faults.AddTo(this);
    }

    protected override int Execute(ParseResult arguments)
    {
        string? report = OutputPath.Check(arguments, _report, ".html", ".htm", ".svg");
        (Profile profile, NamedLog[] logs) = ReadInput(arguments);
        EmulationOptions options = _emulation.Read(arguments, _faults.Read(arguments), logs);
        Comparison comparison = Emulation.Run(profile, options);
        Terminal.Warn(comparison.Warnings);
        if (report != null)
        {
            bool chartAlone = report.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
            string page = chartAlone ? EmulationReport.FirstChartSvg(comparison) : EmulationReport.Html(comparison, options.Seed);
            FileSet.Write(report, page);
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

    private (Profile, NamedLog[]) ReadInput(ParseResult arguments)
    {
        // --log takes every name that follows it, and so a profile that is given last.
        List<string> files = [.. arguments.GetValue(_logs) ?? []];
        string? path = arguments.GetValue(_profile);
        if (path == null && files is [_, .., string last] && last.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            path = last;
            files.RemoveAt(files.Count - 1);
        }

        double? txDbm = arguments.GetValue(_txDbm);
        if (txDbm is { } dbm && (files.Count == 0 || !Bounds.TransmitDbm.Contains(dbm)))
        {
            throw new InputException(null, "--tx-dbm is the power in dBm that a --log was sent at. Give a real power, and a log.");
        }

        Profile profile = path == null ? Example.AnyLink() : Profile.Load(path);
        return (profile, NamedLog.Open(profile, files, txDbm));
    }
}
