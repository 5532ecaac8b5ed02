using System.Runtime.CompilerServices;
using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Evaluation;

/// <summary>
/// The equations of a queue with arrivals under one rule, eliminated a backlog at a time from the top.
/// The backlog only ever falls by one, and then a fresh packet starts. So from any state, all that matters is
/// what is spent until that first fall, and how that fresh packet starts: one row of numbers.
/// </summary>
internal sealed class ArrivalChain : RuleOnLink
{
    /// <summary>A row begins with these expected sums.</summary>
    public const int Cost = 0, Energy = 1, Drops = 2, Slots = 3, QueuedSlots = 4, Figures = 5;

    // After the figures a row has the chance of each start at this backlog, then from _below on, at one less.
    private readonly int _below;
    private readonly double[][] _fresh;

    // By attempts left less one, then (previous level, state heard, true state): this backlog, and the one above.
    private double[][][] _retries;
    private double[][][] _above;
    private double _arrival;

    public ArrivalChain(Problem problem, Rule rule)
        : base(problem, rule)
    {
        int starts = StartsOf(problem);
        _below = Figures + starts;
        _fresh = Vectors.Zeros(starts, _below + starts);
        int rows = RetriesOf(problem, rule);
        double[][][] Retries() => [.. Enumerable.Range(1, problem.Queue.Deadline - 1).Select(_ => Vectors.Zeros(rows, _below + starts))];
        _retries = Retries();
        _above = Retries();
    }

    /// <summary>The ways for a packet to start: in each state, and with ACK feedback in each state unheard.</summary>
    public int Starts => _fresh.Length;

    /// <summary>The multiplications of one <see cref="Eliminate"/>.</summary>
    public static double Work(Problem problem, Rule rule)
    {
        double starts = StartsOf(problem);
        double rows = starts + ((problem.Queue.Deadline - 1.0) * RetriesOf(problem, rule));
        return rows * (Figures + (2 * starts)) * ((2 * problem.Link.States) + starts);
    }

    /// <summary>The distribution of the first packet's start.</summary>
    public double[] FirstStart() => [.. new double[Starts - Link.States], .. Link.Initial];

    /// <summary>The expected figures from a start at the backlog just eliminated, until the queue first falls below it.</summary>
    public ReadOnlySpan<double> Spent(int start) => _fresh[start].AsSpan(0, Figures);

    /// <summary>The distribution of the start that follows that fall.</summary>
    public ReadOnlySpan<double> NextStart(int start) => _fresh[start].AsSpan(_below);

    /// <summary>Carries a distribution of starts down one backlog, adding what is spent on the way.</summary>
    public double[] Descend(double[] starts, double[] spent)
    {
        var next = new double[Starts];
        for (int start = 0; start < next.Length; start++)
        {
            if (starts[start] > 0)
            {
                Vectors.AddScaled(spent, Spent(start), starts[start]);
                Vectors.AddScaled(next, NextStart(start), starts[start]);
            }
        }

        return next;
    }

    /// <summary>Call for each backlog in falling order. The first is the top, where arrivals are turned away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Eliminate(int backlog, bool isTop)
    {
        _arrival = isTop ? 0 : Problem.Queue.Arrival;
        (_retries, _above) = (_above, _retries);
        int states = Link.States;
        for (int attemptsLeft = 1; attemptsLeft <= _retries.Length; attemptsLeft++)
        {
            double[][] rows = _retries[attemptsLeft - 1];
            for (int index = 0; index < rows.Length; index++)
            {
                (int memory, int state) = Math.DivRem(index, states);
                Fill(rows[index], backlog, attemptsLeft, state, memory % HeardStates, memory / HeardStates);
                MixArrival(_above[attemptsLeft - 1][index], rows[index]);
            }
        }

        for (int start = 0; start < _fresh.Length; start++)
        {
            int heard = Math.Min(start, HeardStates - 1);
            Fill(_fresh[start], backlog, Problem.Queue.DeadlineAt(backlog), start % states, heard, Rule.FirstAttempt);
        }

        SolveFresh();
        foreach (double[][] rows in _retries)
        {
            foreach (double[] row in rows)
            {
                for (int start = 0; start < _fresh.Length; start++)
                {
                    Substitute(row, start);
                }

                // "One less" here is "this backlog" to the next call.
                row.AsSpan(_below).CopyTo(row.AsSpan(Figures));
                row.AsSpan(_below).Clear();
            }
        }
    }

