using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Peers;

/// <summary>Automatic transmission control, as in LowPowerLab's RFM69 library: one level towards a target RSSI on each ACK, one up on a loss.</summary>
internal sealed class Atc(QueueSpec queue, int levels, int targetDbm) : SteppingPeer(queue, levels)
{
    protected override void OnAck(int rssiDbm) => Step(Math.Sign(targetDbm - rssiDbm));

    protected override void OnLoss() => Step(1);
}
