using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>Adaptive power and rate fallback, as in ns-3, along the ladder: a rung up on a loss, a rung down after a run of ACKs.</summary>
internal sealed class Aparf(QueueSpec queue, int rungs, int highSuccesses, int lowSuccesses) : CountingController(queue)
{
    private Mode _mode;
    private int _successes;
    private int _rung;

    private enum Mode
    {
        High,
        Low,
        Spread,
    }

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        (_mode, _successes, _rung) = (Mode.High, 0, rungs - 1);
    }

    protected override int Level(int slot, int attemptsLeft, int noiseDbm) => _rung;

    protected override void OnAck(in Reply reply)
    {
        _mode = _mode == Mode.Spread ? Mode.High : _mode;
        if (++_successes >= (_mode == Mode.Low ? lowSuccesses : highSuccesses))
        {
            (_mode, _successes, _rung) = (Mode.Spread, 0, Math.Max(0, _rung - 1));
        }
    }

    protected override void OnLoss(bool dropped) =>
        (_mode, _successes, _rung) = (_mode == Mode.Spread ? Mode.Low : Mode.High, 0, Math.Min(rungs - 1, _rung + 1));
}
