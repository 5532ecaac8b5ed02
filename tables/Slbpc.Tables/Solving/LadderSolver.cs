using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Solving;

/// <summary>A policy for a controller that learns its link.</summary>
/// <param name="Edges">The lowest gain of each band but the first.</param>
/// <param name="Policy">Its states are each class's bands in turn, and then the one for having heard nothing.</param>
internal sealed record LadderPolicy(int[] Edges, Policy Policy);

/// <summary>
/// Solves a ladder for every link at once: a plan for each class of link at each dB of gain. Neighbouring gains then share
/// a plan in bands, cut where that costs least.
/// </summary>
internal sealed class LadderSolver
{
    /// <summary>Gains are solved from this far beyond the strongest rung's reach, to this far within the weakest's.</summary>
    private const int BeyondDb = 2;
    private const int WithinDb = 24;

    /// <summary>
    /// A drop on a weak link costs more than one on a strong link, by this power of the ratio of their attempts' energies.
    /// </summary>
    private const double DropCostPower = 0.75;

    /// <summary>An attempt is usually made with about this much to spare.</summary>
    private const double UsualMarginDb = 2;

    /// <summary>The class for having heard nothing, beside the prior's spread.</summary>
    private const double UnheardExtraSpreadDb = 3;

    /// <summary>The share of frames that every plan expects to lose at any power.</summary>
    private const double UsualFloor = 0.05;

    private readonly Rung[] _rungs;
    private readonly QueueSpec _queue;
    private readonly LinkPrior _prior;
    private readonly PacketPlanner[] _planners;
    private readonly PacketPlanner _unheard;

    /// <summary>Each whole dB of gain, rising.</summary>
    private readonly int[] _gains;

    /// <summary>By class, and then gain.</summary>
    private readonly double[][][][] _losses;

    public LadderSolver(RadioSpec radio, QueueSpec queue, LinkPrior prior, LinkClasses classes)
    {
        _rungs = radio.Rungs;
        _queue = queue;
        _prior = prior;
        double[] reach = Array.ConvertAll(_rungs, rung => rung.ReachDb);
        _planners = [.. classes.SpreadsDb.Select(spread => new PacketPlanner(reach, prior, spread, UsualFloor))];
        _unheard = new PacketPlanner(reach, prior, prior.SpreadDb + UnheardExtraSpreadDb, UsualFloor);

        // A table's edges run from -255 to -1 dB.
        int lowest = Math.Clamp((int)Math.Floor(-reach[^1]) - BeyondDb, -256, -1);
        int highest = Math.Clamp((int)Math.Ceiling(-reach[0]) + WithinDb, lowest, -1);
        _gains = [.. Enumerable.Range(lowest, highest - lowest + 1)];
        _losses = Array.ConvertAll(_planners, planner => Array.ConvertAll(_gains, gain => planner.LossesAt(gain + 0.5)));
    }

    /// <summary>The weakest link that is solved for.</summary>
    public int LeastGainDb => _gains[0];

    /// <summary>The energy of the weakest rung that a link with this gain would usually need.</summary>
    public static double UsualMj(Rung[] rungs, double gainDb) =>
        rungs.FirstOrDefault(rung => rung.ReachDb + gainDb >= UsualMarginDb, rungs[^1]).EnergyMj;

    /// <summary>The chance that a frame gets through at this gain, by rung, on a link of which nothing else is known.</summary>
    public double[] Success(double gainDb) => _unheard.Success(_unheard.LossesAt(gainDb));

    /// <param name="costs">The weights.</param>
    /// <param name="forGoal">
    /// Whether the weights stand for a goal. Then they grow with the energy that a link needs, and no link is given up.
    /// </param>
    /// <param name="mostBands">Fewer are used if more would save nothing.</param>
    public LadderPolicy Solve(Costs costs, bool forGoal, int mostBands)
    {
        var policy = default(Policy);
        Band[] bands = [];
        foreach (int backlog in Rows(costs))
        {
            PacketCosts[] byGain = Array.ConvertAll(_gains, gain => CostsAt(costs, backlog, gain, forGoal));
            int deadline = _queue.DeadlineAt(backlog);
            int[][][] plans = [.. _planners.Select((planner, link) => PlanEachGain(planner, _losses[link], byGain, deadline, forGoal))];
            var cutter = new BandCutter(_rungs, plans, (link, gain, plan) => _planners[link].Cost(_losses[link][gain], byGain[gain], plan));
            bands = policy == null ? cutter.Cut(mostBands) : bands;
            policy ??= new Policy(_queue.Backlog, _queue.Deadline, (_planners.Length * bands.Length) + 1);

            var atPrior = CostsAt(costs, backlog, _prior.GainDb, forGoal);
            int[] unheard = _unheard.Improve(_unheard.LossesAt(_prior.GainDb), atPrior, new int[deadline]);
            int[][] byState = [.. plans.SelectMany((_, link) => bands.Select(band => cutter.PlanOf(link, band))), unheard];
            Append(policy, backlog, byState);
        }

        return new LadderPolicy([.. bands.Skip(1).Select(band => _gains[band.Lowest])], policy!);
    }

    private static void Append(Policy policy, int backlog, int[][] plans)
    {
        for (int state = 0; state < plans.Length; state++)
        {
            for (int left = 1; left <= policy.Deadline; left++)
            {
                policy[left, state].Append(backlog, plans[state][Math.Max(0, plans[state].Length - left)]);
            }
        }
    }

    /// <summary>From the strongest gain down, so that each plan starts from its neighbour's.</summary>
    private static int[][] PlanEachGain(PacketPlanner planner, double[][][] losses, PacketCosts[] costs, int deadline, bool neverGivesUp)
    {
        int[][] plans = new int[losses.Length][];
        int[] stronger = new int[deadline];
        for (int gain = plans.Length - 1; gain >= 0; gain--)
        {
            int[] plan = planner.Improve(losses[gain], costs[gain], stronger);
            plan[^1] = neverGivesUp ? Math.Max(plan[^1], stronger[^1]) : plan[^1];
            plans[gain] = stronger = plan;
        }

        return plans;
    }

    /// <summary>
    /// The backlogs that get a plan of their own: each power of two while the slot's cost rises, and each change of deadline.
    /// </summary>
    private IEnumerable<int> Rows(Costs costs) =>
        Enumerable.Range(1, Math.Min(_queue.Backlog, Math.Max(costs.LastDistinctBacklog, _queue.Deadlines.Length))).Where(backlog =>
            backlog == 1
            || _queue.DeadlineAt(backlog) != _queue.DeadlineAt(backlog - 1)
            || (backlog <= costs.LastDistinctBacklog && (int.IsPow2(backlog) || backlog == costs.LastDistinctBacklog)));

    private PacketCosts CostsAt(Costs costs, int backlog, double gainDb, bool forGoal)
    {
        double scale = forGoal ? Math.Pow(Math.Max(1, UsualMj(_rungs, gainDb) / _prior.UsualMj), DropCostPower) : 1;
        double slot = scale * costs.OfBacklog(backlog);
        return new PacketCosts([.. _rungs.Select((rung, level) => slot + costs.OfPower(level, rung.EnergyMj))], scale * costs.Drop);
    }
}
