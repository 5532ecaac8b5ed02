using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Peers;

/// <summary>
/// Automatic transmission control, as in LowPowerLab's RFM69 library: at one rate, a step towards a target RSSI on each ACK,
/// and a step up on a loss.
/// </summary>
internal sealed class Atc(QueueSpec queue, LevelSet levels, int rate, int targetDbm, int ackStep, int lossStep)
    : PowerAndRatePeer(queue, levels, rate)
{
    protected override void OnAck(in Reply reply) =>
        Power += reply.Kind == ReplyKind.Bare ? 0 : ackStep * Math.Sign(targetDbm - reply.FrameDbm);

    protected override void OnLoss(bool dropped) => Power += lossStep;
}
