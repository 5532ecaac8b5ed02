using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Solving;

/// <summary>
/// The policy for a sender that knows only the state in its last ACK, or that its last packet was dropped.
/// It alternates between the best plans for given beliefs and the beliefs that those plans lead to. No round raises the cost,
/// and it ends where no single plan can be bettered, which need not be the best of all tables.
/// </summary>
internal sealed class AckSolver
{
    private const int MostRounds = 8;
    private const int SettlingPackets = 12;
    private const int MostNodes = 4000;

    private readonly Problem _problem;
    private readonly LinkModel _link;
    private readonly PlanSearch _search;
    private readonly int _nodes;
    private readonly double[][] _certain;
    private readonly double[][] _afterIdle;

    // By backlog less one, then known state.
    private readonly int[][][] _plans;
    private readonly double[][] _unheardBeliefs;

    // The cost of the rest of the queue, less _offset: by the state in the ACK, and by the true state after a drop.
    private double[] _afterAck;
    private double[] _afterDrop;
    private double _offset;

    private AckSolver(Problem problem, int rows, int nodes)
    {
        _problem = problem;
        _link = problem.Link;
        _nodes = nodes;
        _search = new PlanSearch(problem);
        _certain = AckBeliefs.AfterAck(_link, 0);
        _afterIdle = problem.Endless ? AckBeliefs.AfterAck(_link, problem.Queue.Arrival) : _certain;
        _plans = new int[rows][][];
        _unheardBeliefs = [.. Enumerable.Repeat(_link.Initial, rows)];
        _afterAck = _afterDrop = new double[_link.States];
    }

    public static Policy Solve(Problem problem)
    {
        LinkModel link = problem.Link;

        // A stream's first row differs from the rest even at equal costs, by the idle spell before it.
        int rows = !problem.Endless ? problem.Queue.Backlog
            : Math.Max(problem.LastDistinctBacklog(), Math.Min(problem.Queue.Backlog, problem.Queue.Arrival > 0 ? 2 : 1));
        double workPerNode = (double)rows * problem.KnownStates * (link.Levels + 8) * (link.States + 8) * link.States;
        double work = workPerNode * problem.Queue.Deadline * MostRounds;
        UnsolvableException.ThrowIfOver(work, Limits.AckSearchWork, "the ACK-only search", Problem.SizeKeys);

        // A fitted link is solved for many weights, and is not known well enough to repay an exhaustive search.
        int nodes = problem.Endless ? 0 : (int)Math.Min(MostNodes, Limits.AckSearchWork / 20 / workPerNode);
        var solver = new AckSolver(problem, rows, nodes);
        return problem.Endless ? solver.SolveEndless() : solver.SolveRun();
    }

    private Policy SolveRun()
    {
        double cost = double.PositiveInfinity;
        for (int round = 0; round < MostRounds; round++)
        {
            _afterAck = _afterDrop = new double[_link.States];
            _offset = 0;
            for (int backlog = 1; backlog <= _plans.Length; backlog++)
            {
                SolveRow(backlog);
                TakeValues(backlog);
            }

            (double before, cost) = (cost, _offset + Vectors.Dot(_link.Initial, _afterDrop));
            if (before - cost <= 1e-12 * cost)
            {
                break;
            }

            AckBeliefs.AfterDrop(_link, Enumerable.Reverse(_plans)).CopyTo(_unheardBeliefs);
            Array.Reverse(_unheardBeliefs);
        }

        return ToPolicy(cost);
    }

    /// <summary>
    /// On a real link each packet is solved for its own sake. Counting the packets after it would reward wasting attempts
    /// to sit out a fade, which pays only if the link comes back as fitted and the next packet is already waiting.
    /// </summary>
    private Policy SolveEndless()
    {
        for (int backlog = 1; backlog <= _plans.Length; backlog++)
        {
            SolveRow(backlog);
            if (_problem.FadeGuard)
            {
                Guard(_plans[backlog - 1]);
            }
            else if (backlog == 1)
            {
                Array.Fill(_unheardBeliefs, AckBeliefs.AfterDrop(_link, Enumerable.Repeat(_plans[0], SettlingPackets))[^1]);
                SolveRow(backlog);
            }
        }

        return ToPolicy(null);
    }

    /// <summary>
    /// A guarded table never gives up on a weak link: no state gets less power than the stronger one after it.
    /// The runtime takes over after a drop, so the plan for having heard nothing serves at power-up only.
    /// </summary>
    private void Guard(int[][] plans)
    {
        plans[^1][0] = _link.Levels - 1;
        for (int state = _link.States - 2; state >= 0; state--)
        {
            plans[state] = [.. plans[state].Zip(plans[state + 1], Math.Max)];
        }
    }

    private void SolveRow(int backlog)
    {
        _search.Prepare(_problem.Costs.OfBacklog(backlog), _afterAck, Array.ConvertAll(_afterDrop, value => value + _problem.Costs.Drop));
        int[] strongest = [.. Enumerable.Repeat(_link.Levels - 1, _problem.Queue.DeadlineAt(backlog))];
        int[][]? known = _plans[backlog - 1] ?? _plans[Math.Max(0, backlog - 2)];
        bool fits = known != null && known[0].Length == strongest.Length;
        int[][] old = fits ? known! : [.. Enumerable.Repeat(strongest, _problem.KnownStates)];
        var plans = new int[old.Length][];
        for (int state = 0; state < plans.Length; state++)
        {
            plans[state] = BestPlan(BeliefOf(backlog, state), old[state], state > 0 ? plans[state - 1] : strongest);
        }

        _plans[backlog - 1] = plans;
    }

    private int[] BestPlan(double[] belief, int[] current, int[] neighbours)
    {
        int[] plan = [.. current];
        double cost = _search.Descend(belief, plan);
        int[] rival = [.. neighbours];
        if (!rival.SequenceEqual(plan) && _search.Descend(belief, rival) < cost - (1e-12 * Math.Abs(cost)))
        {
            plan = rival;
        }

        if (_nodes > 0)
        {
            _search.Exhaust(belief, plan, _nodes);
        }

        return plan;
    }

    private double[] BeliefOf(int backlog, int state) =>
        state == _link.States ? _unheardBeliefs[backlog - 1] : (backlog == 1 ? _afterIdle : _certain)[state];

    private void TakeValues(int backlog)
    {
        int[][] plans = _plans[backlog - 1];
        double ValueOf(int state) => Vectors.Dot(BeliefOf(backlog, state), _search.Values(plans[state]));
        double[] afterAck = [.. Enumerable.Range(0, _link.States).Select(ValueOf)];
        double shift = afterAck[0];
        _offset += shift;
        _afterDrop = Array.ConvertAll(_search.Values(plans[^1])[.._link.States], value => value - shift);
        _afterAck = Array.ConvertAll(afterAck, value => value - shift);
    }

    private Policy ToPolicy(double? cost)
    {
        var policy = new Policy(_problem.Queue.Backlog, _problem.Queue.Deadline, _problem.KnownStates) { Cost = cost };
        for (int backlog = 1; backlog <= _plans.Length; backlog++)
        {
            for (int state = 0; state < policy.States; state++)
            {
                int[] plan = _plans[backlog - 1][state];
                for (int attemptsLeft = 1; attemptsLeft <= policy.Deadline; attemptsLeft++)
                {
                    policy[attemptsLeft, state].Append(backlog, plan[Math.Min(attemptsLeft, plan.Length) - 1]);
                }
            }
        }

        return policy;
    }
}
