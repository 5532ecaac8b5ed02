using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>A peer that sets a power and a rate apart, starts at full power, and carries both from packet to packet.</summary>
internal abstract class PowerAndRatePeer(QueueSpec queue, LevelSet levels, int firstRate) : CountingController(queue)
{
    protected LevelSet Levels => levels;

    /// <summary>The place among the radio's powers.</summary>
    protected int Power { get; set => field = Math.Clamp(value, 0, TopPower); }

    /// <summary>The place among the radio's rates, from the fastest.</summary>
    protected int Rate { get; set => field = Math.Clamp(value, 0, levels.Rates.Length - 1); }

    protected int TopPower { get; } = levels.Radio.Dbm.Length - 1;

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        (Power, Rate) = (TopPower, firstRate);
    }

    protected override int Level(int slot, int attemptsLeft, int noiseDbm) => levels.LevelOf(Rate, Power);
}
