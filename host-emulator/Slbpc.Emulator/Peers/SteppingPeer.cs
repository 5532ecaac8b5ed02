using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>A peer that starts at the highest level and carries its level from packet to packet.</summary>
internal abstract class SteppingPeer(QueueSpec queue, int levels) : CountingController(queue)
{
    protected int Current { get; private set; }

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        Current = levels - 1;
    }

    protected override int Level(int slot, int attemptsLeft, int noiseDbm) => Current;

    protected void Step(int by) => Current = Math.Clamp(Current + by, 0, levels - 1);
}
