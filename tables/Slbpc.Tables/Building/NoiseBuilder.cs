using Slbpc.Runtime;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Format;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using Slbpc.Tables.Solving;
using Slbpc.Tuning;

namespace Slbpc.Tables.Building;

/// <summary>
/// Builds the table of a noise trace. Weights are judged by two-fold cross-validation: each half of the data is fitted and solved,
/// and its table replayed through the runtime on the other half.
/// </summary>
internal sealed class NoiseBuilder
{
    // Replays here are part of the table's definition, so their draws are fixed.
    private const ulong Seed = 0x5EED;

    private static readonly int[] FewerStates = [16, 12, 8, 6, 4, 3, 2, 1];

    private readonly Profile _profile;
    private readonly NoiseChannel _channel;
    private readonly Recording _recording;
    private readonly Range[] _halves;
    private readonly Replayer[] _replayers;

    public NoiseBuilder(Profile profile, NoiseChannel channel, bool firstHalfOnly)
    {
        if (channel.Feedback == Feedback.Sensed)
        {
            double work = (double)Recording.SlotsIn(channel) * profile.Queue.Deadline;
            const string SizeKeys = "queue.deadline, or the length of the trace";
            UnsolvableException.ThrowIfOver(work, Limits.SensedTraceWork, "a pass over this trace", SizeKeys);
        }

        _profile = profile;
        _channel = channel;
        _recording = Recordings.ToFit(profile, channel, firstHalfOnly);
        _halves = [0..(_recording.Length / 2), (_recording.Length / 2)..];
        _replayers = [.. _halves.Select(half => new Replayer(_recording, half, Scenario.Of(profile), Seed))];
    }

    public BuiltTable Build()
    {
        var goal = _profile.Objective as Goal;
        Forecast fullPower = Forecast.Of([.. _replayers.SelectMany(half => half.PlayStrongest())]);
        BuiltTable table = Build(_channel.States, goal, fullPower);
        foreach (int states in FewerStates)
        {
            if (table.Bytes.Length > goal?.TableBytes && states <= table.Open().StateCount)
            {
                table = Build(states, goal, fullPower);
            }
        }

        if (table.Bytes.Length > goal?.TableBytes)
        {
            throw Shortfall.TableTooLarge(_profile, table.Bytes.Length, fullPower, "give the radio fewer levels, with radio.min_dbm");
        }

        table.Warnings = [.. LogWarnings.Of(_channel, goal, _profile.Queue)];
        return table;
    }

    private BuiltTable Build(int? states, Goal? goal, Forecast fullPower)
    {
        FittedLink[] fits = [.. _halves.Append(Range.All).AsParallel().AsOrdered().Select(stretch => _recording.Fit(stretch, states))];
        Forecast CrossValidate(Costs costs)
        {
            var blocks = new Tally[2][];
            Parallel.For(0, 2, half =>
                blocks[half] = _replayers[1 - half].Play(new TableController(Solve(fits[half], costs).Open(), Scheme.Dp)));
            return Forecast.Of([.. blocks[0], .. blocks[1]]);
        }

        try
        {
            (Costs costs, Forecast forecast) = _profile.Objective is Costs given
                ? (given, CrossValidate(given))
                : Search(goal!, fullPower, CrossValidate);
            BuiltTable table = Solve(fits[^1], costs);
            table.Forecast = forecast with { FullPowerEnergy = fullPower.EnergyPerDelivered };
            return table;
        }
        catch (AggregateException error) when (error.InnerException is UnsolvableException cause)
        {
            throw cause;
        }
    }

    private (Costs, Forecast) Search(Goal goal, Forecast fullPower, Func<Costs, Forecast> crossValidate)
    {
        double packets = _recording.Length * (_profile.Queue.Arrival > 0 ? _profile.Queue.Arrival : 1);

        // Insurance: all the drops that the goal allows are worth at least 2% of the energy at full power,
        // and up to 8% on a log too short to show them.
        double allowed = 1 - goal.Delivery;
        double leastDropCost = Math.Max(0.02, 0.08 / Math.Max(1, packets * allowed / 3)) / allowed;
        var test = new GoalTest(goal, fullPower, packets);
        return WeightSearch.ForRealLink(test, _profile.Queue, _channel.Radio.Rungs[^1].EnergyMj, leastDropCost, crossValidate).Find();
    }

    private BuiltTable Solve(FittedLink fit, Costs costs)
    {
        LinkModel link = fit.Model!;
        var problem = new Problem(link, _channel.Feedback, _profile.Queue, costs) { Endless = true, FadeGuard = _channel.FadeGuard };
        int reference = Math.Min(_channel.ReferenceState ?? fit.MedianState(), link.States - 1);
        double[][] success = [.. Enumerable.Range(0, link.States)
            .Select(state => link.Success.Take(link.Levels).Select(byState => byState[state]).ToArray())];
        var rules = new SlbpcRules(problem.ActionCosts()[..link.Levels], success, costs.Drop, reference);
        Policy policy = Solver.Solve(problem);
        policy = fit.Polish?.Improve(problem, policy) ?? policy;
        double[] powers = [.. _channel.Radio.Dbm.Select(dbm => (double)dbm)];
        TableContents contents = TableContents.Of(problem, policy, powers, rules, reference) with
        {
            HasDbm = true,
            Edges = fit.Edges,
            FadeGuard = _channel.FadeGuard,
            ExpectedGainDb = _channel.FadeGuard && _channel.Feedback == Feedback.Sensed ? fit.ExpectedGainDb : null,
        };
        return new BuiltTable(TableEncoder.Encode(contents.WithoutIdleEdges()), problem) { Fit = fit };
    }
}
