using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Comparing;

/// <summary>One sender's log, to score a table on that was made without it.</summary>
internal sealed record NamedLog(string Name, LoggedChannel Channel)
{
    /// <summary>A log for each sender in each file, as the profile's radio would meet it.</summary>
    /// <param name="profile">Whose radio.</param>
    /// <param name="files">The logs.</param>
    /// <param name="txDbm">The power of a log that does not state its own; null for the radio's highest.</param>
    public static NamedLog[] Open(Profile profile, IEnumerable<string> files, double? txDbm) =>
    [
        .. from file in files
           from channel in MeasuredChannelReader.OpenAll(file, RadioOf(profile), txDbm)
           select new NamedLog(Path.GetFileName(file) + (channel.Log.Sender is { } sender ? $", {sender}" : ""), channel),
    ];

    private static RadioSpec RadioOf(Profile profile) => profile.Channel is RealChannel { Feedback: Feedback.Ack } channel
        ? channel.Radio
        : throw new InputException(profile.Path, "cannot be scored on a packet log: --log needs a real radio that learns from its ACKs.");
}
