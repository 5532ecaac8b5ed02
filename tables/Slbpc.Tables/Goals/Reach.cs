using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tables.Goals;

/// <summary>A real link's goal is within reach if the strongest rung meets it over the whole recording.</summary>
internal static class Reach
{
    /// <summary>Why it is not; null if it is.</summary>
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
