using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Evaluation;

/// <summary>Evaluates a queue without arrivals by carrying the distribution of the state forward, a packet at a time.</summary>
internal sealed class DrainEvaluator : RuleOnLink
{
    // Probability by (previous level + 1, state heard), then true state. A sensing sender has one "state heard".
    private double[][] _mass;
    private double[][] _retrying;
    private double[][] _ended;
    private double _cost, _energy, _drops, _slots, _queuedSlots;

    private DrainEvaluator(Problem problem, Rule rule)
        : base(problem, rule)
    {
        int memories = HeardStates * (rule.RemembersLevel ? Link.Levels + 1 : 1);
        _mass = Vectors.Zeros(memories, Link.States);
        _retrying = Vectors.Zeros(memories, Link.States);
        _ended = Vectors.Zeros(memories, Link.States);
        Link.Initial.CopyTo(_ended[HeardStates - 1], 0);
    }

    public static Totals Evaluate(Problem problem, Rule rule)
    {
        QueueSpec queue = problem.Queue;
        var run = new DrainEvaluator(problem, rule);
        double levelsInUse = rule.RemembersLevel ? Math.Min(run.Link.Levels, queue.Deadline) : 1;
        UnsolvableException.ThrowIfOver(
            2 * levelsInUse * run.HeardStates * queue.Backlog * queue.Deadline * run.Link.States * run.Link.States,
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
            (int previous, int heard) = Math.DivRem(memory, HeardStates);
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
                Decision decision = Decide(backlog, attemptsLeft, state, heard, previous - 1);
                cost += Send(decision.Action, state, heard, mass * (1 - decision.OtherChance), attemptsLeft == 1);
                if (decision.OtherChance > 0)
                {
                    cost += Send(decision.Other, state, heard, mass * decision.OtherChance, attemptsLeft == 1);
                }
            }
        }

        _cost += cost + (slots * Problem.Costs.OfBacklog(backlog));
        _slots += slots;
        _queuedSlots += slots * backlog;
    }

    /// <summary>Returns the power and drop cost.</summary>
    private double Send(int action, int state, int heard, double mass, bool lastAttempt)
    {
        _energy += mass * Link.Energy[action];
        double[] ack = Link.Ack[action][state];
        if (IsSensed)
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

        int remembered = Rule.RemembersLevel ? action + 1 : 0;
        double[] afterLoss = lastAttempt ? _ended[HeardStates - 1] : _retrying[(remembered * HeardStates) + heard];
        Vectors.AddScaled(afterLoss, Link.Loss[action][state], mass);
        double drops = lastAttempt ? mass * Math.Max(0, 1 - Link.Success[action][state]) : 0;
        _drops += drops;
        return (mass * ActionCosts[action]) + (drops * Problem.Costs.Drop);
    }
}
