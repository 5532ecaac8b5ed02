using Slbpc.Tables;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>Builds a real radio's table and lays out the links to score it on. The table sees none of the scored slots.</summary>
internal static class ContestSetup
{
    /// <summary>More links than this average out the draws between them, and need only a pass for each phase.</summary>
    private const int FewLinks = 4;

    public static Contest Of(Profile profile, EmulationOptions options)
    {
        Profile told = ForFeedback(profile, options.Faults.Feedback);
        bool usesOwnLog = UsesOwnLog(profile, options);
        BuiltTable table = TableBuilder.Build(told, firstHalfOnly: usesOwnLog);
        ScoredLink[] links = usesOwnLog ? UnseenHalves((MeasuredChannel)profile.Channel, profile.Name)
            : options.Logs.Count > 0 ? [.. options.Logs.Select(log => new ScoredLink(log.Name, Recording.Whole(log.Channel), Range.All))]
            : Synthetic(((RealChannel)profile.Channel).Radio, options.Seed);
        int? passes = options.Runs ?? (links[0].IsSynthetic ? 1 : links.Length > FewLinks ? profile.Queue.DeadlineAt(1) : null);
        return new Contest(profile, table, new Course(links, options.Faults.AddedTo(Scenario.Of(told)), (ulong)options.Seed, passes));
    }

    public static bool UsesOwnLog(Profile profile, EmulationOptions options) =>
        profile.Channel is MeasuredChannel && options.Logs.Count == 0;

    /// <summary>The table is made for the feedback that it will get.</summary>
    private static Profile ForFeedback(Profile profile, ReplyKind? feedback)
    {
        var channel = (RealChannel)profile.Channel;
        AckReading reading = feedback switch
        {
            null => channel.Reading,
            ReplyKind.AckSignal => AckReading.AckSignal,
            ReplyKind.Bare => AckReading.None,
            _ => AckReading.Frame,
        };
        return reading == channel.Reading || channel.Feedback == Feedback.Sensed
            ? profile
            : profile.WithChannel(channel with { Reading = reading, AckDbm = reading == AckReading.AckSignal ? channel.Radio.Dbm[^1] : 0 });
    }

    private static ScoredLink[] UnseenHalves(MeasuredChannel channel, string profileName) =>
        channel is LoggedChannel { Log.Senders: { Count: > 1 } senders } logged
            ? [.. senders.Select(log => UnseenHalf(logged with { Log = log }, log.Sender ?? ""))]
            : [UnseenHalf(channel, Path.GetFileName(channel.File) ?? profileName)];

    private static ScoredLink UnseenHalf(MeasuredChannel channel, string name)
    {
        Recording recording = Recording.Whole(channel);
        Range unseen = ReplayComparison.UnseenHalf(recording);

        // A sender that senses reads the channel before every slot, so it has nothing to learn from a warm-up.
        return new ScoredLink(name, recording, unseen, channel.Feedback == Feedback.Sensed ? default : ..unseen.Start);
    }

    private static ScoredLink[] Synthetic(RadioSpec radio, long seed) =>
        [.. SyntheticSource.BuiltIn(radio, (ulong)seed).Select(link => new ScoredLink(link.Name, link, Range.All))];
}
