using System.CommandLine;
using System.Text.Json.Nodes;
using Slbpc.Cli.Init;
using Slbpc.Cli.Output;
using Slbpc.Tables;
using Slbpc.Tables.Building;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Output;
using Slbpc.Tables.Profiles;

namespace Slbpc.Cli.Commands;

internal sealed class InitCommand : ToolCommand
{
    private readonly InitArguments _keys = new();
    private readonly Option<string> _out = new("--out", "-o") { Description = "The profile to write, or its folder. Default: the log's name with .toml, here.", HelpName = "FILE" };
    private readonly Option<bool> _force = new("--force") { Description = "Replace the profile if it exists." };

    public InitCommand(Terminal terminal)
        : base("init", "Write a commented profile for a packet log or a noise trace; with neither, for an abstract model.", terminal)
    {
        _keys.AddTo(this);
        Add(_out);
        Add(_force);
    }

    protected override int Execute(ParseResult arguments)
    {
        var draft = new ProfileDraft(_keys.Read(arguments));
        if (draft.IsGiven("channel.log") && draft.IsGiven("channel.noise"))
        {
            throw new InputException(null, "--log and --noise are both given. A profile has one of them.");
        }

        string? file = (string?)(draft["channel.log"] ?? draft["channel.noise"]);
        bool force = arguments.GetValue(_force);
        string path = ChoosePath(arguments.GetValue(_out), file, force);
        DraftedProfile drafted = Draft(draft, file, path);
        AtomicFile.Write(path, drafted.Text, overwrite: force);

        string[] warnings = [.. Warnings(draft, drafted)];
        Terminal.Warn(warnings);
        if (Terminal.WantsJson)
        {
            Terminal.Print(ToJson(draft, drafted.Profile, warnings));
        }
        else
        {
            PrintText(draft, drafted);
        }

        return ExitCode.Done;
    }

    private static string ChoosePath(string? wanted, string? file, bool force)
    {
        if (wanted is "" || file is "")
        {
            throw new InputException(null, "A path is empty. Give --log, --noise and --out a file's name.");
        }

        string name = (Path.GetFileNameWithoutExtension(file) is { Length: > 0 } stem ? stem : "model") + ".toml";
        string path = wanted is null ? name : Directory.Exists(wanted) || Path.EndsInDirectorySeparator(wanted) ? Path.Combine(wanted, name) : wanted;
        if (File.Exists(path) && File.Exists(file) && string.Equals(Resolved(path), Resolved(file), StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(path, "is the log itself. Give the profile another name with --out.");
        }

        return force || !Path.Exists(path) ? path : throw new InputException(path, "exists already. Choose another name with --out, or replace it with --force.");
    }

    private static string Resolved(string path) => File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private static JsonObject ToJson(ProfileDraft draft, Profile profile, string[] warnings) => new()
    {
        ["profile"] = profile.Path,
        ["kind"] = profile.Channel switch { LoggedChannel => "log", NoiseChannel => "noise", _ => "model" },
        ["log"] = profile.Channel is MeasuredChannel channel ? LinkFacts.LogJson(LogSummary.Of(channel)) : null,
        ["assumed"] = Json.Strings(draft.Assumptions.Select(assumption => assumption.Key)),
        ["warnings"] = Json.Strings(warnings),
    };

    private DraftedProfile Draft(ProfileDraft draft, string? file, string path)
    {
        try
        {
            if (file is not null)
            {
                return new LinkDrafter(draft, file, path).Draft();
            }

            draft.Set("queue.deadline", draft["queue.deadline"] ?? 5.0);
            string text = ProfileTemplates.Model(draft);
            return new DraftedProfile(text, Profile.Parse(text, path), [], []);
        }
        catch (InputException error) when (error.File == path && path != file)
        {
            // The profile is not written yet, so its lines mean nothing to the user.
            throw new InputException(null, _keys.Reword(error.Problem));
        }
    }

    private IEnumerable<string> Warnings(ProfileDraft draft, DraftedProfile drafted)
    {
        Profile profile = drafted.Profile;
        string why = profile.Channel switch { LoggedChannel => "with a packet log", NoiseChannel => "with a noise trace", _ => "without --log or --noise" };
        return
        [
            .. drafted.Warnings,
            .. draft.Unused.Where(key => key != "channel.log").Select(key => $"{_keys.OptionFor(key)} has no effect {why}."),
            .. profile.Warnings,
            .. profile.Channel is MeasuredChannel channel ? LogWarnings.Of(channel, profile.Objective as Goal, profile.Queue) : [],
        ];
    }

    private void PrintText(ProfileDraft draft, DraftedProfile drafted)
    {
        foreach (string fact in drafted.Facts)
        {
            Terminal.Line(fact);
        }

        foreach ((string key, string value, string reason) in draft.Assumptions)
        {
            Terminal.Line($"Assumed {_keys.OptionFor(key)} {value.Trim('"')}: {reason}");
        }

        if (drafted.Profile.Channel is MeasuredChannel { Radio.Estimates: { } estimates })
        {
            Terminal.Line(estimates);
        }

        string path = drafted.Profile.Path;
        Terminal.Line($"Wrote {path}. Next: slbpc emulate {(path.Contains(' ') ? $"\"{path}\"" : path)}");
    }
}
