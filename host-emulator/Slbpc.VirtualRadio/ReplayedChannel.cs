using Slbpc.Tables.Profiles;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.VirtualRadio;

/// <summary>The emulator's replay of a measured link, as the virtual chips meet it.</summary>
internal sealed class ReplayedChannel(MeasuredChannel channel, long seed) : IVirtualChannel
{
    /// <summary>The SX1262 reports no less, so the SNR must make up the rest.</summary>
    private const int LowestFloorDbm = -127;

    private readonly EmulatedLink.Replayed _link = new(channel, (ulong)seed);
    private readonly int _floorDbm = Math.Max((int)Math.Round(channel.Radio.SensitivityDbm - channel.Radio.RequiredSnrDb), LowestFloorDbm);

    public int NoiseDbm => channel is NoiseChannel ? _link.NoiseDbm : _floorDbm;

    public bool Carries(int powerDbm, out int rssiDbm, out int snrDb)
    {
        rssiDbm = powerDbm + _link.Current.GainDb;
        snrDb = rssiDbm - _floorDbm;
        return powerDbm >= _link.Current.RequiredDbm;
    }

    public void NextSlot() => _link.NextSlot();
}
