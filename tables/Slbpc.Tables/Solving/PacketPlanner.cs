using System.Runtime.CompilerServices;
using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Solving;

/// <summary>What a packet's attempts cost.</summary>
/// <param name="Attempt">By rung, with the cost of the slot.</param>
/// <param name="Drop">When all have failed.</param>
internal sealed record PacketCosts(double[] Attempt, double Drop);

/// <summary>
/// Plans one packet on a link of one class. The true gain is the estimate plus an error that all the attempts share, so each loss
/// makes a deep fade likelier. A retry teaches nothing else, so the best policy is a sequence of rungs.
/// </summary>
internal sealed class PacketPlanner
{
    private const int MostRounds = 8;

    /// <summary>The shared error is summed at these many logistic scales. Fades, which are negative, matter far into the tail.</summary>
    private static readonly double[] Points = [.. Enumerable.Range(0, 24).Select(index => 3.5 - (0.625 * index))];

    /// <summary>The chances of a loss are tabulated at steps of a quarter of a dB, out to 150 dB each way.</summary>
    private const int StepsPerDb = 4;
    private const int MiddleStep = 150 * StepsPerDb;

    private readonly double[] _reachDb;
    private readonly double[] _weights;
    private readonly int[] _errorSteps;
    private readonly double[] _lossAtStep;

    /// <param name="reachDb">Of each rung.</param>
    /// <param name="prior">The shape of the errors.</param>
    /// <param name="spreadDb">The class's spread.</param>
    /// <param name="floor">The share of frames lost at any power.</param>
    public PacketPlanner(double[] reachDb, LinkPrior prior, double spreadDb, double floor)
    {
        double shared = prior.SharedError * spreadDb;
        double fresh = (prior.FreshError * spreadDb) + prior.EdgeDb;
        _reachDb = reachDb;
        _weights = Vectors.Normalised(Array.ConvertAll(Points, point => Logistic(point) * Logistic(-point)))!;
        _errorSteps = Array.ConvertAll(Points, point => (int)Math.Round(point * shared * StepsPerDb));
        _lossAtStep = [.. Enumerable.Range(-MiddleStep, (2 * MiddleStep) + 1)
            .Select(step => floor + ((1 - floor) * Logistic(-step / (fresh * StepsPerDb))))];
    }

    /// <summary>The chance of a loss at this estimate of the gain, by shared error and then rung.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[][] LossesAt(double gainDb)
    {
        double[][] losses = Vectors.Zeros(_errorSteps.Length, _reachDb.Length);
        for (int rung = 0; rung < _reachDb.Length; rung++)
        {
            int step = MiddleStep + (int)Math.Round((_reachDb[rung] + gainDb) * StepsPerDb);
            for (int point = 0; point < losses.Length; point++)
            {
                losses[point][rung] = _lossAtStep[Math.Clamp(step + _errorSteps[point], 0, 2 * MiddleStep)];
            }
        }

        return losses;
    }

    /// <summary>The chance that a first attempt gets through, by rung.</summary>
    public double[] Success(double[][] losses) =>
        [.. _reachDb.Select((_, rung) => 1 - Vectors.Dot(_weights, Array.ConvertAll(losses, byRung => byRung[rung])))];

    /// <summary>The expected cost of a plan: its rungs, first attempt first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost(double[][] losses, PacketCosts costs, ReadOnlySpan<int> plan)
    {
        double total = 0;
        for (int point = 0; point < losses.Length; point++)
        {
            double rest = costs.Drop;
            for (int attempt = plan.Length - 1; attempt >= 0; attempt--)
            {
                rest = costs.Attempt[plan[attempt]] + (losses[point][plan[attempt]] * rest);
            }

            total += _weights[point] * rest;
        }

        return total;
    }

    /// <summary>Improves a copy of a plan, one attempt at a time, until no single change helps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Improve(double[][] losses, PacketCosts costs, int[] start)
    {
        int[] plan = [.. start];
        double[][] reached = Vectors.Zeros(plan.Length, losses.Length);
        double[] rest = new double[losses.Length];
        double[] byRung = new double[_reachDb.Length];
        bool changed = true;
        for (int round = 0; round < MostRounds && changed; round++)
        {
            changed = false;
            FillChancesOfReaching(losses, plan, reached);
            Array.Fill(rest, costs.Drop);
            for (int attempt = plan.Length - 1; attempt >= 0; attempt--)
            {
                Array.Clear(byRung);
                Vectors.AddScaled(byRung, costs.Attempt, reached[attempt].Sum());
                for (int point = 0; point < losses.Length; point++)
                {
                    Vectors.AddScaled(byRung, losses[point], reached[attempt][point] * rest[point]);
                }

                int best = Array.IndexOf(byRung, byRung.Min());
                changed |= best != plan[attempt];
                plan[attempt] = best;
                for (int point = 0; point < losses.Length; point++)
                {
                    rest[point] = costs.Attempt[best] + (losses[point][best] * rest[point]);
                }
            }
        }

        return plan;
    }

    private static double Logistic(double x) => 1 / (1 + Math.Exp(-x));

    private void FillChancesOfReaching(double[][] losses, int[] plan, double[][] reached)
    {
        _weights.CopyTo(reached[0], 0);
        for (int attempt = 1; attempt < plan.Length; attempt++)
        {
            for (int point = 0; point < losses.Length; point++)
            {
                reached[attempt][point] = reached[attempt - 1][point] * losses[point][plan[attempt - 1]];
            }
        }
    }
}
