using Slbpc.Tables.Fitting;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tables.Goals;

/// <summary>A real link's goal is within reach if full power meets it over the whole recording.</summary>
internal static class Reach
{
    /// <exception cref="GoalOutOfReachException">It is not.</exception>
    public static void Check(Profile profile, Goal goal, Recording recording)
    {
        var radio = recording.Radio;
        string advice = recording is LogRecording
            ? "improve the link and log it again, since a logged loss stays lost at any power that the log has not tried"
            : $"allow more than {radio.Dbm[^1]} dBm, or lower the path loss";
        Forecast FullPower(QueueSpec queue) => Forecast.Of(new Replayer(recording, Range.All, queue, seed: 0).Play(new FixedLevel(queue, radio.Dbm.Length - 1)));
        Shortfall.ThrowIfOutOfReach(profile, goal, FullPower, advice);
    }
}
