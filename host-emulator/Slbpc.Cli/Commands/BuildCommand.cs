using System.CommandLine;
using System.Text.Json.Nodes;
using Slbpc.Cli.Output;
using Slbpc.Emulator.Comparing;
using Slbpc.Tables;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Output;
using static System.FormattableString;

namespace Slbpc.Cli.Commands;

internal sealed class BuildCommand : ToolCommand
{
    private readonly Argument<string> _profile = new("PROFILE") { Description = "A .toml profile." };
    private readonly Option<string> _out = new("--out", "-o") { Description = "The folder to write to.", HelpName = "DIR", DefaultValueFactory = _ => "." };

    public BuildCommand(Terminal terminal)
        : base("build", "Solve a profile and write its table as NAME.slbpc, NAME.g.cs and NAME.h.", terminal)
    {
        Add(_profile);
        Add(_out);
    }

    protected override int Execute(ParseResult arguments)
    {
        Profile profile = Profile.Load(arguments.GetRequiredValue(_profile));
        BuiltTable table = TableBuilder.Build(profile);
        IReadOnlyList<string> files = TableFiles.Write(table, profile.Name, arguments.GetRequiredValue(_out));
        Terminal.Warn(table.Warnings);
        if (Terminal.WantsJson)
        {
            Terminal.Print(ToJson(profile, table, files));
            return ExitCode.Done;
        }

        foreach (string line in LinkFacts.Lines(profile, table))
        {
            Terminal.Line(line);
        }

        Terminal.Line($"Wrote {string.Join(", ", files)}");
        Terminal.Line($"{profile.Name}: {table.Bytes.Length} bytes{Outlook(table)}.");
        return ExitCode.Done;
    }

    private static string Outlook(BuiltTable table)
    {
        if (table.Forecast is not { FullPowerEnergy: { } fullPower } forecast || !double.IsFinite(forecast.EnergyPerDelivered))
        {
            return table.ExpectedCost is { } cost ? Invariant($"; expected cost {cost:0.0##} a run") : "";
        }

        (string basis, string unit) = table.Fit switch
        {
            { Model: null } => ("replayed on the log,", "mJ"),
            { } => ("cross-validated on the trace,", "mJ"),
            _ => table.Open().HasDbm ? ("on synthetic links, against the strongest rung,", "mJ") : ("exactly", "energy"),
        };
        return Invariant($"; {basis} {Shortfall.Percent(forecast.Delivery)} delivery at {forecast.EnergyPerDelivered:G4} {unit} per delivered packet, {Verdicts.Against(forecast.EnergyPerDelivered, fullPower)} full power");
    }

    private static JsonObject ToJson(Profile profile, BuiltTable table, IReadOnlyList<string> files) => new JsonObject
    {
        ["name"] = profile.Name,
        ["bytes"] = table.Bytes.Length,
        ["files"] = Json.Strings(files),
        ["exactCost"] = Json.Number(table.ExpectedCost),
        ["delivery"] = Json.Number(table.Forecast?.Delivery),
        ["energyPerDelivered"] = Json.Number(table.Forecast?.EnergyPerDelivered),
        ["meanDelaySlots"] = Json.Number(table.Forecast?.MeanDelaySlots),
        ["warnings"] = Json.Strings(table.Warnings),
    }.WithLink(profile, table);
}
