using System.Globalization;
using Slbpc.Emulator.Peers;
using Slbpc.Emulator.Sampling;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using Slbpc.Tables.Solving;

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

        PolicyScore Score<T>(string name, Rule rule, Func<T> makeController, string? setting = null)
            where T : IController
        {
            parallel.CancellationToken.ThrowIfCancellationRequested();
            Totals? exact = null;
            try
            {
                exact = ExactEvaluator.Evaluate(problem, rule);
                RefuseIfTooLong(profile, runs, exact.Slots);
            }
            catch (UnsolvableException error)
            {
                warnings.Add($"{name}: {error.Message}");
            }

            // Only the exact evaluation shows that a queue with arrivals will drain.
            Tally[] batches = exact == null && queue.Arrival * queue.Deadline >= 0.95 ? [default] : sampler.Run(makeController, runs, (ulong)options.Seed, parallel);
            var score = new PolicyScore(name, batches, goal) { Exact = exact, Setting = setting };
            score.MeetsGoal = exact == null ? score.MeetsGoal : goal?.IsMetBy(exact.Delivery, exact.MeanDelaySlots);
            return score;
        }

        int levels = table.LevelCount;
        PolicyScore[] scores =
        [
            .. Emulation.Schemes.Select(policy => Score(policy.Name, Rule.Of(table, policy.Scheme), () => new TableController(table, policy.Scheme))),
            Score("min", Rule.Average(levels, 1), () => new FixedLevel(queue, 0)),
            Score("max", Rule.Average(levels, 0), () => new FixedLevel(queue, levels - 1)),
            Score("avg", Rule.Average(levels, options.Alpha), () => new RandomExtremes(queue, levels, options.Alpha), string.Create(CultureInfo.InvariantCulture, $"alpha {options.Alpha}")),
        ];
        return new Comparison(profile, built, scores, runs, warnings);
    }

    private static void RefuseIfTooLong(Profile profile, int runs, double slotsPerRun)
    {
        if (runs * slotsPerRun > Limits.EmulatedSlots)
        {
            throw new InputException(profile.Path, string.Create(
                CultureInfo.InvariantCulture,
                $"{runs} runs could take {runs * slotsPerRun:0.0e0} slots, past the limit of {Limits.EmulatedSlots:0.0e0}. Give --runs {Math.Floor(Limits.EmulatedSlots / slotsPerRun):0} or fewer."));
        }
    }
}
