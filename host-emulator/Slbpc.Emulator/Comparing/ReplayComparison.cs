using Slbpc.Emulator.Peers;
using Slbpc.Tables;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static System.FormattableString;

namespace Slbpc.Emulator.Comparing;

/// <summary>A real radio's table, replayed beside peers that are tuned on the very slots that are scored.</summary>
internal static class ReplayComparison
{
    public static Range UnseenHalf(ISlotSource recording) => (recording.Length / 2)..;

    public static Comparison Run(Profile profile, EmulationOptions options, ParallelOptions parallel)
    {
        Contest contest = ContestSetup.Of(profile, options);
        Course course = contest.Course;
        LevelSet levels = contest.Levels;
        QueueSpec queue = profile.Queue;
        PolicyScore[] schemes = [.. SchemeNames.All.Select(policy => contest.Forecast(policy.Name, policy.Scheme))];
        Results table = schemes[0].Results;

        var settings = new PeerSettings(queue, levels, [.. course.Replayers.SelectMany(replayer => replayer.Passes[0])]);
        var tuning = new PeerTuning(settings.All(), peer => contest.Play(peer.Make), contest.Judge, table, parallel);
        PolicyScore Fixed(string name, int level) => contest.Benchmark(name, contest.PlayFixed(level), PeerSettings.NameOf(levels, level));
        Results mixed = contest.Play(() => new RandomExtremes(queue, levels.RungCount, options.Alpha));
        IReadOnlyList<RadioLevel> choices = UserController.LevelsOf(levels);
        PolicyScore[] scores =
        [
            .. schemes,
            Fixed("min", 0),
            Fixed("max", levels.Strongest),
            contest.Benchmark("avg", mixed, Invariant($"alpha {options.Alpha}")),
            .. tuning.BestOfEach.Select(contest.Peer),
            contest.Benchmark("clairvoyant", Bound.Of(course, contest.Judge, contest.Costs)),
            .. options.Controllers.Select(own =>
                contest.Forecast(own.Key, () => new UserController(own.Key, own.Value, choices, queue, profile.Channel))),
        ];

        Recording? recording = !ContestSetup.UsesOwnLog(profile, options) ? null
            : course.Links is [{ Source: Recording only }] ? only
            : Recording.Whole((MeasuredChannel)profile.Channel);
        Rival? RivalOf(PeerSetting? peer) => peer == null ? null : Rival.Of(contest.Peer(peer), table);
        return new Comparison(contest.Profile, contest.Table, scores, course.Passes, ReplayWarnings.Of(contest, table, options))
        {
            OutOfReach = recording != null && profile.Objective is Goal goal ? Reach.Miss(profile, goal, recording) : null,
            Replay = new ReplayFindings(contest, tuning.Best)
            {
                IsOnUnseenHalf = recording != null,
                BestPeer = RivalOf(tuning.Best),
                AtEqualDelivery = RivalOf(tuning.BestAtEqualDelivery),
                FixedAdvice = recording == null ? null : FixedAdvice.Find(contest, table),
            },
        };
    }
}
