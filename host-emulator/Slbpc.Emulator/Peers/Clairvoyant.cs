using Slbpc.Runtime;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>
/// The bound: it knows the slots to come, and sends each packet once, at the cheapest level that gets through.
/// Unless it is in a hurry it takes the cheapest of the packet's slots rather than the first that will do.
/// </summary>
internal sealed class Clairvoyant(QueueSpec queue, RadioSpec radio, Slot[][] passes, bool hurried) : CountingController(queue)
{
    // For each level, the cheapest that is at least as strong: a radio's current need not rise with its power.
    private readonly int[] _cheapestFrom = [.. radio.Dbm.Select((_, level) => Enumerable.Range(level, radio.Dbm.Length - level).MinBy(radio.AttemptMj))];
    private Slot[] _slots = [];

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        _slots = passes[run];
    }

    protected override int Level(int slot, int attemptsLeft, int noiseDbm)
    {
        int now = LevelFor(slot);
        for (int later = slot + 1; !hurried && now != PowerController.Wait && later < Math.Min(_slots.Length, slot + attemptsLeft); later++)
        {
            if (LevelFor(later) is not PowerController.Wait and int level && radio.AttemptMj(level) < radio.AttemptMj(now))
            {
                return PowerController.Wait;
            }
        }

        return now;
    }

    private int LevelFor(int slot)
    {
        float required = _slots[slot].RequiredDbm;
        if (!(required <= radio.Dbm[^1]))
        {
            return PowerController.Wait;
        }

        return _cheapestFrom[radio.LevelAtLeast((int)Math.Ceiling(Math.Max(required, radio.Dbm[0])))];
    }
}
