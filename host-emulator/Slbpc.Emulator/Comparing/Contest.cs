using Slbpc.Emulator.Peers;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>A real radio's table on a course. Every controller is run and scored through this, so all are treated alike.</summary>
internal sealed class Contest
{
    private readonly PolicyTable _opened;

    public Contest(Profile profile, BuiltTable table, Course course)
    {
        Profile = profile;
        Table = table;
        Course = course;
        Levels = profile.Channel is AnyLinkChannel anyLink ? new LevelSet(anyLink.Radio) : course.Replayers[0].Levels;
        Judge = profile.Objective is Goal goal ? new GoalJudge(goal, course, isRelative: profile.Channel is AnyLinkChannel) : null;
        _opened = table.Open();
    }

    public Profile Profile { get; }

    public BuiltTable Table { get; }

    public Course Course { get; }

    /// <summary>As peers know them: with the sensitivity that a log shows, if the table had a log to learn it from too.</summary>
    public LevelSet Levels { get; }

    /// <summary>Null if the profile has costs and no goal.</summary>
    public GoalJudge? Judge { get; }

    /// <summary>The profile's, or the weights that its goal led to.</summary>
    public Costs Costs => Table.Costs;

    public bool IsSynthetic => Course.Links[0].IsSynthetic;

    /// <summary>Whether outages that break the goal could well have missed these logs.</summary>
    public bool IsTooShortToPromise =>
        Judge != null && Course.Links.Sum(link => (long)link.Source.Length) < Reach.SlotsToPromise(Judge.Goal, Profile.Queue);

    private Contest Endless => field ??= On(Course.Endless());

    public Contest On(Course course) => new(Profile, Table, course);

    public Results Play(Func<IController> make) => Course.Play(_ => make(), Costs);

    public Results Play(Scheme scheme) => Play(() => new TableController(_opened, scheme));

    public Results PlayFixed(int level) => Play(() => new FixedLevel(Profile.Queue, level));

    /// <summary>For a controller that was made without the scored slots. On a log, whether it meets the goal is a forecast.</summary>
    public PolicyScore Forecast(string name, Func<IController> make)
    {
        Results results = Play(make);
        bool? meetsGoal = IsSynthetic ? Judge?.IsMet(results) : Judge?.AsForecast(results);

        // The scored slots may be the log's better half, and are too few to show where a controller that learns ends up.
        bool inDoubt = meetsGoal == true && !IsSynthetic
            && (IsTooShortToPromise || !Endless.Judge!.IsMet(Endless.Play(make), Judge!.Doubt(results)));
        return Score(name, results, inDoubt ? null : meetsGoal, setting: null, isPeer: false);
    }

    public PolicyScore Forecast(string name, Scheme scheme) => Forecast(name, () => new TableController(_opened, scheme));

    /// <summary>For a benchmark, of which it is asked only how it did on these slots.</summary>
    public PolicyScore Benchmark(string name, Results results, string? setting = null) =>
        Score(name, results, Judge?.InHindsight(results), setting, isPeer: false);

    public PolicyScore Peer(PeerSetting peer)
    {
        Results results = Play(peer.Make);
        return Score(peer.Peer, results, Judge?.InHindsight(results), peer.Description, isPeer: true);
    }

    private PolicyScore Score(string name, Results results, bool? meetsGoal, string? setting, bool isPeer) =>
        new(name, results, Course.Evidence)
        {
            MeetsGoal = meetsGoal,
            Setting = setting,
            IsPeer = isPeer,
            Battery = Profile.Node is { } node ? BatteryLife.Of(results.Totals, Levels.Radio, node) : null,
        };
}
