using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Solving;

/// <summary>A policy under improvement: an action for every state, uncompressed. Backlogs past the last row use that row.</summary>
internal sealed class ArrivalPlan : Rule
{
    private readonly byte[] _actions;
    private readonly int _deadline;
    private readonly int _states;

    private ArrivalPlan(int rows, int deadline, int states, Func<int, int, int, int> actionAt)
    {
        Rows = rows;
        _deadline = deadline;
        _states = states;
        _actions = new byte[rows * deadline * states];
        for (int cell = 0; cell < _actions.Length; cell++)
        {
            _actions[cell] = (byte)actionAt((cell / states / deadline) + 1, (cell / states % deadline) + 1, cell % states);
        }
    }

    public int Rows { get; }

    public int this[int backlog, int attemptsLeft, int state]
    {
        get => _actions[Cell(backlog, attemptsLeft, state)];
        set => _actions[Cell(backlog, attemptsLeft, state)] = (byte)value;
    }

    /// <summary>The rows that a table needs, for the queue to pass its last one too seldom to matter.</summary>
    public static int RowsFor(QueueSpec queue, int headroom) =>
        Math.Min(Limits.Backlog, Math.Max(queue.Backlog + headroom, queue.Deadlines.Length));

    /// <summary>Always the level most likely to get through. If this cannot drain the queue, nothing can.</summary>
    public static ArrivalPlan Fastest(Problem problem)
    {
        LinkModel link = problem.Link;
        double Chance(int level, int state) => state < link.States ? link.Success[level][state] : link.Success[level].Sum();
        int Likeliest(int state) => Enumerable.Range(0, link.Levels).Reverse().MaxBy(level => Chance(level, state));
        return new ArrivalPlan(1, problem.Queue.Deadline, problem.KnownStates, (_, _, state) => Likeliest(state));
    }

    public static ArrivalPlan Of(Policy policy) =>
        new(policy.MaxBacklog, policy.Deadline, policy.States, (backlog, left, state) => policy[left, state].ValueAt(backlog));

    public ArrivalPlan WithRows(int rows) => new(rows, _deadline, _states, (backlog, left, state) => this[backlog, left, state]);

    public Policy ToPolicy(int rows, double cost)
    {
        var policy = new Policy(rows, _deadline, _states) { Cost = cost };
        for (int backlog = 1; backlog <= Math.Min(rows, Rows); backlog++)
        {
            for (int attemptsLeft = 1; attemptsLeft <= _deadline; attemptsLeft++)
            {
                for (int state = 0; state < _states; state++)
                {
                    policy[attemptsLeft, state].Append(backlog, this[backlog, attemptsLeft, state]);
                }
            }
        }

        return policy;
    }

    public override Decision Decide(int backlog, int attemptsLeft, int knownState, int previousLevel) =>
        new(this[backlog, attemptsLeft, knownState]);

    private int Cell(int backlog, int attemptsLeft, int state) =>
        ((((Math.Min(backlog, Rows) - 1) * _deadline) + attemptsLeft - 1) * _states) + state;
}
