using Slbpc.Tables.Models;

namespace Slbpc.Tables.Evaluation;

/// <summary>The expected totals of a run under any rule, without sampling.</summary>
internal static class ExactEvaluator
{
    /// <exception cref="UnsolvableException">The work is past the limit, or the queue does not drain under this rule.</exception>
    public static Totals Evaluate(Problem problem, Rule rule) =>
        problem.DrainsAgainstArrivals ? ArrivalEvaluator.Evaluate(problem, rule) : DrainEvaluator.Evaluate(problem, rule);
}
