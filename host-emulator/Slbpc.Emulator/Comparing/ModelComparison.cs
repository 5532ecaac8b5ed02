using Slbpc.Emulator.Peers;
using Slbpc.Emulator.Sampling;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static System.FormattableString;

namespace Slbpc.Emulator.Comparing;

/// <summary>The paper's controllers on an abstract model, each sampled and evaluated exactly.</summary>
internal static class ModelComparison
{
    private const int UsualRuns = 2000;
    private const int FewestRuns = 30;
    private const double UsualSlots = 5e7;

    public static Comparison Run(Profile profile, MarkovChannel channel, EmulationOptions options, ParallelOptions parallel)
    {
        QueueSpec queue = profile.Queue;
        double slotsPerRun = (double)queue.Backlog * queue.Deadline;
        int runs = options.Runs ?? (int)Math.Clamp(UsualSlots / slotsPerRun, FewestRuns, UsualRuns);
        RefuseIfTooLong(profile, runs, slotsPerRun);

        BuiltTable built = TableBuilder.Build(profile);
        PolicyTable table = built.Open();
        Problem problem = built.Problem;
        var goal = profile.Objective as Goal;
        var sampler = new MonteCarlo(channel, problem);
        List<string> warnings = [];

        PolicyScore Score<T>(string name, Rule? rule, Func<T> makeController, string? setting = null)
            where T : IController
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            Totals? exact = null;
            try
            {
                exact = rule == null ? null : ExactEvaluator.Evaluate(problem, rule);
                RefuseIfTooLong(profile, runs, exact?.Slots ?? 0);
            }
            catch (UnsolvableException error)
            {
                warnings.Add($"{name}: {error.Message}");
            }

            // Only the exact evaluation shows that a queue with arrivals will drain.
            bool mayNotDrain = exact == null && queue.Arrival * queue.Deadline >= 0.95;
            if (mayNotDrain && rule == null)
            {
                warnings.Add($"{name} was not run: its queue might never drain. Lower queue.arrival or queue.deadline.");
            }

            var results = new Results([mayNotDrain ? [default] : sampler.Run(makeController, runs, (ulong)options.Seed, parallel)]);
            Tally all = results.Totals[0];
            return new PolicyScore(name, results, all.Packets)
            {
                Exact = exact,
                Setting = setting,
                MeetsGoal = goal?.IsMetBy(exact?.Delivery ?? all.Delivery, exact?.MeanDelaySlots ?? all.MeanDelaySlots),
            };
        }

        int levels = table.LevelCount;
        double alpha = options.Alpha;
        IReadOnlyList<RadioLevel> choices = UserController.LevelsOf(channel);
        PolicyScore[] scores =
        [
            .. SchemeNames.All.Select(policy =>
                Score(policy.Name, Rule.Of(table, policy.Scheme), () => new TableController(table, policy.Scheme))),
            Score("min", Rule.Average(levels, 1), () => new FixedLevel(queue, 0)),
            Score("max", Rule.Average(levels, 0), () => new FixedLevel(queue, levels - 1)),
            Score("avg", Rule.Average(levels, alpha), () => new RandomExtremes(queue, levels, alpha), Invariant($"alpha {alpha}")),
            .. options.Controllers.Select(own =>
                Score(own.Key, null, () => new UserController(own.Key, own.Value, choices, queue, channel))),
        ];
        return new Comparison(profile, built, scores, runs, warnings);
    }

    private static void RefuseIfTooLong(Profile profile, int runs, double slotsPerRun)
    {
        if (runs * slotsPerRun > Limits.EmulatedSlots)
        {
            throw new InputException(
                profile.Path,
                Invariant($"{runs} runs could take {runs * slotsPerRun:0.0e0} slots, past the limit of {Limits.EmulatedSlots:0.0e0}. ")
                + Invariant($"Give --runs {Math.Floor(Limits.EmulatedSlots / slotsPerRun):0} or fewer."));
        }
    }
}
