using Slbpc.Emulator.Comparing;
using Slbpc.Tables.Evaluation;

namespace Slbpc.Emulator;

/// <summary>How one controller did. Over several links, energy and battery life are geometric means, and the rest plain means.</summary>
public sealed class PolicyScore
{
    /// <param name="name">The controller.</param>
    /// <param name="results">What it did; one empty tally if it could not be run.</param>
    /// <param name="evidence">How many different packets that rests on.</param>
    internal PolicyScore(string name, Results results, double evidence)
    {
        Name = name;
        Results = results;
        Cost = results.Of(Results.Cost);
        Energy = results.Mean(tally => tally.Energy / tally.Runs);
        Drops = results.Mean(tally => (tally.Dropped + tally.Refused) / tally.Runs);
        Slots = results.Mean(tally => tally.Slots / tally.Runs);
        EnergyPerDelivered = results.Of(Results.EnergyPerDelivered);
        DelaySlots = results.Of(Results.DelaySlots);
        JitterSlots = results.Mean(tally => tally.JitterSlots);

        // The rule of three: seeing no drop does not make the interval nothing.
        Estimate delivery = results.Of(Results.Delivery);
        Delivery = new Estimate(delivery.Value, Math.Max(delivery.Ci95, Math.Min(1, 3 / evidence)));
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

    /// <summary>Null if the profile has no goal, or if the log cannot tell.</summary>
    public bool? MeetsGoal { get; internal init; }

    /// <summary>How long the battery lasts; null if the profile has no <c>[node]</c>.</summary>
    public double? BatteryDays => Battery?.Days;

    internal BatteryLife? Battery { get; init; }

    internal Results Results { get; }

    /// <summary>Per run, as <see cref="Cost"/> is.</summary>
    internal Estimate Energy { get; }

    internal Estimate Drops { get; }

    internal Estimate Slots { get; }

    /// <summary>For an abstract model: the same figures without sampling.</summary>
    internal Totals? Exact { get; init; }

    /// <summary>Whether it is one of the controllers in common use, tuned in hindsight.</summary>
    internal bool IsPeer { get; init; }
}
