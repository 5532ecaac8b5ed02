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

    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "The profile to write, or its folder. Default: the log's name with .toml, or link.toml, here.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _force = new("--force") { Description = "Replace the profile if it exists." };

    public InitCommand(Terminal terminal)
        : base("init", "Write a commented profile for any link (--radio), a log, a noise trace, or else an abstract model.", terminal)
    {
        _keys.AddTo(this);
        Add(_out);
        Add(_force);
    }

    protected override int Execute(ParseResult arguments)
    {
        var draft = new ProfileDraft(_keys.Read(arguments));
        if (draft.IsGiven(LogKeys.Log) && draft.IsGiven(Keys.Noise))
        {
            throw new InputException(null, "--log and --noise are both given. A profile has one of them.");
        }

        string? file = (string?)(draft[LogKeys.Log] ?? draft[Keys.Noise]);
        bool force = arguments.GetValue(_force);
        string path = ChoosePath(arguments.GetValue(_out), file, draft.NamesRadio ? "link" : "model", force);
        DraftedProfile drafted = Draft(draft, file, path);
        FileSet.Write(path, drafted.Text, overwrite: force);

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

    private static string ChoosePath(string? wanted, string? file, string usualName, bool force)
    {
        if (wanted is "" || file is "")
        {
            throw new InputException(null, "A path is empty. Give --log, --noise and --out a file's name.");
        }

        string name = (Path.GetFileNameWithoutExtension(file) is { Length: > 0 } stem ? stem : usualName) + ".toml";
        bool wantsFolder = wanted is not null && (Directory.Exists(wanted) || Path.EndsInDirectorySeparator(wanted));
        string path = wantsFolder ? Path.Combine(wanted!, name) : wanted ?? name;
        if (File.Exists(path) && File.Exists(file) && string.Equals(Resolved(path), Resolved(file), StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(path, "is the log itself. Give the profile another name with --out.");
        }

        return force || !Path.Exists(path)
            ? path
            : throw new InputException(path, "exists already. Choose another name with --out, or replace it with --force.");
    }

    private static string Resolved(string path) =>
        File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);

    private static JsonObject ToJson(ProfileDraft draft, Profile profile, string[] warnings) => new()
    {
        ["profile"] = profile.Path,
        ["kind"] = profile.Channel switch { LoggedChannel => "log", NoiseChannel => "noise", AnyLinkChannel => "any-link", _ => "model" },
        ["log"] = profile.Channel is MeasuredChannel channel ? LinkFacts.LogJson(LogSummary.Of(channel)) : null,
        ["assumed"] = Json.Strings(draft.Assumptions.Select(assumption => assumption.Key)),
        ["warnings"] = Json.Strings(warnings),
    };

    private static DraftedProfile WithoutLog(ProfileDraft draft, string path)
    {
        draft.Default(Keys.Deadline, draft.NamesRadio ? 4.0 : 5.0);
        if (draft.NamesRadio)
        {
            new RadioDrafter(draft).ForAnyLink();
            draft.Default(Keys.Feedback, "ack");
            draft.Default(Keys.Delivery, 0.99);
        }

        string text = draft.NamesRadio ? ProfileTemplates.AnyLink(draft) : ProfileTemplates.Model(draft);
        return new DraftedProfile(text, Profile.Parse(text, path), []);
    }

    private DraftedProfile Draft(ProfileDraft draft, string? file, string path)
    {
        try
        {
            return file is not null ? new LinkDrafter(draft, file, path).Draft() : WithoutLog(draft, path);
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
        string why = profile.Channel switch
        {
            LoggedChannel => "with a packet log",
            NoiseChannel => "with a noise trace",
            _ => "without --log or --noise",
        };
        return
        [
            .. draft.Warnings,
            .. draft.Unused.Where(key => key != LogKeys.Log).Select(key => $"{_keys.OptionFor(key)} has no effect {why}."),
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

        // A column that was guessed has had its warning.
        var unsaid = draft.Assumptions.Where(each => !each.Key.StartsWith(LogKeys.Columns, StringComparison.Ordinal));
        foreach (var (key, value, reason) in unsaid)
        {
            Terminal.Line($"Assumed {_keys.OptionFor(key)} {value.Trim('"', '[', ']').Replace(", ", ",")}: {reason}");
        }

        if (drafted.Profile.Channel is RealChannel { Radio.Estimates: { } estimates })
        {
            Terminal.Line(estimates);
        }

        string path = drafted.Profile.Path;
        Terminal.Line($"Wrote {path}. Next: slbpc emulate {(path.Contains(' ') ? $"\"{path}\"" : path)}");
    }
}
