using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Comparing;

/// <summary>A link played a whole number of times, end to end, until it has at least so many slots.</summary>
internal sealed class LoopedSource(ISlotSource source, int leastSlots) : ISlotSource
{
    public RadioSpec Radio => source.Radio;

    public int Length { get; } = (leastSlots + source.Length - 1) / source.Length * source.Length;

    public Slot SlotAt(int index, double draw) => source.SlotAt(index % source.Length, draw);
}
