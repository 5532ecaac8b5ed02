using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Models;

/// <summary>A link, a queue and costs: what a solver turns into a policy.</summary>
internal sealed record Problem(LinkModel Link, Feedback Feedback, QueueSpec Queue, Costs Costs)
{
    /// <summary>What a user can lower when a problem is too large.</summary>
    public const string SizeKeys = "queue.backlog, queue.deadline, or the number of states or levels";

    /// <summary>True on a real link, whose traffic goes on after the queue empties. The paper's run ends there.</summary>
    public bool Endless { get; init; }

    /// <summary>True if the runtime will send at the strongest level after a drop.</summary>
    public bool FadeGuard { get; init; }

    /// <summary>The states that a controller tells apart: with ACK feedback, one more for having heard nothing.</summary>
    public int KnownStates => Link.States + (Feedback == Feedback.Ack ? 1 : 0);

    /// <summary>What a sender can remember of its last ACK. One that senses has no use for it.</summary>
    public int HeardStates => Feedback == Feedback.Sensed ? 1 : KnownStates;

    /// <summary>True for the paper's run with arrivals, which has solvers and an evaluator of its own.</summary>
    public bool DrainsAgainstArrivals => Queue.Arrival > 0 && !Endless;

    /// <summary>Cp, by action. A tabulated cost charges nothing for waiting.</summary>
    public double[] ActionCosts()
    {
        var costs = new double[Link.Actions];
        for (int action = 0; action < costs.Length; action++)
        {
            costs[action] = Costs.Power.Values is not { } values ? Costs.Power.Slope * Link.Energy[action]
                : action < Link.Levels ? values[action] : 0;
        }

        return costs;
    }

    /// <summary>The backlog from which neither Cb nor D changes any more, or B.</summary>
    public int LastDistinctBacklog() => Math.Min(Queue.Backlog, Math.Max(Costs.LastDistinctBacklog, Queue.Deadlines.Length));
}
