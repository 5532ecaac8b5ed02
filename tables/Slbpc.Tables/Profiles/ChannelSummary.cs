using Slbpc.Tables.Logs;

namespace Slbpc.Tables.Profiles;

internal static class ChannelSummary
{
    extension(LogSummary)
    {
        /// <summary>Of whichever kind of file a channel has.</summary>
        public static LogSummary Of(MeasuredChannel channel) =>
            channel is NoiseChannel noise ? LogSummary.Of(noise.Trace) : LogSummary.Of(((LoggedChannel)channel).Log);
    }
}
