using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tables.Goals;

/// <summary>A real link's goal is within reach if the strongest rung meets it over the whole recording.</summary>
internal static class Reach
{
    /// <summary>
    /// The slots that a log needs before a goal can be promised from it. By the rule of three it must have room for three events that
    /// would use up the goal's drops, and an event is a short outage, not one packet. Infinite for a goal of 1.
    /// </summary>
    public static double SlotsToPromise(Goal goal, QueueSpec queue)
    {
        const double Events = 3, OutageSlots = 5, Halves = 2;
        double slotsForPackets = Halves / (queue.Arrival > 0 ? queue.Arrival : 1);
        return Math.Ceiling((Events * Math.Max(OutageSlots, slotsForPackets) / (1 - goal.Delivery)) - 1e-6);
    }

    /// <summary>Why a goal is out of reach; null if it is not.</summary>
    public static GoalOutOfReachException? Miss(Profile profile, Goal goal, ISlotSource recording)
    {
        int highestDbm = recording.Radio.Dbm[^1];
        string advice = profile.Channel is LoggedChannel logged && logged.Log.Attempts.Max(attempt => attempt.TxDbm) < highestDbm + 1
            ? "improve the link and log it again, since a logged loss stays lost at any power that the log has not tried"
            : $"raise radio.max_dbm above {highestDbm}, if the radio and the law allow; or improve the link";
        Scenario scenario = Scenario.Of(profile);
        Forecast FullPower(QueueSpec queue) =>
            Forecast.Of(new Replayer(recording, Range.All, scenario with { Queue = queue }, seed: 0).PlayStrongest());
        return Shortfall.Of(profile, goal, FullPower(profile.Queue), FullPower, advice);
    }
}
