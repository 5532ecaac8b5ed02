using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>
/// What a good engineer would write: the weakest rung that clears a running average of the path gain by a margin,
/// and a step more for each retry. A dropped packet lowers the average.
/// </summary>
internal sealed class Tracker(QueueSpec queue, LevelSet levels, int marginDb, int retryStepDb, double weight, int fallDb)
    : CountingController(queue)
{
    private readonly Rung[] _rungs = levels.Settings;
    private readonly int _strongest = levels.Strongest;
    private double _gainDb;
    private bool _hasReading;
    private int _retries;
    private int _rung;

    private double LeastGainDb => -_rungs[_strongest].ReachDb;

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        (_gainDb, _hasReading, _retries, _rung) = (LeastGainDb, false, 0, _strongest);
    }

    protected override int Level(int slot, int attemptsLeft, int noiseDbm)
    {
        double neededDb = marginDb + (retryStepDb * _retries) - _gainDb;
        while (_rung > 0 && _rungs[_rung - 1].ReachDb >= neededDb)
        {
            _rung--;
        }

        while (_rung < _strongest && _rungs[_rung].ReachDb < neededDb)
        {
            _rung++;
        }

        return _rung;
    }

    protected override void OnAck(in Reply reply)
    {
        _retries = 0;
        if (reply.Kind != ReplyKind.Bare)
        {
            _gainDb += (_hasReading ? weight : 1) * (reply.FrameDbm - _rungs[_rung].Dbm - _gainDb);
            _hasReading = true;
        }
    }

    protected override void OnLoss(bool dropped)
    {
        _retries = dropped ? 0 : _retries + 1;
        _gainDb = dropped ? Math.Max(_gainDb - fallDb, LeastGainDb) : _gainDb;
    }
}
