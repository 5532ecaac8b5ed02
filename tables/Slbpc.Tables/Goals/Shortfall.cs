using System.Globalization;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Tables.Goals;

/// <summary>Says why a goal is out of reach, and what would help.</summary>
internal static class Shortfall
{
    /// <summary>A share as a percentage that is never rounded up, so that a miss does not read as the goal.</summary>
    public static string Percent(double share) =>
        (Math.Floor((share * 1e4) + 1e-9) / 100).ToString("0.##", CultureInfo.InvariantCulture) + "%";

    /// <summary>Null if full power meets the goal.</summary>
    /// <param name="profile">The profile.</param>
    /// <param name="goal">Its goal.</param>
    /// <param name="best">What the strongest level achieves with its queue.</param>
    /// <param name="fullPower">The same, with another queue.</param>
    /// <param name="linkAdvice">How to get a better link.</param>
    public static GoalOutOfReachException? Of(
        Profile profile, Goal goal, Forecast best, Func<QueueSpec, Forecast> fullPower, string linkAdvice)
    {
        if (goal.IsMetBy(best.Delivery, best.MeanDelaySlots))
        {
            return null;
        }

        List<string> remedies = [];
        if (best.Delivery < goal.Delivery)
        {
            int deadline = profile.Queue.Deadline;
            int enough = Enumerable.Range(deadline + 1, Limits.Deadline - deadline)
                .Where(longer => longer <= deadline + 12 || longer % 16 == 0)
                .FirstOrDefault(longer => Delivers(() => fullPower(profile.Queue with { Deadlines = [longer] }), goal));
            if (enough > 0)
            {
                remedies.Add($"raise queue.deadline to {enough}");
            }

            if (best.Delivery >= 1e-4)
            {
                remedies.Add(Invariant($"lower goal.delivery to {Math.Floor(best.Delivery * 1e4) / 1e4}"));
            }
        }

        if (best.MeanDelaySlots > goal.MeanDelaySlots)
        {
            remedies.Add(Invariant($"raise goal.mean_delay_slots to {Math.Ceiling(best.MeanDelaySlots * 100) / 100}"));
        }

        if (profile.Queue.Arrival > 0)
        {
            remedies.Add("lower queue.arrival");
        }

        remedies.Add(linkAdvice);
        string reachable = Invariant($"{Percent(best.Delivery)} delivery with a mean delay of {best.MeanDelaySlots:0.00} slots");
        return OutOfReach(profile, $"The best reachable, at full power, is {reachable}", remedies, best);
    }

    public static GoalOutOfReachException TableTooLarge(Profile profile, int leastBytes, Forecast fullPower, string advice) =>
        OutOfReach(profile, $"The smallest table reachable has {leastBytes} bytes", ["raise goal.table_bytes to that", advice], fullPower);

    private static GoalOutOfReachException OutOfReach(Profile profile, string limit, List<string> remedies, Forecast best) => new(
        profile.Path,
        $"the goal is out of reach. {limit}. What would help: {string.Join("; or ", remedies)}.",
        best.Delivery,
        best.MeanDelaySlots);

    private static bool Delivers(Func<Forecast> forecast, Goal goal)
    {
        try
        {
            return forecast().Delivery >= goal.Delivery;
        }
        catch (UnsolvableException)
        {
            // With arrivals, a longer deadline can stop the queue from draining.
            return false;
        }
    }
}
