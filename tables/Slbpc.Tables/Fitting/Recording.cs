using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tables.Fitting;

/// <summary>A measured link, as slots to replay and as data to fit. A new kind of measurement is a new subclass.</summary>
internal abstract class Recording(RadioSpec radio) : ISlotSource
{
    /// <summary>With the sensitivity that these slots show, which may not be the channel's.</summary>
    public RadioSpec Radio => radio;

    public abstract int Length { get; }

    /// <summary>The slots in the whole of a channel's file.</summary>
    public static int SlotsIn(MeasuredChannel channel) =>
        channel is LoggedChannel logged ? logged.Log.Attempts.Length : ((NoiseChannel)channel).Trace.Dbm.Length - 1;

    /// <summary>The first slots of a channel's file. Nothing after them has any influence on it.</summary>
    public static Recording Of(MeasuredChannel channel, int slots) =>
        channel is LoggedChannel logged ? new LogRecording(logged, slots) : new NoiseRecording((NoiseChannel)channel, slots);

    public static Recording Whole(MeasuredChannel channel) => Of(channel, SlotsIn(channel));

    /// <summary>A slot as it would have gone at any power, given a uniform draw for what the file cannot say.</summary>
    public abstract Slot SlotAt(int index, double draw);

    /// <summary>Fits a stretch, with at most so many states; null leaves that to the data.</summary>
    public abstract FittedLink Fit(Range stretch, int? states);
}
