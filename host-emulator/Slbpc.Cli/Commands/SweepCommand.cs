using System.CommandLine;
using System.Text.Json.Nodes;
using Slbpc.Cli.Output;
using Slbpc.Emulator;
using Slbpc.Emulator.Sweeping;
using Slbpc.Tables;
using Slbpc.Tables.Output;

namespace Slbpc.Cli.Commands;

internal sealed class SweepCommand : ToolCommand
{
    private const int UsualPoints = 11;

    private readonly Argument<string> _profile = new("PROFILE") { Description = "A .toml profile." };
    private readonly Option<string> _parameter = new("--param")
    {
        Description = "The key to vary, such as goal.delivery or node.interval_s; or alpha.",
        HelpName = "KEY",
        Required = true,
    };

    private readonly Option<double?> _from = new("--from") { Description = "The first value.", HelpName = "A" };
    private readonly Option<double?> _to = new("--to") { Description = "The last value.", HelpName = "B" };
    private readonly Option<int?> _points =
        new("--points") { Description = $"How many values, with both ends ({UsualPoints}).", HelpName = "N" };
    private readonly Option<bool> _geometric = new("--geometric") { Description = "Space the values by a constant ratio." };
    private readonly Option<string?> _values =
        new("--values") { Description = "The values themselves, in place of a range.", HelpName = "A,B,..." };
    private readonly Option<bool> _csv = new("--csv") { Description = "Print CSV: a row for each value and controller." };
    private readonly Option<string?> _chart = new("--chart") { Description = "Also draw the curves.", HelpName = "FILE.svg" };
    private readonly EmulationArguments _emulation = new();

    public SweepCommand(Terminal terminal)
        : base("sweep", "Compare the controllers over a range of one parameter.", terminal)
    {
        Add(_profile);
        Array.ForEach<Option>([_parameter, _from, _to, _points, _geometric, _values, _csv, _chart], Add);
        _emulation.AddTo(this);
    }

    protected override int Execute(ParseResult arguments)
    {
        bool csv = arguments.GetValue(_csv);
        if (csv && Terminal.WantsJson)
        {
            throw new InputException(null, "--csv and --json both print on stdout. Give one.");
        }

        string? chart = OutputPath.Check(arguments, _chart, ".svg");
        string parameter = arguments.GetRequiredValue(_parameter);
        Profile profile = Profile.Load(arguments.GetRequiredValue(_profile));
        EmulationOptions options = _emulation.Read(arguments);
        var sweep = new Sweep(profile, parameter, ReadValues(arguments, parameter), options);
        List<SweepPoint> points = LongTask.Run(Terminal, parameter, (advance, cancellation) =>
        {
            List<SweepPoint> done = [];
            foreach (SweepPoint point in sweep.Run(cancellation))
            {
                done.Add(point);
                advance(1.0 / sweep.Values.Count);
            }

            return done;
        });

        var output = new SweepOutput(profile, parameter, points);
        Terminal.Warn(output.Warnings());
        if (csv)
        {
            Terminal.Out.Write(output.ToCsv());
        }
        else if (!Terminal.WantsJson)
        {
            output.Print(Terminal);
        }

        JsonObject document = output.ToJson(options.Seed);
        if (points.Count < sweep.Values.Count)
        {
            return Terminal.Fail(ExitCode.Failed, $"Stopped after {points.Count} of {sweep.Values.Count} values.", document);
        }

        if (chart != null && points.Any(point => point.Comparison != null))
        {
            FileSet.Write(chart, SweepChart.Of(profile, parameter, points));
        }

        if (points.All(point => point.Failure != null))
        {
            return points.Any(point => point.Failure is GoalOutOfReachException)
                ? Terminal.Fail(ExitCode.GoalOutOfReach, "The goal is out of reach at every value.", document)
                : Terminal.Fail(ExitCode.BadInput, "No value could be emulated; the warnings say why.", document);
        }

        if (Terminal.WantsJson)
        {
            Terminal.Print(document);
        }

        return ExitCode.Done;
    }

    private double[] ReadValues(ParseResult arguments, string parameter)
    {
        (int? points, bool geometric) = (arguments.GetValue(_points), arguments.GetValue(_geometric));
        return (arguments.GetValue(_values), arguments.GetValue(_from), arguments.GetValue(_to)) switch
        {
            ({ } listed, null, null) when points is null && !geometric => SweepRange.Listed(listed),
            (null, { } from, { } to) => SweepRange.Between(parameter, from, to, points ?? UsualPoints, geometric),
            _ => throw new InputException(null, "Give either a range, as in --from 1 --to 10, or a list, as in --values 1,2,5."),
        };
    }
}
