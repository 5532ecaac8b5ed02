using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator;

/// <summary>How one controller did.</summary>
public sealed class PolicyScore
{
    /// <param name="name">The controller.</param>
    /// <param name="batches">Its tallies; one empty one if it could not be run.</param>
    /// <param name="goal">The profile's goal, if any.</param>
    /// <param name="passes">How often the same slots were played, which adds nothing to what they prove.</param>
    internal PolicyScore(string name, Tally[] batches, Goal? goal, int passes = 1)
    {
        Name = name;
        Cost = Estimate.Of(batches, tally => tally.Cost / tally.Runs);
        Energy = Estimate.Of(batches, tally => tally.Energy / tally.Runs);
        Drops = Estimate.Of(batches, tally => (tally.Dropped + tally.Refused) / tally.Runs);
        Slots = Estimate.Of(batches, tally => tally.Slots / tally.Runs);
        EnergyPerDelivered = Estimate.Of(batches, tally => tally.EnergyPerDelivered);
        DelaySlots = Estimate.Of(batches, tally => tally.MeanDelaySlots);
        JitterSlots = Estimate.Of(batches, tally => tally.JitterSlots);

        // The rule of three: seeing no drop does not make the interval nothing.
        Estimate delivery = Estimate.Of(batches, tally => tally.Delivery);
        Delivery = new Estimate(delivery.Value, Math.Max(delivery.Ci95, Math.Min(1, 3.0 * passes / Tally.Sum(batches).Packets)));
        MeetsGoal = goal?.IsMetBy(Delivery.Value, DelaySlots.Value);
    }

    /// <summary>As the command line names it: <c>dp</c>, <c>max</c>, <c>atc</c> and so on.</summary>
    public string Name { get; }

    /// <summary>The setting that served a peer best, in words; otherwise null.</summary>
    public string? Setting { get; internal init; }

    /// <summary>The cost of one run, or of <c>queue.backlog</c> packets on a real link.</summary>
    public Estimate Cost { get; }

    /// <summary>The share of packets acknowledged.</summary>
    public Estimate Delivery { get; }

    /// <summary>In mJ of supply energy on a real link; in the profile's units of power otherwise.</summary>
    public Estimate EnergyPerDelivered { get; }

    /// <summary>The mean slots from a packet's joining the queue until it is acknowledged or dropped.</summary>
    public Estimate DelaySlots { get; }

    /// <summary>The standard deviation of the slots between one delivery and the next.</summary>
    public Estimate JitterSlots { get; }

    /// <summary>Null if the profile has no goal.</summary>
    public bool? MeetsGoal { get; internal set; }

    /// <summary>Per run, as <see cref="Cost"/> is.</summary>
    internal Estimate Energy { get; }

    internal Estimate Drops { get; }

    internal Estimate Slots { get; }

    /// <summary>For an abstract model: the same figures without sampling.</summary>
    internal Totals? Exact { get; init; }

    /// <summary>Whether it is one of the controllers in common use, tuned in hindsight.</summary>
    internal bool IsPeer { get; init; }
}
