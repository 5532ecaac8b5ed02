using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>The paper's AVG: the lowest level with chance alpha, else the highest.</summary>
internal sealed class RandomExtremes(QueueSpec queue, int levels, double alpha) : CountingController(queue)
{
    private SplitMix _random;

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        _random = new SplitMix(seed, run);
    }

    protected override int Level(int slot, int attemptsLeft, int noiseDbm) => _random.NextDouble() < alpha ? 0 : levels - 1;
}
