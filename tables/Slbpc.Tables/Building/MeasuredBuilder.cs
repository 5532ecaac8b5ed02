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
/// Builds the table of a real link. Weights are judged by two-fold cross-validation: each half of the data is fitted and solved,
/// and its table replayed through the runtime on the other half.
/// </summary>
internal sealed class MeasuredBuilder
{
    private const int FewestSlots = 8;

    /// <summary>A stream that meets a goal seldom queues more, and each row is solved for every weight tried.</summary>
    private const int StreamRows = 32;

    // Replays here are part of the table's definition, so their draws are fixed.
    private const ulong Seed = 0x5EED;

    private static readonly int[] FewerStates = [16, 12, 8, 6, 4, 3, 2, 1];

    private readonly Profile _profile;
    private readonly MeasuredChannel _channel;
    private readonly bool _firstHalfOnly;
    private readonly Recording _recording;
    private readonly Range[] _halves;
    private readonly Replayer[] _replayers;

    public MeasuredBuilder(Profile profile, MeasuredChannel channel, bool firstHalfOnly)
    {
        int slots = Recording.SlotsIn(channel);
        if (slots < FewestSlots)
        {
            throw new InputException(channel.File ?? profile.Path, $"has {slots} usable slots, too few to fit. Record at least {FewestSlots}, and preferably a thousand.");
        }

        if (channel is NoiseChannel { Feedback: Feedback.Sensed })
        {
            UnsolvableException.ThrowIfOver((double)slots * profile.Queue.Deadline, Limits.SensedTraceWork, "a pass over this trace", "queue.deadline, or the length of the trace");
        }

        _profile = profile;
        _channel = channel;
        _firstHalfOnly = firstHalfOnly;
        _recording = Recording.Of(channel, firstHalfOnly ? slots / 2 : slots);
        _halves = [0..(_recording.Length / 2), (_recording.Length / 2)..];
        _replayers = [.. _halves.Select(half => new Replayer(_recording, half, profile.Queue, Seed))];
    }

    public BuiltTable Build()
    {
        var goal = _profile.Objective as Goal;
        if (goal != null && !_firstHalfOnly && Reach.Miss(_profile, goal, _recording) is { } miss)
        {
            throw miss;
        }

        Forecast fullPower = Forecast.Of([.. _replayers.SelectMany(half => half.Play(new FixedLevel(_profile.Queue, _channel.Radio.Dbm.Length - 1)))]);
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
            Parallel.For(0, 2, half => blocks[half] = _replayers[1 - half].Play(new TableController(Solve(fits[half], costs).Open(), Scheme.Dp)));
            return Forecast.Of([.. blocks[0], .. blocks[1]]);
        }

        try
        {
            (Costs costs, Forecast forecast) = _profile.Objective is Costs given ? (given, CrossValidate(given)) : Search(goal!, fullPower, CrossValidate);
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
        bool stream = _profile.Queue.Arrival > 0;
        double packets = _recording.Length * (stream ? _profile.Queue.Arrival : 1);

        // Insurance: all the drops that the goal allows are worth at least 2% of the energy at full power, and up to 8% on a log too short to show them.
        double allowed = 1 - goal.Delivery;
        double leastDropCost = Math.Max(0.02, 0.08 / Math.Max(1, packets * allowed / 3)) / allowed;
        return new WeightSearch(new GoalTest(goal, fullPower, packets), _channel.Radio.AttemptMj(_channel.Radio.Dbm.Length - 1), crossValidate)
        {
            Resolution = 1 / 4.0,
            LeastDrop = Math.Clamp(Math.Log2(leastDropCost), -4, 12),
            DelayedPackets = stream ? StreamRows : 1,
            AlwaysWeighDelay = stream || goal.MeanDelaySlots != null,
        }.Find();
    }

    private BuiltTable Solve(FittedLink fit, Costs costs)
    {
        LinkModel link = fit.Model;
        var problem = new Problem(link, _channel.Feedback, _profile.Queue, costs) { Endless = true, FadeGuard = _channel.FadeGuard };
        int reference = Math.Min(_channel.ReferenceState ?? fit.MedianState(), link.States - 1);
        double[][] success = [.. Enumerable.Range(0, link.States).Select(state => link.Success.Take(link.Levels).Select(byState => byState[state]).ToArray())];
        var rules = new SlbpcRules(problem.ActionCosts()[..link.Levels], success, costs.Drop, reference);
        Policy policy = Solver.Solve(problem);
        TableContents contents = TableContents.Of(problem, fit.Polish?.Improve(problem, policy) ?? policy, [.. _channel.Radio.Dbm.Select(dbm => (double)dbm)], rules, reference) with
        {
            HasDbm = true,
            Edges = fit.Edges,
            FadeGuard = _channel.FadeGuard,
            Smoothing = fit.Predictor?.Smoothing ?? 0,
            LossStepDb = fit.Predictor?.LossStepDb ?? 0,
            ExpectedGainDb = _channel.FadeGuard && _channel.Feedback == Feedback.Sensed ? fit.ExpectedGainDb : null,
        };
        return new BuiltTable(TableEncoder.Encode(contents.WithoutIdleEdges()), problem) { Fit = fit };
    }
}
