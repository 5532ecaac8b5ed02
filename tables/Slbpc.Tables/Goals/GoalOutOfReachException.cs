namespace Slbpc.Tables;

/// <summary>No table meets the profile's goal. The message gives the best that is reachable and what would help.</summary>
public sealed class GoalOutOfReachException : Exception
{
    internal GoalOutOfReachException(string file, string problem, double bestDelivery, double bestMeanDelaySlots)
        : base($"{file}: {problem}")
    {
        BestDelivery = bestDelivery;
        BestMeanDelaySlots = bestMeanDelaySlots;
    }

    /// <summary>The share of packets delivered at full power.</summary>
    public double BestDelivery { get; }

    /// <summary>The mean delay at full power.</summary>
    public double BestMeanDelaySlots { get; }
}