    private static int StartsOf(Problem problem) => problem.Link.States * (problem.Feedback == Feedback.Sensed ? 1 : 2);

    private static int RetriesOf(Problem problem, Rule rule) =>
        (rule.RemembersLevel ? problem.Link.Levels : 1) * problem.HeardStates * problem.Link.States;

    /// <summary>Turns the row from the backlog above into what follows a loss here, with an arrival or without.</summary>
    private void MixArrival(double[] above, double[] here)
    {
        for (int column = 0; column < above.Length; column++)
        {
            above[column] = (_arrival * above[column]) + ((1 - _arrival) * here[column]);
        }
    }

    private void Fill(double[] row, int backlog, int attemptsLeft, int state, int heard, int previousLevel)
    {
        Array.Clear(row);
        row[Cost] = Problem.Costs.OfBacklog(backlog);
        row[Slots] = 1;
        row[QueuedSlots] = backlog;
        Decision decision = Decide(backlog, attemptsLeft, state, heard, previousLevel);
        Send(row, decision.Action, 1 - decision.OtherChance, attemptsLeft, state, heard);
        if (decision.OtherChance > 0)
        {
            Send(row, decision.Other, decision.OtherChance, attemptsLeft, state, heard);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Send(double[] row, int action, double chance, int attemptsLeft, int state, int heard)
    {
        row[Cost] += chance * ActionCosts[action];
        row[Energy] += chance * Link.Energy[action];
        double[] ack = Link.Ack[action][state];
        double[] loss = Link.Loss[action][state];
        int retry = (((Rule.RemembersLevel ? action : 0) * HeardStates) + heard) * ack.Length;
        for (int next = 0; next < ack.Length; next++)
        {
            End(row, next, chance * ack[next]);
            double lost = chance * loss[next];
            if (attemptsLeft == 1)
            {
                End(row, Starts - ack.Length + next, lost);
                row[Drops] += lost;
                row[Cost] += lost * Problem.Costs.Drop;
            }
            else if (lost > 0)
            {
                Vectors.AddScaled(row, _above[attemptsLeft - 2][retry + next], lost);
            }
        }
    }

    private void End(double[] row, int start, double chance)
    {
        row[Figures + start] += chance * _arrival;
        row[_below + start] += chance * (1 - _arrival);
    }

    /// <summary>
    /// Gauss-Jordan elimination of the starts at this backlog. A pivot is the sum of the other chances rather than
    /// one less its own (Grassmann, Taksar and Heyman), so nothing is subtracted and a slow drain keeps its digits.
    /// </summary>
    private void SolveFresh()
    {
        for (int start = 0; start < _fresh.Length; start++)
        {
            double[] pivot = _fresh[start];
            pivot[Figures + start] = 0;
            double leaves = 0;
            for (int column = Figures; column < pivot.Length; column++)
            {
                leaves += pivot[column];
            }

            for (int column = 0; column < pivot.Length; column++)
            {
                pivot[column] /= leaves;
            }

            foreach (double[] row in _fresh)
            {
                Substitute(row, start);
            }
        }
    }

    private void Substitute(double[] row, int start)
    {
        double chance = row[Figures + start];
        if (chance > 0)
        {
            row[Figures + start] = 0;
            Vectors.AddScaled(row, _fresh[start], chance);
        }
    }
}
