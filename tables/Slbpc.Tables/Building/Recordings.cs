using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Building;

/// <summary>Opens the part of a log or a noise trace that a table may be built on.</summary>
internal static class Recordings
{
    private const int FewestSlots = 8;

    /// <exception cref="InputException">There is too little to fit.</exception>
    /// <exception cref="GoalOutOfReachException">The whole file is wanted, and the strongest rung misses the goal on it.</exception>
    public static Recording ToFit(Profile profile, MeasuredChannel channel, bool firstHalfOnly)
    {
        int slots = Recording.SlotsIn(channel);
        if (slots < FewestSlots)
        {
            throw new InputException(
                channel.File ?? profile.Path,
                $"has {slots} usable slots, too few to fit. Record at least {FewestSlots}, and preferably a thousand.");
        }

        Recording recording = channel is LoggedChannel { Log.Senders.Count: > 1 } logged && firstHalfOnly
            ? Recording.Whole(logged with { Log = logged.Log with { Attempts = LoggedChannel.FirstHalves(logged.Log) } })
            : Recording.Of(channel, firstHalfOnly ? slots / 2 : slots);
        Goal? required = firstHalfOnly ? null : profile.Objective as Goal;
        return required != null && Reach.Miss(profile, required, recording) is { } miss ? throw miss : recording;
    }

    /// <summary>Where each sender's attempts are in the recording that <see cref="ToFit"/> gives.</summary>
    public static IEnumerable<(int Start, int Length)> SendersIn(LoggedChannel channel, bool firstHalfOnly)
    {
        int start = 0;
        foreach (PacketLog sender in channel.Log.Senders.Count > 1 ? channel.Log.Senders : [channel.Log])
        {
            int length = sender.Attempts.Length / (firstHalfOnly ? 2 : 1);
            yield return (start, length);
            start += length;
        }
    }
}
