using Slbpc.Tables.Evaluation;

namespace Slbpc.Paper;

/// <summary>One controller at one value of K, or of alpha.</summary>
/// <param name="Policy">The controller's name.</param>
/// <param name="Parameter">K, or alpha for the detailed simulation's AVG.</param>
/// <param name="Exact">Its expected totals.</param>
/// <param name="Batches">Its sampled runs; none at a point that only smooths a curve.</param>
internal sealed record Trial(string Policy, double Parameter, Totals Exact, Tally[] Batches)
{
    public bool IsSampled => Batches.Length > 0;
}
