using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Peers;

/// <summary>Adaptive power and rate fallback, as in ns-3, with the rate held fixed: up on a loss, down after a run of ACKs.</summary>
internal sealed class Aparf(QueueSpec queue, int levels, int highSuccesses, int lowSuccesses) : SteppingPeer(queue, levels)
{
    private Mode _mode;
    private int _successes;

    private enum Mode
    {
        High,
        Low,
        Spread,
    }

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        (_mode, _successes) = (Mode.High, 0);
    }

    protected override void OnAck(int rssiDbm)
    {
        _mode = _mode == Mode.Spread ? Mode.High : _mode;
        if (++_successes >= (_mode == Mode.Low ? lowSuccesses : highSuccesses))
        {
            (_mode, _successes) = (Mode.Spread, 0);
            Step(-1);
        }
    }

    protected override void OnLoss()
    {
        (_mode, _successes) = (_mode == Mode.Spread ? Mode.Low : Mode.High, 0);
        Step(1);
    }
}
