namespace ThreeCalls;

/// <summary>Whatever radio stack you already have.</summary>
public interface IRadio
{
    /// <summary>Sends once, with no retries of its own. Returns whether an ACK came, and the RSSI that it reported.</summary>
    bool Send(byte[] packet, int powerDbm, out int rssiDbm);
}
