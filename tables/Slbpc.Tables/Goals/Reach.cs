using Slbpc.Tables.Fitting;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tables.Goals;

/// <summary>A real link's goal is within reach if full power meets it over the whole recording.</summary>
internal static class Reach
{
    /// <summary>Why it is not; null if it is.</summary>
    public static GoalOutOfReachException? Miss(Profile profile, Goal goal, Recording recording)
    {
        var radio = recording.Radio;
        string advice = profile.Channel is LoggedChannel logged && logged.Log.Attempts.Max(attempt => attempt.TxDbm) < radio.Dbm[^1] + 1
            ? "improve the link and log it again, since a logged loss stays lost at any power that the log has not tried"
            : $"raise radio.max_dbm above {radio.Dbm[^1]}, if the radio and the law allow; or improve the link";
        Forecast FullPower(QueueSpec queue) => Forecast.Of(new Replayer(recording, Range.All, queue, seed: 0).Play(new FixedLevel(queue, radio.Dbm.Length - 1)));
        return Shortfall.Of(profile, goal, FullPower(profile.Queue), FullPower, advice);
    }
}
