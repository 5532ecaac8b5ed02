using System.Buffers;
using System.Runtime.CompilerServices;
using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;

namespace Slbpc.Tables.Fitting;

/// <summary>
/// Policy iteration on a noise trace itself, from the fitted model's optimum. Real bursts last longer than a Markov chain's:
/// a packet that has waited five slots is probably in a long one, which the trace shows and the chain cannot.
/// </summary>
/// <param name="states">The state read before each slot.</param>
/// <param name="samples">The noise that each slot's frame meets, as a row of <paramref name="success"/>.</param>
/// <param name="success">By sample, then action.</param>
internal sealed class TracePolish(byte[] states, short[] samples, double[][] success)
{
    private const int Rounds = 8;

    /// <summary>A cell that fewer packets pass through keeps the model's action.</summary>
    private const double FewestVisits = 50;

    /// <summary>A policy that depends on the backlog is returned as it is.</summary>
    public Policy Improve(Problem problem, Policy policy)
    {
        if (problem.LastDistinctBacklog() > 1)
        {
            return policy;
        }

        int deadline = problem.Queue.DeadlineAt(1);
        int[] actions =
        [
            .. from state in Enumerable.Range(0, policy.States)
               from left in Enumerable.Range(1, deadline)
               select policy[left, state].ValueAt(1),
        ];
        double[] slotCosts = Array.ConvertAll(problem.ActionCosts(), cost => cost + problem.Costs.OfBacklog(1));
        float[] visits = ArrayPool<float>.Shared.Rent(states.Length * deadline);
        int[] best = actions;
        double least = double.PositiveInfinity;
        for (int round = 0; round <= Rounds; round++)
        {
            // Cells changed together can overshoot, so a round changes every other attempt, and the best round is kept.
            double packetCost = Forward(actions, deadline, slotCosts, problem.Costs.Drop, visits);
            (best, least) = packetCost < least ? (actions, packetCost) : (best, least);
            if (round < Rounds)
            {
                int[] greedy = Backward(actions, deadline, slotCosts, problem.Costs.Drop, visits, packetCost);
                actions = [.. actions.Select((action, cell) => cell % deadline % 2 == round % 2 ? greedy[cell] : action)];
            }
        }

        ArrayPool<float>.Shared.Return(visits);
        var improved = new Policy(policy.MaxBacklog, policy.Deadline, policy.States);
        for (int state = 0; state < policy.States; state++)
        {
            for (int left = 1; left <= policy.Deadline; left++)
            {
                improved[left, state].Append(1, best[(state * deadline) + Math.Min(left, deadline) - 1]);
            }
        }

        return improved;
    }

    /// <summary>Fills in the chance of each number of attempts left in each slot, and returns the mean cost of a packet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Forward(int[] actions, int deadline, double[] slotCosts, double dropCost, float[] visits)
    {
        double[] mass = Vectors.Unit(deadline, deadline - 1);
        double cost = 0, packets = 0;
        for (int slot = 0; slot < states.Length; slot++)
        {
            double[] chances = success[samples[slot]];
            double ended = 0;
            for (int attempt = 0; attempt < deadline; attempt++)
            {
                int action = actions[(states[slot] * deadline) + attempt];

                // Flushed, as denormal numbers are very slow.
                double here = mass[attempt] < 1e-12 ? 0 : mass[attempt];
                double lost = here * (1 - chances[action]);
                visits[(slot * deadline) + attempt] = (float)here;
                cost += (here * slotCosts[action]) + (attempt == 0 ? lost * dropCost : 0);
                ended += attempt == 0 ? here : here - lost;
                if (attempt > 0)
                {
                    mass[attempt - 1] = lost;
                }
            }

            mass[^1] = ended;
            packets += ended;
        }

        return cost / packets;
    }

    /// <summary>Gives each cell the action that would have cost least over the slots in which it was visited.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Backward(int[] actions, int deadline, double[] slotCosts, double dropCost, float[] visits, double packetCost)
    {
        // By cell: its visits, and what an ACK would have saved, by the sample met.
        var visited = new double[actions.Length];
        double[][] stakes = Vectors.Zeros(actions.Length, success.Length);
        var values = new double[deadline];
        for (int slot = states.Length - 1; slot >= 0; slot--)
        {
            double[] chances = success[samples[slot]];
            double afterAck = values[^1] - packetCost;
            for (int attempt = deadline - 1; attempt >= 0; attempt--)
            {
                int cell = (states[slot] * deadline) + attempt;
                double stake = attempt == 0 ? dropCost : values[attempt - 1] - afterAck;
                visited[cell] += visits[(slot * deadline) + attempt];
                stakes[cell][samples[slot]] += visits[(slot * deadline) + attempt] * stake;
                values[attempt] = slotCosts[actions[cell]] + afterAck + ((1 - chances[actions[cell]]) * stake);
            }
        }

        return [.. actions.Select((action, cell) =>
            visited[cell] < FewestVisits ? action : Cheapest(slotCosts, visited[cell], stakes[cell]))];
    }

    private int Cheapest(double[] slotCosts, double visited, double[] stakes)
    {
        double[] costs = Array.ConvertAll(slotCosts, cost => cost * visited);
        for (int sample = 0; sample < stakes.Length; sample++)
        {
            Vectors.AddScaled(costs, success[sample], -stakes[sample]);
        }

        return Array.IndexOf(costs, costs.Min());
    }
}
