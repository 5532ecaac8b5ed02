using System.Runtime.CompilerServices;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Solving;

/// <summary>
/// The exact optimum with arrivals, when the state is known before each slot: policy iteration from full power.
/// The bound on the backlog distorts the decisions near it, so it lies as far above the table's last row as that does above B.
/// </summary>
internal sealed class ArrivalSolver
{
    private const int UsualRounds = 5;
    private const int MostRounds = 50;
    private const double TieTolerance = 1e-12;

    private readonly Problem _problem;
    private readonly LinkModel _link;
    private readonly double[] _actionCosts;
    private readonly ArrivalPlan _plan;

    // By backlog, then state: J(b, D, i) - J(b - 1, D, 0). J itself grows like B squared, and would drown the decisions.
    private readonly double[][] _rise;

    // By backlog: for each state, the chance of each state once the queue has fallen below it.
    private readonly double[][] _falls;

    private ArrivalSolver(Problem problem, ArrivalPlan plan)
    {
        _problem = problem;
        _link = problem.Link;
        _actionCosts = problem.ActionCosts();
        _plan = plan;
        _rise = Vectors.Zeros(plan.Rows + 1, _link.States);
        _falls = Vectors.Zeros(plan.Rows + 1, _link.States * _link.States);
    }

    public static Policy Solve(Problem problem)
    {
        LinkModel link = problem.Link;
        ArrivalPlan plan = ArrivalPlan.Fastest(problem);
        double work = ArrivalChain.Work(problem, plan) + ((double)problem.Queue.Deadline * link.Actions * link.States * link.States);
        int needed = ArrivalEvaluator.Headroom(problem, plan, "even at full power");
        for (int headroom = 0; needed > headroom;)
        {
            headroom = needed;
            int rows = ArrivalPlan.RowsFor(problem.Queue, headroom);
            double allRounds = work * (rows + headroom) * UsualRounds;
            UnsolvableException.ThrowIfOver(allRounds, Limits.SolverWork, "solving this model with arrivals", Problem.SizeKeys);
            plan = new ArrivalSolver(problem, plan.WithRows(rows + headroom)).Iterate().WithRows(rows);
            needed = ArrivalEvaluator.Headroom(problem, plan, "the costs give no reason to hurry (raise cost.backlog), so");
        }

        return plan.ToPolicy(plan.Rows, ArrivalEvaluator.IfItDrains(problem, ArrivalEvaluator.Evaluate(problem, plan, needed)).Cost);
    }

    private ArrivalPlan Iterate()
    {
        int rounds = 0;
        do
        {
            Evaluate();
        }
        while (Improve() && ++rounds < MostRounds);
        return _plan;
    }

    private void Evaluate()
    {
        int states = _link.States;
        var chain = new ArrivalChain(_problem, _plan);
        for (int backlog = _plan.Rows; backlog >= 1; backlog--)
        {
            chain.Eliminate(backlog, backlog == _plan.Rows);
            for (int state = 0; state < states; state++)
            {
                _rise[backlog][state] = chain.Spent(state)[ArrivalChain.Cost];
                chain.NextStart(state).CopyTo(_falls[backlog].AsSpan(state * states));
            }
        }

        for (int backlog = 2; backlog <= _plan.Rows; backlog++)
        {
            double[] below = _rise[backlog - 1];
            for (int cell = 0; cell < states * states; cell++)
            {
                _rise[backlog][cell / states] += _falls[backlog][cell] * (below[cell % states] - below[0]);
            }
        }
    }

    /// <summary>Makes every packet's decisions the best for the values of the packets that follow. Returns whether any changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Improve()
    {
        int states = _link.States;

        // By attempts left less one, then state: J(b, d, i) - J(b - 1, D, i), for the backlog last visited.
        double[][] held = Vectors.Zeros(_problem.Queue.Deadline, states);
        double[] ended = new double[states], stake = new double[states], nextStake = new double[states];
        bool changed = false;
        for (int backlog = _plan.Rows; backlog >= 1; backlog--)
        {
            double arrival = backlog == _plan.Rows ? 0 : _problem.Queue.Arrival;
            double[] below = _rise[backlog - 1];
            for (int state = 0; state < states; state++)
            {
                ended[state] = ((1 - arrival) * (below[state] - below[0])) + (arrival * _rise[backlog][state]);
            }

            Array.Fill(stake, _problem.Costs.Drop);
            for (int attemptsLeft = 1; attemptsLeft <= held.Length; attemptsLeft++)
            {
                for (int state = 0; state < states; state++)
                {
                    (int action, double cost) = Cheapest(state, stake);
                    changed |= action != _plan[backlog, attemptsLeft, state];
                    _plan[backlog, attemptsLeft, state] = action;
                    double afterwards = Vectors.Dot(_link.Transition[state], ended);
                    double value = _problem.Costs.OfBacklog(backlog) + cost + afterwards - (below[state] - below[0]);
                    nextStake[state] = ((1 - arrival) * value) + (arrival * held[attemptsLeft - 1][state]);
                    held[attemptsLeft - 1][state] = value;
                }

                (stake, nextStake) = (nextStake, stake);
            }
        }

        return changed;
    }

    /// <summary>Given what a loss costs more than an ACK, by next state. Ties go to the lowest power.</summary>
    private (int Action, double Cost) Cheapest(int state, double[] stake)
    {
        (int Action, double Cost) best = (0, double.PositiveInfinity);
        for (int action = 0; action < _actionCosts.Length; action++)
        {
            double cost = _actionCosts[action] + Vectors.Dot(_link.Loss[action][state], stake);
            best = cost + (TieTolerance * Math.Abs(cost)) < best.Cost ? (action, cost) : best;
        }

        return best;
    }
}
