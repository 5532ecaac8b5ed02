using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>The kinds of feedback, as the command line and JSON spell them.</summary>
internal static class FeedbackNames
{
    public static IEnumerable<string> All => Enum.GetValues<ReplyKind>().Select(Of);

    public static string Of(ReplyKind kind) => kind switch
    {
        ReplyKind.Rssi => "rssi",
        ReplyKind.RssiAndSnr => "rssi-snr",
        ReplyKind.LinkCheck => "link-check",
        ReplyKind.AckSignal => "ack-signal",
        _ => "bare-ack",
    };

    public static ReplyKind? Find(string name) =>
        Enum.GetValues<ReplyKind>().Where(kind => Of(kind) == name).Cast<ReplyKind?>().FirstOrDefault();
}
