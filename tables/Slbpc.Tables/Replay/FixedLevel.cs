using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Replay;

/// <summary>One level, whatever happens: MIN, MAX, and most firmware.</summary>
internal sealed class FixedLevel(QueueSpec queue, int level) : CountingController(queue)
{
    protected override int Level(int slot, int attemptsLeft, int noiseDbm) => level;
}
