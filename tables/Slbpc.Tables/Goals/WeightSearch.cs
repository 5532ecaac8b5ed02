using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Goals;

/// <summary>
/// Finds the drop cost, and if need be the backlog cost, of the cheapest policy that passes a <see cref="GoalTest"/>.
/// Weights are searched as powers of two times the energy of one attempt at full power.
/// </summary>
/// <param name="test">What a forecast must pass.</param>
/// <param name="attemptEnergy">The unit of the weights.</param>
/// <param name="forecast">Solves for some costs and tries the result.</param>
internal sealed class WeightSearch(GoalTest test, double attemptEnergy, Func<Costs, Forecast> forecast)
{
    private const double MostDrop = 20;
    private const double LeastBacklog = -12;
    private const double MostBacklog = 20;

    /// <summary>A stream that meets a goal seldom queues more, and its rows are solved for every weight tried.</summary>
    private const int StreamRows = 32;

    private readonly Dictionary<(double Drop, double Backlog), Trial> _trials = [];

    /// <summary>How finely to search the drop cost, in powers of two.</summary>
    public double Resolution { get; init; } = 1 / 64.0;

    /// <summary>The lowest drop cost to try, as a power of two.</summary>
    public double LeastDrop { get; init; } = -4;

    /// <summary>The backlog up to which each queued packet adds to the cost of a slot; null for all.</summary>
    public int? DelayedPackets { get; init; }

    /// <summary>True if haste may be the cheaper way to the goal even where a high drop cost reaches it.</summary>
    public bool AlwaysWeighDelay { get; init; }

    /// <summary>A search whose tries are replays, which are too noisy to repay a fine one.</summary>
    /// <param name="test">What a forecast must pass.</param>
    /// <param name="queue">The traffic.</param>
    /// <param name="attemptMj">The unit of the weights.</param>
    /// <param name="leastDropCost">In that unit.</param>
    /// <param name="forecast">Solves for some costs and tries the result.</param>
    public static WeightSearch ForRealLink(
        GoalTest test, QueueSpec queue, double attemptMj, double leastDropCost, Func<Costs, Forecast> forecast) =>
        new(test, attemptMj, forecast)
        {
            Resolution = 1 / 4.0,
            LeastDrop = Math.Clamp(Math.Log2(leastDropCost), -4, 12),
            DelayedPackets = queue.Arrival > 0 ? StreamRows : 1,
            AlwaysWeighDelay = queue.Arrival > 0 || test.LimitsDelay,
        };

    /// <summary>If nothing passes, the weights nearest to full power.</summary>
    public (Costs Costs, Forecast Forecast) Find()
    {
        if (!TryBacklogCost(double.NegativeInfinity) || AlwaysWeighDelay)
        {
            Bisect(LeastBacklog, MostBacklog, 1 / 8.0, TryBacklogCost);
        }

        if (!_trials.Values.Any(Passes))
        {
            Trial hardest = Try(MostDrop, MostBacklog);
            return (hardest.Costs, hardest.Forecast);
        }

        Trial chosen = _trials.Values.Where(Passes).MinBy(trial => trial.Forecast.EnergyPerDelivered)!;

        // A drop cost that low can be a false economy: fewer packets delivered, for more energy each.
        bool IsCheaper(Trial trial) => trial.Forecast.EnergyPerDelivered < chosen.Forecast.EnergyPerDelivered;
        for (Trial next; Passes(next = Try(chosen.Drop + 1, chosen.Backlog)) && IsCheaper(next);)
        {
            chosen = next;
        }

        return (chosen.Costs, chosen.Forecast);
    }

    /// <summary>Closes in on where a condition starts to hold. The trials made on the way are the result.</summary>
    private static void Bisect(double low, double high, double resolution, Func<double, bool> holds)
    {
        while (high - low > resolution)
        {
            double middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle, high);
        }
    }

    private bool Passes(Trial trial) => test.Passes(trial.Forecast);

    private bool TryBacklogCost(double backlog)
    {
        if (!test.Delivers(Try(LeastDrop, backlog).Forecast))
        {
            Bisect(LeastDrop, MostDrop, Resolution, drop => test.Delivers(Try(drop, backlog).Forecast));
        }

        return _trials.Values.Any(trial => trial.Backlog == backlog && Passes(trial));
    }

    private Trial Try(double drop, double backlog)
    {
        if (!_trials.TryGetValue((drop, backlog), out Trial? trial))
        {
            double slotCost = attemptEnergy * Math.Pow(2, backlog);
            CostTerm delay = DelayedPackets is { } packets && slotCost > 0
                ? new CostTerm(0, [.. Enumerable.Range(1, packets).Select(queued => queued * slotCost)])
                : new CostTerm(slotCost);
            var costs = new Costs(new CostTerm(1), delay, attemptEnergy * Math.Pow(2, drop));
            _trials[(drop, backlog)] = trial = new Trial(drop, backlog, costs, forecast(costs));
        }

        return trial;
    }

    private sealed record Trial(double Drop, double Backlog, Costs Costs, Forecast Forecast);
}
