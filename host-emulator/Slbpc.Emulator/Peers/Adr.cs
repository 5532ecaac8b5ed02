using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Peers;

/// <summary>
/// LoRaWAN's adaptive data rate, as in ChirpStack and LoRaMac-node, with the data rate held fixed.
/// The SNR above what is required is taken as the RSSI above the sensitivity, so unlike a real receiver's it never saturates.
/// </summary>
internal sealed class Adr(QueueSpec queue, RadioSpec radio, int installationMarginDb) : SteppingPeer(queue, radio.Dbm.Length)
{
    private const int HistoryLength = 20;
    private const int MarginPerStepDb = 3;
    private const int PowerPerStepDb = 2;
    private const int UnansweredLimit = 96;

    private readonly int[] _history = new int[HistoryLength];
    private int _heard;
    private int _unanswered;

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        _heard = _unanswered = 0;
    }

    protected override void OnAck(int rssiDbm)
    {
        _unanswered = 0;
        _history[_heard++ % HistoryLength] = rssiDbm;
        int best = int.MinValue;
        foreach (int heard in _history.AsSpan(0, Math.Min(_heard, HistoryLength)))
        {
            best = Math.Max(best, heard);
        }

        int steps = (int)((best - radio.SensitivityDbm - installationMarginDb) / MarginPerStepDb);
        if (steps > 0 || (steps < 0 && _heard >= HistoryLength))
        {
            MoveTo(radio.Dbm[Current] - (steps * PowerPerStepDb));
        }
    }

    protected override void OnLoss()
    {
        if (++_unanswered >= UnansweredLimit)
        {
            MoveTo(radio.Dbm[^1]);
        }
    }

    /// <summary>To the weakest level with at least this power, but always one level if there is one, on a radio with coarser steps.</summary>
    private void MoveTo(int dbm)
    {
        int before = Current;
        int by = radio.LevelAtLeast(dbm) - before;
        Step(by != 0 ? by : Math.Sign(dbm - radio.Dbm[before]));
        _heard = Current == before ? _heard : 0;
    }
}
