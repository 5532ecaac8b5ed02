using System.CommandLine;
using System.Text.Json.Nodes;
using Slbpc.Cli.Output;
using Slbpc.Emulator.Comparing;
using Slbpc.Emulator.Wording;
using Slbpc.Tables;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Output;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Cli.Commands;

internal sealed class BuildCommand : ToolCommand
{
    private readonly Argument<string> _profile = new("PROFILE") { Description = "A .toml profile." };
    private readonly Option<string> _out =
        new("--out", "-o") { Description = "The folder to write to.", HelpName = "DIR", DefaultValueFactory = _ => "." };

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

        foreach (string line in RadioLines(profile.Channel).Concat(LinkFacts.Lines(profile, table)))
        {
            Terminal.Line(line);
        }

        Terminal.Line($"Wrote {string.Join(", ", files)}");
        Terminal.Line($"{profile.Name}: {table.Bytes.Length} bytes{Outlook(profile.Channel, table)}.");
        return ExitCode.Done;
    }

    private static IEnumerable<string> RadioLines(ChannelSpec channel)
    {
        if (channel is not RealChannel { Radio: var radio })
        {
            yield break;
        }

        string Describe(Rung rung) => Invariant($"{rung.Dbm} dBm at {radio.Rates[rung.Rate].Name} ({Numbers.Show(rung.EnergyMj)} mJ)");
        if (radio.Rates.Length > 1 || channel is AnyLinkChannel)
        {
            yield return $"Ladder: {radio.Rungs.Length} rungs, from {Describe(radio.Rungs[0])} to {Describe(radio.Rungs[^1])}.";
        }

        if (radio.Region is { } region)
        {
            string duty = region.DutyCycle < 1 ? Invariant($", sending for at most {100 * region.DutyCycle:0.#}% of each hour") : "";
            string where = region.Hops ? "on hopping channels" : Invariant($"at {region.FrequencyHz / 1e6} MHz");
            yield return Invariant($"Region: {region.Name} allows {region.CapDbm} dBm {where}{duty}.");
        }

        if (channel is AnyLinkChannel && radio.Estimates is { } estimates)
        {
            yield return $"Estimates: {estimates}";
        }
    }

    private static string Outlook(ChannelSpec channel, BuiltTable table)
    {
        if (table.Forecast is not { FullPowerEnergy: { } fullPower } forecast || !double.IsFinite(forecast.EnergyPerDelivered))
        {
            return table.ExpectedCost is { } cost ? Invariant($"; expected cost {cost:0.0##} a run") : "";
        }

        string share = Shortfall.Percent(forecast.Delivery);
        string delivery = channel switch
        {
            AnyLinkChannel => $"on synthetic links, {share} of full power's delivery",
            LoggedChannel => $"on the log that it was fitted to, {share} delivery",
            NoiseChannel => $"cross-validated on the log, {share} delivery",
            _ => $"exactly {share} delivery",
        };
        string energy = Invariant($"{forecast.EnergyPerDelivered:G4} {(channel is RealChannel ? "mJ" : "energy")} per delivered packet");
        return $"; {delivery} at {energy}, {Verdicts.Against(forecast.EnergyPerDelivered, fullPower)} full power";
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
