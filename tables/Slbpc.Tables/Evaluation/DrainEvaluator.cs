using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Evaluation;

/// <summary>Evaluates a queue without arrivals by carrying the distribution of the state forward, a packet at a time.</summary>
internal sealed class DrainEvaluator
{
    private readonly Problem _problem;
    private readonly Rule _rule;
    private readonly LinkModel _link;
    private readonly double[] _actionCosts;
    private readonly bool _sensed;

    // Probability by (previous level + 1, state heard), then true state. A sensing sender has one "state heard".
    private readonly int _heardStates;
    private double[][] _mass;
    private double[][] _retrying;
    private double[][] _ended;
    private double _cost, _energy, _drops, _slots, _queuedSlots;

    private DrainEvaluator(Problem problem, Rule rule)
    {
        _problem = problem;
        _rule = rule;
        _link = problem.Link;
        _actionCosts = problem.ActionCosts();
        _sensed = problem.Feedback == Feedback.Sensed;
        _heardStates = problem.HeardStates;
        int memories = _heardStates * (rule.RemembersLevel ? _link.Levels + 1 : 1);
        _mass = Vectors.Zeros(memories, _link.States);
        _retrying = Vectors.Zeros(memories, _link.States);
        _ended = Vectors.Zeros(memories, _link.States);
        _link.Initial.CopyTo(_ended[_heardStates - 1], 0);
    }

    public static Totals Evaluate(Problem problem, Rule rule)
    {
        QueueSpec queue = problem.Queue;
        var run = new DrainEvaluator(problem, rule);
        double levelsInUse = rule.RemembersLevel ? Math.Min(run._link.Levels, queue.Deadline) : 1;
        UnsolvableException.ThrowIfOver(
            2 * levelsInUse * run._heardStates * queue.Backlog * queue.Deadline * run._link.States * run._link.States,
            Limits.SolverWork,
            "the exact evaluation",
            "queue.backlog, queue.deadline, or the number of states");
        for (int backlog = queue.Backlog; backlog >= 1; backlog--)
        {
            (run._mass, run._ended) = (run._ended, run._mass);
            for (int attemptsLeft = queue.DeadlineAt(backlog); attemptsLeft >= 1; attemptsLeft--)
            {
                run.Slot(backlog, attemptsLeft);
                (run._mass, run._retrying) = (run._retrying, run._mass);
            }
        }

        return new Totals(run._cost, run._energy, run._drops, run._slots, queue.Backlog, run._queuedSlots);
    }

    /// <summary>Moves all of the mass on, leaving zeros behind.</summary>
    private void Slot(int backlog, int attemptsLeft)
    {
        double slots = 0;
        double cost = 0;
        for (int memory = 0; memory < _mass.Length; memory++)
        {
            (int previous, int heard) = Math.DivRem(memory, _heardStates);
            double[] masses = _mass[memory];
            for (int state = 0; state < masses.Length; state++)
            {
                double mass = masses[state];
                if (mass == 0)
                {
                    continue;
                }

                masses[state] = 0;
                slots += mass;
                Decision decision = _rule.Decide(backlog, attemptsLeft, _sensed ? state : heard, previous - 1);
                cost += Send(decision.Action, state, heard, mass * (1 - decision.OtherChance), attemptsLeft == 1);
                if (decision.OtherChance > 0)
                {
                    cost += Send(decision.Other, state, heard, mass * decision.OtherChance, attemptsLeft == 1);
                }
            }
        }

        _cost += cost + (slots * _problem.Costs.OfBacklog(backlog));
        _slots += slots;
        _queuedSlots += slots * backlog;
    }

    /// <summary>Returns the power and drop cost.</summary>
    private double Send(int action, int state, int heard, double mass, bool lastAttempt)
    {
        _energy += mass * _link.Energy[action];
        double[] ack = _link.Ack[action][state];
        if (_sensed)
        {
            Vectors.AddScaled(_ended[0], ack, mass);
        }
        else
        {
            for (int next = 0; next < ack.Length; next++)
            {
                _ended[next][next] += mass * ack[next];
            }
        }

        int remembered = _rule.RemembersLevel ? action + 1 : 0;
        Vectors.AddScaled(lastAttempt ? _ended[_heardStates - 1] : _retrying[(remembered * _heardStates) + heard], _link.Loss[action][state], mass);
        double drops = lastAttempt ? mass * Math.Max(0, 1 - _link.Success[action][state]) : 0;
        _drops += drops;
        return (mass * _actionCosts[action]) + (drops * _problem.Costs.Drop);
    }
}
