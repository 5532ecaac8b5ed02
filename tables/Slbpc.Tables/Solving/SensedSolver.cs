using System.Numerics;
using System.Runtime.CompilerServices;
using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Solving;

/// <summary>
/// The exact optimum when the state is known before each slot: one pass in rising backlog and attempts left.
/// J grows like B squared while decisions hang on small differences, so values are carried relative to the previous backlog.
/// </summary>
internal sealed class SensedSolver
{
    private const int MostSettlingPackets = 300;
    private const double SettledChange = 1e-5;
    private const double TieTolerance = 1e-12;

    private readonly Problem _problem;
    private readonly int _states;
    private readonly int _width;
    private readonly double[] _actionCosts;
    private readonly LaneMatrix _transition;
    private readonly LaneMatrix? _ack;
    private readonly double[] _success;

    // J(b - 1, D, i), less _offset.
    private readonly double[] _previous;
    private readonly double[] _previousAhead;
    private readonly double[] _fresh;

    // What a loss costs more than an ACK, by next state; its mean by state; and the part that each action saves.
    private readonly double[] _stake;
    private readonly double[] _stakeAhead;
    private readonly double[] _saved;

    // By attempts left, then state. Doubles, to share lanes with the costs.
    private readonly double[][] _actions;
    private double _offset;

    private SensedSolver(Problem problem)
    {
        LinkModel link = problem.Link;
        _problem = problem;
        _states = link.States;
        _width = LaneMatrix.Padded(_states);
        _actionCosts = problem.ActionCosts();
        _transition = new LaneMatrix(_states, _states, (state, next) => link.Transition[state][next]);
        _ack = link.OutcomeIsIndependent ? null : new LaneMatrix(
            link.Actions * _width, _states, (row, next) => row % _width < _states ? link.Ack[row / _width][row % _width][next] : 0);
        _success = new double[link.Actions * _width];
        for (int action = 0; action < link.Actions; action++)
        {
            link.Success[action].CopyTo(_success, action * _width);
        }

        _saved = new double[_success.Length];
        _previous = new double[_width];
        _previousAhead = new double[_width];
        _fresh = new double[_width];
        _stake = new double[_width];
        _stakeAhead = new double[_width];
        _actions = Vectors.Zeros(problem.Queue.Deadline, _width);
    }

    public static Policy Solve(Problem problem)
    {
        LinkModel link = problem.Link;
        int rows = problem.Endless ? problem.LastDistinctBacklog() : problem.Queue.Backlog;
        double stepWork = link.States * (link.OutcomeIsIndependent ? link.States + link.Actions : (double)link.States * link.Actions);
        double work = stepWork * rows * problem.Queue.Deadline;
        UnsolvableException.ThrowIfOver(work, Limits.SolverWork, "solving this model", Problem.SizeKeys);

        var solver = new SensedSolver(problem);
        if (problem.Endless)
        {
            solver.Settle();
        }

        var policy = new Policy(problem.Queue.Backlog, problem.Queue.Deadline, link.States);
        for (int backlog = 1; backlog <= rows; backlog++)
        {
            solver.SolveRow(backlog, policy);
        }

        policy.Cost = problem.Endless ? null : solver._offset + Vectors.Dot(link.Initial, solver._previous);
        return policy;
    }

    /// <summary>Relative value iteration, so that the last packet of a queue is not treated as the last ever.</summary>
    private void Settle()
    {
        for (int packet = 0; packet < MostSettlingPackets; packet++)
        {
            double[] before = _previous[.._states];
            SolveRow(1, null);
            if (before.Select((value, state) => Math.Abs(value - _previous[state])).Max() <= SettledChange * _actionCosts.Max())
            {
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveRow(int backlog, Policy? policy)
    {
        double backlogCost = _problem.Costs.OfBacklog(backlog);
        int deadline = _problem.Queue.DeadlineAt(backlog);
        _transition.Multiply(_previous, _previousAhead);
        _stake.AsSpan().Fill(_problem.Costs.Drop);
        for (int attemptsLeft = 1; attemptsLeft <= _actions.Length; attemptsLeft++)
        {
            double[] actions = _actions[attemptsLeft - 1];
            if ((Step(backlogCost, actions) || backlog == 1) && policy != null)
            {
                for (int state = 0; state < _states; state++)
                {
                    policy[attemptsLeft, state].Append(backlog, (int)actions[state]);
                }
            }

            if (attemptsLeft == deadline)
            {
                _stake.AsSpan().CopyTo(_fresh);
            }
        }

        double shift = _previous[0] + _fresh[0];
        _offset += shift;
        for (int state = 0; state < _states; state++)
        {
            _previous[state] = _previous[state] + _fresh[state] - shift;
        }
    }

    /// <summary>One Bellman step, from the stake of a loss to the stake one attempt earlier. Returns whether an action changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(double backlogCost, double[] actions)
    {
        _transition.Multiply(_stake, _stakeAhead);
        _ack?.Multiply(_stake, _saved);
        bool independent = _ack == null;
        double[] costs = _actionCosts;
        Span<Vector<double>> stake = LaneMatrix.Lanes(_stake);
        Span<Vector<double>> chosen = LaneMatrix.Lanes(actions);
        Span<Vector<double>> stakeAhead = LaneMatrix.Lanes(_stakeAhead);
        Span<Vector<double>> previous = LaneMatrix.Lanes(_previous);
        Span<Vector<double>> previousAhead = LaneMatrix.Lanes(_previousAhead);
        Span<Vector<double>> saved = LaneMatrix.Lanes(independent ? _success : _saved);
        bool changed = false;
        for (int block = 0; block < stake.Length; block++)
        {
            Vector<double> scale = independent ? stakeAhead[block] : Vector<double>.One;
            Vector<double> tie = Vector.Abs(stakeAhead[block]) * TieTolerance;
            Vector<double> least = new Vector<double>(costs[0]) - (saved[block] * scale);
            Vector<double> best = Vector<double>.Zero;
            Vector<double> candidate = Vector<double>.Zero;
            for (int action = 1, at = block + stake.Length; action < costs.Length; action++, at += stake.Length)
            {
                Vector<double> cost = new Vector<double>(costs[action]) - (saved[at] * scale);
                Vector<long> better = Vector.LessThan(cost + tie, least);
                candidate += Vector<double>.One;
                least = Vector.ConditionalSelect(better, cost, least);
                best = Vector.ConditionalSelect(better, candidate, best);
            }

            changed |= best != chosen[block];
            chosen[block] = best;
            stake[block] = new Vector<double>(backlogCost) + least + stakeAhead[block] + (previousAhead[block] - previous[block]);
        }

        return changed;
    }
}
