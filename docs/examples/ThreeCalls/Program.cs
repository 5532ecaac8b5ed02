using ThreeCalls;

var uplink = new Uplink(new PretendRadio());
for (byte reading = 0; reading < 8; reading++)
{
    uplink.Enqueue([reading]);
}

uplink.Drain();
Console.WriteLine($"{uplink.Delivered} delivered, {uplink.Dropped} dropped");

/// <summary>A steady path, in place of hardware.</summary>
internal sealed class PretendRadio : IRadio
{
    private const int PathLossDb = 118;
    private const int SensitivityDbm = -123;

    public bool Send(byte[] packet, int powerDbm, out int rssiDbm)
    {
        Console.WriteLine($"packet {packet[0]} at {powerDbm} dBm");
        rssiDbm = powerDbm - PathLossDb;
        return rssiDbm >= SensitivityDbm;
    }
}
