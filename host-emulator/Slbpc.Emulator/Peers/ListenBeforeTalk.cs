using Slbpc.Runtime;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>One level; waits while the noise is above a threshold, except on the last attempt.</summary>
internal sealed class ListenBeforeTalk(QueueSpec queue, int level, int thresholdDbm) : CountingController(queue)
{
    public override bool Senses => true;

    protected override int Level(int slot, int attemptsLeft, int noiseDbm) =>
        noiseDbm > thresholdDbm && attemptsLeft > 1 ? PowerController.Wait : level;
}
