using Slbpc.Runtime;
using Slbpc.Tables.Radios;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>It knows the slots to come, and sends each packet once, at the cheapest rung that is acknowledged.</summary>
/// <param name="replayer">Whose slots it knows.</param>
/// <param name="patient">Whether it takes the cheapest of a packet's slots, rather than the first that will do.</param>
/// <param name="mostMj">It gives up a packet that would cost more.</param>
internal sealed class Clairvoyant(Replayer replayer, bool patient, double mostMj = double.PositiveInfinity)
    : CountingController(replayer.Scenario.Queue)
{
    private readonly Rung[] _rungs = replayer.Levels.Settings[..replayer.Levels.RungCount];

    // For each rung, the cheapest that is at least as strong: a radio's current need not rise with its power.
    private readonly int[] _cheapestFrom = CheapestFrom(replayer.Levels);
    private Slot[] _slots = [];

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        _slots = replayer.Passes[run];
    }

    protected override int Level(int slot, int attemptsLeft, int noiseDbm)
    {
        int now = slot < 0 ? PowerController.Wait : RungFor(slot);
        int end = patient && now != PowerController.Wait ? Math.Min(_slots.Length, slot + attemptsLeft) : 0;
        for (int later = Math.Max(0, slot) + 1; later < end; later++)
        {
            if (RungFor(later) is not PowerController.Wait and int rung && _rungs[rung].EnergyMj < _rungs[now].EnergyMj)
            {
                return PowerController.Wait;
            }
        }

        return now;
    }

    private static int[] CheapestFrom(LevelSet levels) => [.. Enumerable.Range(0, levels.RungCount)
        .Select(first => Enumerable.Range(first, levels.RungCount - first).MinBy(rung => levels.Settings[rung].EnergyMj))];

    private int RungFor(int slot)
    {
        for (int rung = 0; rung < _rungs.Length; rung++)
        {
            if (_slots[slot].Acknowledges(_rungs[rung].EquivalentDbm))
            {
                return _rungs[_cheapestFrom[rung]].EnergyMj <= mostMj ? _cheapestFrom[rung] : PowerController.Wait;
            }
        }

        return PowerController.Wait;
    }
}
