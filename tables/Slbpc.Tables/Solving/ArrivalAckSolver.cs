using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Solving;

/// <summary>
/// A policy for arrivals when only ACKs tell the state. It is good, but need not be optimal: <see cref="AckSolver"/> plans as if
/// nothing arrived, with each slot charged for the packet that may arrive in it. Each round is evaluated exactly, and the best is kept.
/// </summary>
internal static class ArrivalAckSolver
{
    private const int MostRounds = 4;

    public static Policy Solve(Problem problem)
    {
        ArrivalPlan best = ArrivalPlan.Fastest(problem);
        int headroom = ArrivalEvaluator.Headroom(problem, best, "even at full power");
        double least = ArrivalEvaluator.IfItDrains(problem, ArrivalEvaluator.Evaluate(problem, best, headroom)).Cost;
        for (int round = 0; round < MostRounds; round++)
        {
            int rows = ArrivalPlan.RowsFor(problem.Queue, headroom);
            var plan = ArrivalPlan.Of(AckSolver.Solve(problem with
            {
                Queue = problem.Queue with { Backlog = rows, Arrival = 0 },
                Costs = problem.Costs with { Backlog = new CostTerm(0, SlotCosts(problem, best, rows, headroom)) },
            }));
            if (TryEvaluate(problem, plan) is not { } tried || tried.Cost >= least)
            {
                break;
            }

            (best, least, headroom) = (plan, tried.Cost, Math.Max(headroom, tried.Headroom));
        }

        return best.ToPolicy(ArrivalPlan.RowsFor(problem.Queue, headroom), least);
    }

    /// <summary>Cb(b) plus the chance of an arrival times J(b + 1) - J(b), from b = 1.</summary>
    private static double[] SlotCosts(Problem problem, Rule rule, int rows, int headroom)
    {
        var chain = new ArrivalChain(problem, rule);
        var costs = new double[rows];
        double[] starts = chain.FirstStart();
        for (int above = rows + headroom; above > 1; above--)
        {
            chain.Eliminate(above, above == rows + headroom);
            var spent = new double[ArrivalChain.Figures];
            starts = chain.Descend(starts, spent);
            if (above - 1 <= rows)
            {
                costs[above - 2] = problem.Costs.OfBacklog(above - 1) + (problem.Queue.Arrival * spent[ArrivalChain.Cost]);
            }
        }

        return costs;
    }

    /// <summary>Null if the plan does not drain the queue.</summary>
    private static (double Cost, int Headroom)? TryEvaluate(Problem problem, ArrivalPlan plan)
    {
        try
        {
            int headroom = ArrivalEvaluator.Headroom(problem, plan);
            return (ArrivalEvaluator.IfItDrains(problem, ArrivalEvaluator.Evaluate(problem, plan, headroom)).Cost, headroom);
        }
        catch (UnsolvableException)
        {
            return null;
        }
    }
}
