using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>
/// LoRaWAN's adaptive data rate, as in ChirpStack and LoRaMac-node. Spare margin goes to a faster rate first, and then to less power.
/// After so many misses in a row it goes to full power, and then to slower rates.
/// </summary>
internal sealed class Adr(QueueSpec queue, LevelSet levels, int installationMarginDb, int missesToFallBack)
    : PowerAndRatePeer(queue, levels, levels.Rates.Length - 1)
{
    public const int ConfirmedMisses = 2;
    public const int UnconfirmedMisses = 96;

    private const int HistoryLength = 20;
    private const int MarginPerStepDb = 3;
    private const int PowerPerStepDb = 2;

    private readonly double[] _margins = new double[HistoryLength];
    private int _heard;
    private int _misses;

    public override void Start(int run, uint seed)
    {
        base.Start(run, seed);
        _heard = _misses = 0;
    }

    protected override void OnAck(in Reply reply)
    {
        _misses = 0;
        if (reply.Kind == ReplyKind.Bare)
        {
            return;
        }

        var rate = Levels.Rates[Rate];
        _margins[_heard++ % HistoryLength] =
            reply.Kind == ReplyKind.RssiAndSnr ? reply.SnrDb - rate.RequiredSnrDb : reply.FrameDbm - rate.SensitivityDbm;
        int steps = (int)((BestMargin() - installationMarginDb) / MarginPerStepDb);
        if (steps > 0 || (steps < 0 && _heard >= HistoryLength))
        {
            (int Rate, int Power) before = (Rate, Power);
            Rate -= Math.Max(0, steps);
            ChangePower(-PowerPerStepDb * (steps - (before.Rate - Rate)));
            _heard = (Rate, Power) == before ? _heard : 0;
        }
    }

    protected override void OnLoss(bool dropped)
    {
        if (++_misses % missesToFallBack == 0)
        {
            Rate += Power == TopPower ? 1 : 0;
            Power = TopPower;
            _heard = 0;
        }
    }

    private double BestMargin()
    {
        double best = _margins[0];
        foreach (double margin in _margins.AsSpan(0, Math.Min(_heard, HistoryLength)))
        {
            best = margin > best ? margin : best;
        }

        return best;
    }

    /// <summary>To the weakest power that is enough, but by at least one on a radio with coarser steps.</summary>
    private void ChangePower(int byDb)
    {
        int[] dbm = Levels.Radio.Dbm;
        int wanted = Levels.Radio.LevelAtLeast(dbm[Power] + byDb);
        Power = wanted != Power ? wanted : Power + Math.Sign(byDb);
    }
}
