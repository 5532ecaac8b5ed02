using System.Globalization;
using Slbpc.Emulator.Peers;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>A table fitted to the first half of a log, replayed on the second beside peers that are tuned on that second half.</summary>
internal static class ReplayComparison
{
    public static Comparison Run(Profile profile, MeasuredChannel channel, EmulationOptions options, ParallelOptions parallel)
    {
        BuiltTable built = TableBuilder.Build(profile, firstHalfOnly: true);
        PolicyTable table = built.Open();
        Recording recording = Recording.Whole(channel);
        var replayer = new Replayer(recording, UnseenHalf(recording), profile.Queue, (ulong)options.Seed, options.Runs);
        var goal = profile.Objective as Goal;
        QueueSpec queue = profile.Queue;
        int levels = table.LevelCount;

        PolicyScore Score(string name, IController controller, string? setting = null, bool isPeer = false) =>
            new(name, replayer.Play(controller, built.Costs), goal, replayer.Passes.Length) { Setting = setting, IsPeer = isPeer };

        List<PolicyScore> scores =
        [
            .. Emulation.Schemes.Select(policy => Score(policy.Name, new TableController(table, policy.Scheme))),
            Score("min", new FixedLevel(queue, 0), $"{channel.Radio.Dbm[0]} dBm"),
            Score("max", new FixedLevel(queue, levels - 1), $"{channel.Radio.Dbm[^1]} dBm"),
            Score("avg", new RandomExtremes(queue, levels, options.Alpha), string.Create(CultureInfo.InvariantCulture, $"alpha {options.Alpha}")),
        ];
        foreach ((string name, PeerSetting[] settings) in PeerSettings.For(channel.Radio, queue, replayer.Passes[0]))
        {
            PeerSetting best = BestInHindsight(settings, replayer, profile.Objective, parallel);
            scores.Add(Score(name, best.Make(), best.Description, isPeer: true));
        }

        // Waiting for a cheaper slot can break a delay goal or overflow a stream's queue.
        PolicyScore Bound(bool hurried) => Score("clairvoyant", new Clairvoyant(queue, channel.Radio, replayer.Passes, hurried));
        scores.Add(Bound(hurried: false) is { MeetsGoal: not false } patient ? patient : Bound(hurried: true));

        string[] warnings = options.Runs > replayer.Passes.Length
            ? [$"--runs was lowered to {replayer.Passes.Length}: more passes over a log of this length would not narrow the intervals."]
            : [];
        return new Comparison(profile, built, scores, replayer.Passes.Length, warnings)
        {
            Recording = recording,
            OutOfReach = goal == null ? null : Reach.Miss(profile, goal, recording),
        };
    }

    public static Range UnseenHalf(Recording recording) => (recording.Length / 2)..;

    /// <summary>The cheapest setting that meets the goal, or failing that the nearest; without a goal, the one of least cost.</summary>
    private static PeerSetting BestInHindsight(PeerSetting[] settings, Replayer replayer, Objective objective, ParallelOptions parallel)
    {
        var ranks = new (int, double, double)[settings.Length];
        Parallel.For(0, settings.Length, parallel, index =>
        {
            Tally all = Tally.Sum(replayer.Play(settings[index].Make(), objective as Costs));
            double energy = all.Delivered > 0 ? all.EnergyPerDelivered : double.PositiveInfinity;
            ranks[index] = objective is not Goal goal ? (0, all.Cost / all.Runs, energy)
                : goal.IsMetBy(all.Delivery, all.MeanDelaySlots) ? (0, 0, energy)
                : all.Delivery >= goal.Delivery ? (1, all.MeanDelaySlots, energy)
                : (2, -all.Delivery, energy);
        });
        return settings[Array.IndexOf(ranks, ranks.Min())];
    }
}
