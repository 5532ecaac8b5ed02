using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Replay;

/// <summary>A link that can be replayed: a recording, or a synthetic link.</summary>
internal interface ISlotSource
{
    RadioSpec Radio { get; }

    int Length { get; }

    /// <summary>A slot as it would have gone at any power, given a uniform draw for what the source cannot say.</summary>
    Slot SlotAt(int index, double draw);
}
